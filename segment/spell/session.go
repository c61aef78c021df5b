package spell

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/segment/internal/prompt"
)

// DefaultUserDictionary returns shengci/words.txt in the user's settings folder, or "" if there is none.
func DefaultUserDictionary() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "shengci", "words.txt")
}

// AcceptFile accepts the words of a user dictionary: the first field of each
// line. A file that does not exist has none.
func (c *Checker) AcceptFile(path string) error {
	f, err := openWordList(path)
	if err == nil && f.text != "" {
		c.Accept(f.words()...)
	}
	return err
}

// Session puts each suspicious unit to a person. Every change is on disk before the next question.
type Session struct {
	Checker *Checker
	// UserDictionary is the file that words are added to.
	UserDictionary string
	// Encoding names the files' encoding; empty means to detect it.
	Encoding string
	Input    io.Reader
	Output   io.Writer

	asker   *prompt.Prompt
	greeted bool
	// changed counts the changes to the files, and left the units that stay as suspicious as they were.
	changed, left int
}

const sessionHelp = `1-5 take a suggestion   r TEXT replace the unit   e edit the sentence   Enter skip
< > widen the unit to the left, right   [ ] narrow it from the left, right   b TEXT make TEXT the unit
i ignore it for now   a add it to the user dictionary   q quit   ? this help`

// Run goes through the files, and returns how many units were skipped; quitting skips one.
func (s *Session) Run(ctx context.Context, paths []string) (left int, err error) {
	s.asker = prompt.New(s.Input, s.Output)
	for _, path := range paths {
		if err = s.correctFile(ctx, path); err != nil {
			break
		}
	}
	if errors.Is(err, io.EOF) {
		s.left, err = s.left+1, nil
	}
	s.asker.Sayf("changes saved: %d", s.changed)
	return s.left, err
}

// cursor is the place in a file that a session has reached.
type cursor struct {
	*file
	line
	// offset is where the line starts in the file's text, and from where checking goes on in the line.
	offset, from int
}

func (s *Session) correctFile(ctx context.Context, path string) error {
	f, err := openFile(path, s.Encoding)
	if err != nil {
		return err
	}
	at := cursor{file: f}
	for number, typed := range splitLines(f.text) {
		at.line, at.from = newLine(number+1, typed), 0
		ending := len(typed) - len(string(at.typed))
		for more := true; more; {
			more = false
			for u := range s.Checker.units(at.line, at.from) {
				if err := s.settle(ctx, &at, u); err != nil {
					return err
				}
				more = true
				break // the answer may have changed the line or the dictionaries
			}
		}
		at.offset += len(string(at.typed)) + ending
	}
	return nil
}

// settle asks about a unit until it has been dealt with. Quitting is io.EOF.
func (s *Session) settle(ctx context.Context, at *cursor, u unit) error {
	if !s.greeted {
		s.asker.Sayf(sessionHelp)
		s.greeted = true
	}
	for {
		s.show(at, u)
		answer, err := s.asker.Ask(ctx, "> ")
		if err != nil {
			return err
		}
		// A Chinese input method types full-width letters and spaces.
		command, argument, _ := strings.Cut(strings.Replace(answer, "\u3000", " ", 1), " ")
		command, argument = strings.ToLower(han.FoldString(command)), strings.TrimSpace(argument)
		word, resume := string(at.typed[u.start:u.end]), max(at.from+1, u.end)
		number, _ := strconv.Atoi(command)
		switch {
		case command == "q":
			return io.EOF
		case command == "":
			s.left, at.from = s.left+1, resume
		case command == "i" || command == "a":
			if command == "a" {
				err = s.addWord(word)
			}
			if err == nil {
				s.Checker.Accept(word)
				at.from = resume
			}
		case number >= 1 && number <= len(u.changes):
			err = s.replace(at, u.changes[number-1].span, u.changes[number-1].word)
		case command == "r":
			if argument == "" && !s.confirmsDeletion(ctx) {
				continue
			}
			err = s.replace(at, u.span, argument)
		case command == "e":
			err = s.edit(ctx, at, u.span, argument)
		default:
			if moved, ok := move(at.typed, u.span, command, argument); ok {
				u = unit{span: moved, changes: s.Checker.suggest(at.line.text, moved)}
			} else {
				s.asker.Sayf(sessionHelp)
			}
			continue
		}
		if !errors.Is(err, errRefused) {
			return err
		}
		s.asker.Sayf("%s", terminal.Line(err.Error()))
	}
}

func (s *Session) confirmsDeletion(ctx context.Context) bool {
	answer, _ := s.asker.Ask(ctx, "delete it? [y/N] ") // the next question meets the same error
	return strings.EqualFold(han.FoldString(answer), "y")
}

func (s *Session) show(at *cursor, u unit) {
	const around = 15
	before, after := at.typed[max(0, u.start-around):u.start], at.typed[u.end:min(len(at.typed), u.end+around)]
	f := at.finding(u)
	s.asker.Sayf("\n%s:%d:%d: %s",
		terminal.Line(at.path), f.Line, f.Column, terminal.Line(string(before)+"【"+f.Unit+"】"+string(after)))
	for i, suggestion := range f.Suggestions {
		s.asker.Sayf("  %d  %s  %s", i+1, terminal.Line(suggestion.Replace+"→"+suggestion.With), suggestion.Reason)
	}
}

// move returns the unit's new boundaries, if the command asks for possible ones.
func move(typed []rune, u span, command, argument string) (span, bool) {
	if want := []rune(argument); command == "b" {
		for start := max(0, u.start-len(want)+1); start < u.end && start+len(want) <= len(typed); start++ {
			if slices.Equal(typed[start:start+len(want)], want) {
				return span{start, start + len(want)}, len(want) > 0
			}
		}
		return u, false
	}
	for _, key := range command {
		switch key {
		case '<', '《':
			u.start--
		case '>', '》':
			u.end++
		case '[', '【':
			u.start++
		case ']', '】':
			u.end--
		default:
			return u, false
		}
	}
	return u, u.start >= 0 && u.start < u.end && u.end <= len(typed)
}

func (s *Session) replace(at *cursor, old span, with string) error {
	before, after := string(at.typed[:old.start]), string(at.typed[old.end:])
	start := at.offset + len(before)
	if err := at.replace(start, start+len(string(at.typed[old.start:old.end])), with); err != nil {
		return err
	}
	s.changed++
	at.line, at.from = newLine(at.number, before+with+after), old.start+len([]rune(with))
	return nil
}

// edit replaces the sentence round a unit by what is typed or left in an editor, and has that checked.
func (s *Session) edit(ctx context.Context, at *cursor, u span, with string) (err error) {
	ends := func(r rune) bool { return strings.ContainsRune("。！？；", r) }
	for u.start > 0 && !ends(at.typed[u.start-1]) {
		u.start--
	}
	for u.end < len(at.typed) && !ends(at.typed[u.end]) {
		u.end++
	}
	for u.end-u.start > 1 && han.IsSpace(at.typed[u.start]) {
		u.start++
	}
	if old := string(at.typed[u.start:u.end]); with == "" {
		s.asker.Sayf("%s", terminal.Line(old))
		if with, err = s.asker.Ask(ctx, "type it anew, or Enter for your editor: "); err != nil {
			return err
		}
		if with == "" {
			if with, err = prompt.Edit(ctx, old); err != nil {
				return fmt.Errorf("%w: %w", errRefused, err)
			}
		}
		if with == old || strings.ContainsAny(with, "\r\n") {
			return fmt.Errorf("%w: the sentence is the same, or is no longer one line", errRefused)
		}
	}
	if err = s.replace(at, u, with); err == nil {
		at.from = u.start
	}
	return err
}

func (s *Session) addWord(word string) error {
	if s.UserDictionary == "" {
		return fmt.Errorf("%w: there is no user dictionary; --user-dict names one", errRefused)
	}
	if strings.ContainsFunc(word, han.IsSpace) || word[0] == '#' {
		return fmt.Errorf("%w: a word in the user dictionary has no spaces, and does not start with #", errRefused)
	}
	if err := os.MkdirAll(filepath.Dir(s.UserDictionary), 0o777); err != nil {
		return err
	}
	list, err := openWordList(s.UserDictionary)
	if err != nil {
		return err
	}
	if err = list.appendLine(word); err == nil {
		s.asker.Sayf("added to %s", terminal.Line(s.UserDictionary))
	}
	return err
}
