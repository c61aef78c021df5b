package lexicon

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/format/arrowfile"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/table"
	"example.com/shengci/internal/format/unpack"
)

// MaxWordLength is the most characters that a word in a lexicon file may have.
const MaxWordLength = 200

const (
	maxFileSize = 1 << 30
	maxLineSize = 16 << 10
	// maxWarnings is how many of a file's bad lines are named.
	maxWarnings = 10
)

// entryReader gathers the entries of one file, and its complaints about them.
type entryReader struct {
	name     string
	entries  []Entry
	warnings []string
	// bad counts the lines that were warned of, and lost those that gave no word.
	bad, lost int
	firstLost string

	// isLoose says that the file does not mark which field is the word. notes say how it was read, and firstLine gave entries[0].
	isLoose   bool
	notes     []string
	firstLine int
	// imports names the other Rime dictionaries that belong to this one.
	imports []string
}

func (r *entryReader) read(source io.Reader, warn func(string), inZip bool) ([]Entry, error) {
	name := r.name
	data, err := unpacked(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	switch {
	case arrowfile.Is(data):
		sealed, err := r.readArrow(data)
		if sealed || err != nil {
			return r.entries, err
		}
	case isScel(data):
		err = r.readScel(data)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		var archive *zip.Reader
		if archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data))); err != nil {
			err = fmt.Errorf("damaged zip or xlsx file: %w", err)
		} else if table.IsWorkbook(archive) {
			err = r.readWorkbook(data)
		} else if inZip {
			err = errors.New("a zip file in a zip file: unpack it first")
		} else {
			return r.readZip(archive, warn)
		}
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		err = errors.New("an old or password-protected Excel file: save it as xlsx or CSV")
	default:
		err = r.readText(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return r.finish(warn)
}

func unpacked(source io.Reader) ([]byte, error) {
	content, err := unpack.NewReader(source)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	data, err := io.ReadAll(io.LimitReader(content, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("it is over the limit of %d MiB for a lexicon", maxFileSize>>20)
	}
	return data, err
}

func (r *entryReader) readZip(archive *zip.Reader, warn func(string)) ([]Entry, error) {
	name := r.name
	var files []*zip.File
	for _, file := range archive.File {
		if !file.FileInfo().IsDir() && !strings.HasPrefix(path.Base(file.Name), ".") {
			files = append(files, file)
		}
	}
	if len(files) != 1 {
		return nil, fmt.Errorf("%s: found %d files in the zip, expected one lexicon: unpack it and name the folder with -l",
			name, len(files))
	}
	content, err := files[0].Open()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	defer content.Close()
	return r.read(content, warn, true)
}

// readArrow trusts a sealed file's rows, and checks any other's like lines of text.
func (r *entryReader) readArrow(data []byte) (sealed bool, err error) {
	file, err := entryFormat().NewReader(bytes.NewReader(data), r.name)
	if err != nil {
		return false, err
	}
	rows, err := file.All()
	if err != nil || file.Sealed() {
		r.entries = rows
		return true, err
	}
	for i, entry := range rows {
		if entry.Weight < 0 || entry.Weight > 1 {
			r.complain(i+1, "found the weight %v, expected a probability; the word is kept without it", entry.Weight)
		}
		if !(entry.Weight > 0 && entry.Weight <= 1) {
			entry.Weight = 0
		}
		if entry.Count < 0 {
			entry.Count = r.count(i+1, fmt.Sprint(entry.Count))
		}
		r.add(i+1, entry)
	}
	return false, nil
}

func (r *entryReader) readText(data []byte) error {
	decoder := charset.NewReader(bytes.NewReader(data), charset.Encoding{})
	var decoded strings.Builder
	decoded.Grow(len(data))
	if _, err := io.Copy(&decoded, decoder); err != nil {
		return err
	}
	switch guess := decoder.Guess(); {
	case guess.Binary:
		return errors.New("found binary data, expected a lexicon: text, CSV, xlsx, Arrow or a Sogou .scel file")
	case !guess.Sure && guess.Name != charset.UTF8:
		r.warnings = append(r.warnings,
			fmt.Sprintf("%s: read as %s, which is a guess: save it as UTF-8 to be sure", r.name, guess.Name))
	}
	text := strings.TrimRight(decoded.String(), "\x1a") // the end mark of DOS
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	}
	text = withoutWrapping(text)
	if isRime(text) {
		return r.readRime(text)
	}
	if isJSON(text) {
		return r.readJSON(text)
	}
	r.isLoose = true
	return r.readList(text)
}

// withoutWrapping empties the first and last lines if they are a Markdown fence or a // comment.
func withoutWrapping(text string) string {
	if strings.HasPrefix(text, "```") || strings.HasPrefix(text, "// ") {
		_, rest, _ := strings.Cut(text, "\n")
		return "\n" + strings.TrimSuffix(strings.TrimRight(rest, "\n"), "```")
	}
	return text
}

// complain notes a fault at a line, or at a row or a record in a format with no lines.
func (r *entryReader) complain(line int, format string, args ...any) {
	if r.bad++; r.bad <= maxWarnings {
		r.warnings = append(r.warnings, fmt.Sprintf("%s:%d: %s", r.name, line, fmt.Sprintf(format, args...)))
	}
}

func (r *entryReader) skip(line int, format string, args ...any) {
	if r.lost++; r.lost == 1 {
		r.firstLost = fmt.Sprintf("%s:%d: %s", r.name, line, fmt.Sprintf(format, args...))
	}
	r.complain(line, format+"; skipped", args...)
}

// add keeps the entry if its word can be one.
func (r *entryReader) add(line int, entry Entry) {
	entry.Word = trim(entry.Word)
	if words, found := spellings(entry.Word); found {
		for _, entry.Word = range words {
			r.add(line, entry)
		}
		return
	}
	length := 0
	for _, c := range entry.Word {
		if length++; c == utf8.RuneError {
			r.skip(line, "%.20q has bytes that are not text", entry.Word)
			return
		} else if c < 0xA0 && unicode.IsControl(c) {
			r.skip(line, "%.20q has a control character", entry.Word)
			return
		}
	}
	switch {
	case length == 0:
		r.skip(line, "there is no word")
	case length > MaxWordLength:
		r.skip(line, "found a word of %d characters, over the limit of %d", length, MaxWordLength)
	case length > 4 && strings.Contains(entry.Word, "。") && strings.ContainsFunc(entry.Word, unicode.IsLetter):
		r.skip(line, "found the sentence %.20q, expected a word", entry.Word)
	default:
		if entry.Origin == "" {
			entry.Origin = User
		}
		r.entries, r.firstLine = append(r.entries, entry), cmp.Or(r.firstLine, line)
	}
}

// trim also drops the invisible characters that joined files and web pages leave.
func trim(text string) string {
	return strings.TrimFunc(text, func(c rune) bool { return han.IsSpace(c) || c == 0 || c != '\uFE0F' && han.IsInvisible(c) })
}

// note adds to the account of how a file that is not plain was read.
func (r *entryReader) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); len(r.notes) < maxWarnings && !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

// dropTotal drops a last entry that sums up the others. A rare word 合计 at the end of a list by count stays.
func (r *entryReader) dropTotal() {
	if len(r.entries) < 2 || !isTotal(r.entries[len(r.entries)-1].Word) {
		return
	}
	last, others := r.entries[len(r.entries)-1], r.entries[:len(r.entries)-1]
	isLargest := !slices.ContainsFunc(others, func(e Entry) bool { return e.Count > last.Count })
	isWord := han.Count(last.Word) == utf8.RuneCountInString(last.Word) || !han.Contains(others[0].Word)
	if isLargest && last.Count > 0 || !isWord {
		r.note("without the last row, %q", last.Word)
		r.entries = others
	}
}

// looksLikeWord is false for what a misread layout leaves: markup, several fields, a bare number or prose.
func looksLikeWord(word string) bool {
	const longestName, longestSaying = 40, 16
	length := utf8.RuneCountInString(word)
	hasFields := strings.ContainsAny(word, "<>{}=\\|\";") ||
		han.Contains(word) && (strings.ContainsAny(word, ",/:") || strings.Count(word, " ") > 2)
	isProse := length > longestName || length > longestSaying && strings.ContainsAny(word, "，！？")
	return length == 1 || !hasFields && !isProse && !isNumber(word)
}

func (r *entryReader) finish(warn func(string)) ([]Entry, error) {
	if r.lost > len(r.entries) {
		return nil, fmt.Errorf("%s does not look like a lexicon: %d of %d lines are bad, first %s",
			r.name, r.lost, r.lost+len(r.entries), r.firstLost)
	}
	r.dropTotal()
	if len(r.entries) > 1 && !slices.ContainsFunc(r.entries, func(e Entry) bool { return e.Origin != Removed }) {
		r.note("as words to take out, since every count is 0")
	}
	var sample []string
	for i := 0; i < len(r.entries); i += 1 + len(r.entries)/sampledLines {
		sample = append(sample, r.entries[i].Word)
	}
	if r.isLoose && len(sample) > 0 && share(sample, looksLikeWord) < 0.5 {
		return nil, fmt.Errorf("%s does not look like a lexicon: most entries are not like words, and %s; "+
			"write a word a line, or a table with the heading \"word\"", r.name, r.firstRead())
	}
	if len(r.notes) > 0 && len(r.entries) > 0 {
		warn(fmt.Sprintf("%s: read %s; %s", r.name, strings.Join(r.notes, ", "), r.firstRead()))
	}
	for _, warning := range r.warnings {
		warn(warning)
	}
	if r.bad > maxWarnings {
		warn(fmt.Sprintf("%s: %d more bad lines", r.name, r.bad-maxWarnings))
	}
	if len(r.entries) == 0 && len(r.imports) == 0 {
		warn(r.name + " holds no words")
	}
	return r.entries, nil
}

func (r *entryReader) firstRead() string {
	first := r.entries[0]
	account := fmt.Sprintf("line %d gives the word %.40q", r.firstLine, first.Word)
	if first.Count > 0 {
		account += fmt.Sprintf(" with the count %d", first.Count)
	}
	if first.Tag != "" {
		account += fmt.Sprintf(", tagged %.20s", first.Tag)
	}
	return account
}
