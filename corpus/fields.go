package corpus

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// role is what a field of a record is for. A document has its fields in this order.
type role uint8

const (
	unused role = iota
	title
	// summary is text unless it repeats the body.
	summary
	body
	// chosen is text because the user or a guess says so.
	chosen
	date
)

// usualRole knows the usual names of fields, in lower case.
func usualRole(name string) role {
	switch name {
	case "title", "headline", "contenttitle", "标题", "標題", "题目", "題目":
		return title
	case "content", "contents", "text", "body", "article", "paragraphs", "sentence", "question", "answer", "strcontent",
		"正文", "内容", "內容", "文本", "全文", "內文", "消息内容":
		return body
	case "desc", "description", "summary", "abstract", "摘要", "简介", "簡介":
		return summary
	case "date", "time", "datetime", "timestamp", "pubdate", "pub_date", "pubtime", "pub_time", "published", "published_at",
		"publish_date", "publish_time", "publishdate", "publishtime", "created", "created_at", "create_time", "createtime",
		"日期", "时间", "時間", "发布时间", "发布日期", "發布時間", "發布日期", "發佈時間", "發佈日期":
		return date
	}
	return unused
}

func isKindName(name string) bool {
	return slices.Contains([]string{"type", "type_name", "msg_type", "msgtype", "类型", "消息类型"}, name)
}

// names reports whether the user's wanted name means the field at a dotted path.
// Case does not matter, and either may leave out the other's outer names.
func names(wanted, path string) bool {
	wanted, path = "."+strings.ToLower(strings.TrimSpace(wanted))+".", "."+strings.ToLower(path)+"."
	return strings.Contains(path, wanted) || strings.HasSuffix(wanted, path)
}

// isColumnName reports whether a cell marks a table's header.
func (o *Options) isColumnName(cell string) bool {
	return o.isTextName(cell) || usualRole(cell) == date || cell != "" && strings.EqualFold(o.DateField, cell)
}

func (o *Options) isTextName(cell string) bool {
	role := usualRole(cell)
	return role != unused && role != date ||
		slices.ContainsFunc(o.TextFields, func(wanted string) bool { return strings.EqualFold(strings.TrimSpace(wanted), cell) })
}

// field is a JSON member or a column, over all the records of a file.
type field struct {
	path  string // the names from the record down, joined by dots
	depth int
	role  role
	// isKind says that it may tell a chat's system rows from its messages.
	isKind bool
	// The first records have so many values in it, with so many Han characters.
	values, han int
	// unread counts its Han characters that were left out.
	unread int
}

// isLabel reports whether the field holds names or categories, by its own name or by its first values.
func (f *field) isLabel() bool {
	const enough, longestMean = 8, 4
	switch f.path[strings.LastIndexByte(f.path, '.')+1:] {
	case "name", "author", "user", "username", "nickname", "screen_name", "speaker", "from", "role", "source",
		"label", "labels", "category", "tag", "tags", "type", "keywords":
		return true
	}
	return f.values >= enough && f.han > 0 && f.han <= longestMean*f.values
}

// fieldUse says which of the fields that the user named were found.
type fieldUse struct {
	found []string
	// missing describes the first file whose records had no text field.
	missing string
}

func (u *fieldUse) add(later fieldUse) {
	for _, name := range later.found {
		u.note(name)
	}
	if u.missing == "" {
		u.missing = later.missing
	}
}

func (u *fieldUse) note(name string) {
	if !slices.Contains(u.found, name) {
		u.found = append(u.found, name)
	}
}

// check fails if there were records but none had any text field that the user named.
// It returns a warning for each other name that matched nothing.
func (u *fieldUse) check(opts *Options) (warnings []string, err error) {
	for _, name := range opts.TextFields {
		if !slices.Contains(u.found, name) {
			warnings = append(warnings, fmt.Sprintf("no record has the field %q that --text-field names", name))
		}
	}
	if len(warnings) > 0 && len(warnings) == len(opts.TextFields) && u.missing != "" {
		return nil, errors.New(u.missing)
	}
	if opts.DateField != "" && !slices.Contains(u.found, opts.DateField) {
		warnings = append(warnings, fmt.Sprintf("no record has the date field %q", opts.DateField))
	}
	return warnings, nil
}

// quoteAll lists names for a message.
func quoteAll(names []string) string {
	const shown, longest = 20, 60
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, fmt.Sprintf("%.*q", longest, name))
	}
	if len(names) > shown {
		quoted = append(quoted, "and more")
	}
	return strings.Join(quoted, ", ")
}
