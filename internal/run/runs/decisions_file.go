package runs

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
)

// decisions.tsv is a log that people may also edit. A run never touches it.
//
//	word	verdict	replacement	class	note
//	躺平	accept
//	邝岚和	reject	邝岚
//	躺平			verb	网络用语
const (
	// byteOrderMark makes Excel open the file as UTF-8.
	byteOrderMark   = "\uFEFF"
	decisionsHeader = "word\tverdict\treplacement\n"
	// fullHeader comes into the file with the first class or note.
	fullHeader    = "word\tverdict\treplacement\tclass\tnote\n"
	decisionsLock = ".shengci-decisions.lock"
)

// MaxNoteLength is in characters.
const MaxNoteLength = 2000

// ReadDecisions returns the decisions in force in dir, which need not hold a run
// or exist: one for each word of which anything stands, in the order made.
func ReadDecisions(dir string) ([]Decision, error) {
	log, err := readLog(filepath.Join(dir, DecisionsFile))
	return inForce(log.decisions), err
}

// ReadAllDecisions is ReadDecisions with those too that later ones have replaced.
func ReadAllDecisions(dir string) ([]Decision, error) {
	log, err := readLog(filepath.Join(dir, DecisionsFile))
	return log.decisions, err
}

// AppendDecisions adds to the decisions in dir. They are on disk when it returns.
func AppendDecisions(dir string, decisions ...Decision) error {
	if len(decisions) == 0 {
		return nil
	}
	return AmendDecisions(dir, func([]Decision) []Decision { return decisions })
}

// AmendDecisions appends what amend makes of the decisions so far. Nobody else can append in between.
func AmendDecisions(dir string, amend func(earlier []Decision) []Decision) error {
	held, err := acquire(filepath.Join(dir, decisionsLock), true)
	if err != nil {
		return err
	}
	defer held.release()
	path := filepath.Join(dir, DecisionsFile)
	log, err := readLog(path)
	if err != nil {
		return err
	}
	added, err := log.linesFor(amend(log.decisions))
	if err != nil {
		return err
	}
	if log.appendable {
		return appendSynced(path, added)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, byteOrderMark+log.text+added)
		return err
	})
}

func (log decisionLog) linesFor(decisions []Decision) (string, error) {
	var lines strings.Builder
	header, needed := decisionsHeader, usualLayout
	for _, decision := range decisions {
		if err := decision.Check(); err != nil {
			return "", err
		}
		fields := []string{quote(decision.Word), string(decision.Verdict), quote(decision.Replacement),
			string(decision.Class), quote(decision.Note)}
		lines.WriteString(strings.TrimRight(strings.Join(fields, "\t"), "\t") + "\n")
		if decision.Class != "" || decision.Note != "" {
			header, needed = fullHeader, fullLayout
		}
	}
	if log.text == "" || log.layout != needed && log.layout != fullLayout { // a header holds for the lines below it
		return header + lines.String(), nil
	}
	return lines.String(), nil
}

// CheckWritable says why decisions cannot be added in dir, if they cannot.
func CheckWritable(dir string) error {
	held, err := acquire(filepath.Join(dir, decisionsLock), false)
	if err == nil {
		held.release()
	} else if !errors.Is(err, errLocked) {
		return fmt.Errorf("cannot write in %s: %w", dir, cmp.Or(errors.Unwrap(err), err))
	}
	file, err := os.OpenFile(filepath.Join(dir, DecisionsFile), os.O_WRONLY|os.O_APPEND, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	return file.Close()
}

// Check says why the decision cannot be stored, if it cannot.
func (d Decision) Check() error {
	verdict, _ := ParseVerdict(string(d.Verdict))
	class, _ := ParseClass(string(d.Class))
	switch {
	case verdict != d.Verdict || verdict == "" && (d.Replacement != "" || d.IsEmpty()):
		return fmt.Errorf("found the verdict %q, expected accept, reject, unsure or cleared", d.Verdict)
	case class != d.Class:
		return fmt.Errorf("found the class %q, expected one of %s", d.Class, tags.Classes())
	case utf8.RuneCountInString(d.Note) > MaxNoteLength:
		return fmt.Errorf("the note on %s is over the limit of %d characters", d.Word, MaxNoteLength)
	case d.Note != CleanNote(d.Note):
		return fmt.Errorf("the note on %s is not one line of text", d.Word)
	}
	for _, word := range []string{d.Word, cmp.Or(d.Replacement, d.Word)} {
		if length := utf8.RuneCountInString(word); length > lexicon.MaxWordLength {
			return fmt.Errorf("found a word of %d characters, over the limit of %d", length, lexicon.MaxWordLength)
		}
		if word == "" || word != strings.TrimSpace(word) || strings.ContainsRune(word, utf8.RuneError) ||
			strings.ContainsFunc(word, unicode.IsControl) {
			return fmt.Errorf("%q cannot be a word", word)
		}
	}
	return nil
}

func appendSynced(path, lines string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	before, err := file.Stat()
	if err != nil {
		return err
	}
	if _, err = file.WriteString(lines); err == nil {
		err = file.Sync()
	}
	if err != nil {
		_ = os.Truncate(path, before.Size()) // a full disk must not leave half a line
	}
	return err
}

func quote(word string) string {
	word = cell.Escape(word)
	if strings.ContainsAny(word, `"#`) {
		return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
	}
	return word
}

// decisionLog is the content of decisions.tsv.
type decisionLog struct {
	decisions []Decision
	// text is the whole lines, in UTF-8.
	text string
	// appendable is whether the file is just that text, so that lines can follow it.
	appendable bool
	// layout is that of the last header.
	layout layout
}

func readLog(path string) (decisionLog, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return decisionLog{}, nil
	} else if err != nil {
		return decisionLog{}, err
	}
	log, err := parseLog(content)
	if err != nil {
		return decisionLog{}, fmt.Errorf("%s:%w", path, err)
	}
	return log, nil
}

func parseLog(content []byte) (log decisionLog, err error) {
	text, err := decodeLog(content)
	if err != nil {
		return log, fmt.Errorf(" %w", err)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	if last := text[strings.LastIndexByte(text, '\n')+1:]; torn(last) {
		text = strings.TrimSuffix(text, last)
	} else if last != "" {
		text += "\n"
	}
	log.text, log.appendable = text, text != "" && string(bytes.TrimPrefix(content, []byte(byteOrderMark))) == text
	log.decisions, log.layout, err = parseLines(text)
	return log, err
}

// torn reports whether a last line with no newline is one of ours that a crash cut short.
func torn(line string) bool {
	if strings.ContainsAny(line, "\x00\uFFFD") {
		return true
	}
	_, rest, _ := strings.Cut(line, "\t")
	for _, verdict := range []Verdict{Accept, Reject, Unsure, Cleared} {
		if rest != "" && len(rest) < len(verdict) && strings.HasPrefix(string(verdict), rest) {
			return true
		}
	}
	return false
}

// decodeLog undoes whichever encoding an editor or a spreadsheet saved the file in.
func decodeLog(content []byte) (string, error) {
	// Zeros from a power cut must not make the file look like UTF-16.
	if whole := content[:bytes.LastIndexByte(content, '\n')+1]; len(whole) > 0 && utf8.Valid(whole) &&
		bytes.IndexByte(whole, 0) < 0 {
		content = bytes.TrimRight(content, "\x00")
	}
	decoder := charset.NewReader(bytes.NewReader(content), charset.Encoding{})
	text, err := io.ReadAll(decoder)
	if decoder.Guess().Binary {
		return "", errors.New("found binary data, expected tab-separated text")
	}
	return string(text), err
}
