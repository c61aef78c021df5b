// Package prompt asks a person questions, a line at a time.
package prompt

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// Prompt writes to a person and reads the answers.
type Prompt struct {
	input  *bufio.Reader
	output io.Writer
}

// New returns a Prompt over a terminal or any other pair of streams.
func New(input io.Reader, output io.Writer) *Prompt { return &Prompt{bufio.NewReader(input), output} }

// Sayf writes a line.
func (p *Prompt) Sayf(format string, args ...any) { fmt.Fprintf(p.output, format+"\n", args...) }

// Ask returns the next line, trimmed, or io.EOF. After the context ends, the Prompt must not be used again.
func (p *Prompt) Ask(ctx context.Context, question string) (string, error) {
	fmt.Fprint(p.output, question)
	var line string
	done := make(chan error, 1)
	// A read from a terminal cannot be interrupted, only left behind.
	go func() {
		var err error
		line, err = p.input.ReadString('\n')
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case err := <-done:
		if err != nil && (line == "" || !errors.Is(err, io.EOF)) {
			p.Sayf("")
			return "", err
		}
		return strings.TrimSpace(line), nil
	}
}

// Edit returns a line of text as the person leaves it in $VISUAL or $EDITOR.
func Edit(ctx context.Context, text string) (string, error) {
	file, err := os.CreateTemp("", "shengci-*.txt")
	if err != nil {
		return "", err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(text + "\n")
	if err := errors.Join(err, file.Close()); err != nil {
		return "", err
	}
	usual := "vi"
	if runtime.GOOS == "windows" {
		usual = "notepad"
	}
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), usual)
	words := []string{editor}
	if _, err := exec.LookPath(editor); err != nil {
		words = strings.Fields(editor) // a command with flags, as against a path with spaces
	}
	command := exec.CommandContext(ctx, words[0], append(words[1:], file.Name())...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := command.Run(); err != nil {
		return "", fmt.Errorf("the editor failed: %w; $EDITOR names another", err)
	}
	edited, err := os.ReadFile(file.Name())
	return strings.TrimRight(strings.TrimPrefix(string(edited), "\uFEFF"), "\r\n"), err
}
