package wikitext

import (
	"bytes"
	"slices"
	"strings"
)

// Each function here is given what stands between two marks, and returns the part that is prose.

// gap keeps the two sides of what is left out from making a word.
var gap = []byte{' '}

var bar = []byte{'|'}

// templateText keeps only the base text of a ruby.
func templateText(inside []byte) []byte {
	name, rest, _ := bytes.Cut(inside, bar)
	if base, _, _ := bytes.Cut(rest, bar); len(name) >= len("ruby") && bytes.EqualFold(name[:len("ruby")], []byte("ruby")) {
		return base
	}
	return gap
}

func addressLabel(inside []byte) []byte {
	if _, label, found := bytes.Cut(inside, gap); found {
		return label
	}
	return gap
}

var (
	usualHidden = strings.Fields("file image category 文件 檔案 档案 图像 圖像 图片 圖片 分类 分類")
	language    = pattern(`^(?:[a-z]{2,3}(?:-[a-z]+)*|simple)$`)
)

// linkLabel leaves out pictures, categories and links to other languages, which stand outside the prose.
func (s *Stripper) linkLabel(inside []byte) []byte {
	target, label, isLabelled := bytes.Cut(inside, bar)
	if prefix, _, found := bytes.Cut(target, []byte{':'}); found {
		name := strings.ToLower(string(bytes.TrimSpace(prefix)))
		if slices.Contains(usualHidden, name) || slices.Contains(s.Hidden, name) || !isLabelled && language().Match(prefix) {
			return gap
		}
	}
	if len(label) > 0 {
		return label
	}
	return bytes.TrimPrefix(target, []byte{':'})
}

var spelling = pattern(`^\s*zh(?:-[a-zA-Z]+)?\s*:([^;]*)`)

// converted takes the first of the spellings in -{zh-hans:软件;zh-hant:軟體}-. Some flags make that a rule, and no text.
func converted(inside []byte) []byte {
	if flags, rest, found := bytes.Cut(inside, bar); found {
		if bytes.ContainsAny(flags, "HT") || string(flags) == "-" {
			return nil
		}
		inside = rest
	}
	if first := spelling().FindSubmatch(inside); first != nil {
		return bytes.TrimSpace(first[1])
	}
	return inside
}
