package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n.*?```")
	otherBlock   = regexp.MustCompile("(?s)```(?:sh|bash)\n.*?```")
	commandLine  = regexp.MustCompile(`(?m)^(?:\w+=\S+ |coproc )*shengci ([^#|>\n]*)`)
	link         = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
)

func eachPage(t *testing.T, check func(t *testing.T, path, text string)) {
	t.Helper()
	for _, pattern := range []string{"README*.md", "docs/*.md", "docs/zh/*.md", "*/README.md", "cmd/fit/README.md"} {
		paths, _ := filepath.Glob(filepath.Join("../..", pattern))
		if len(paths) == 0 {
			t.Fatalf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			t.Run(strings.TrimPrefix(path, "../../"), func(t *testing.T) { check(t, path, string(text)) })
		}
	}
}

// Each page's console blocks run in order, in a folder that has only the examples. With UPDATE=1, the pages get the output.
func TestTheManualShowsWhatItsCommandsPrint(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("many runs, in a shell")
	}
	t.Parallel()
	cache := t.TempDir()
	eachPage(t, func(t *testing.T, path, text string) {
		t.Parallel()
		folder := t.TempDir()
		if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("../../examples")); err != nil {
			t.Fatal(err)
		}
		updated := consoleBlock.ReplaceAllStringFunc(text, func(block string) string {
			again := "```console\n"
			for line := range strings.Lines(block) {
				if command, isCommand := strings.CutPrefix(line, "$ "); isCommand {
					again += line + outputOf(t, folder, cache, command)
				}
			}
			if again += "```"; again != block && os.Getenv("UPDATE") == "" {
				t.Errorf("the page has\n%s\nbut the commands give\n%s", block, again)
			}
			return again
		})
		if os.Getenv("UPDATE") != "" && updated != text {
			if err := os.WriteFile(path, []byte(updated), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func outputOf(t *testing.T, folder, cache, line string) string {
	t.Helper()
	var warnings bytes.Buffer
	command := exec.CommandContext(t.Context(), "sh", "-c", line)
	command.Dir, command.Stderr = folder, &warnings
	command.Env = append(os.Environ(), "HOME="+folder, "XDG_CONFIG_HOME="+folder, "SHENGCI_CACHE="+cache)
	output, err := command.Output()
	// A status of 1 is how check says that it has found something.
	exit, _ := errors.AsType[*exec.ExitError](err)
	if hasFound := exit != nil && exit.ExitCode() == 1 && strings.Contains(line, "shengci check"); err != nil && !hasFound ||
		strings.Contains(warnings.String(), "shengci: ") {
		t.Errorf("%s%v: %s", line, err, &warnings)
	}
	return string(output)
}

// These wait for a person, or need data that is not here, so only their words are checked.
func TestTheManualsOtherCommandsParse(t *testing.T) {
	eachPage(t, func(t *testing.T, _, text string) {
		for _, found := range commandLine.FindAllStringSubmatch(strings.Join(otherBlock.FindAllString(text, -1), "\n"), -1) {
			root := newRoot()
			command, rest, err := root.Find(strings.Fields(found[1]))
			if err == nil {
				err = command.ParseFlags(rest)
			}
			if err == nil {
				err = command.ValidateArgs(command.Flags().Args())
			}
			if err != nil || command == root {
				t.Errorf("%s: %v", found[0], err)
			}
		}
	})
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	notInAnchor := regexp.MustCompile(`[^\pL\pN _-]`)
	eachPage(t, func(t *testing.T, path, text string) {
		for _, found := range link.FindAllStringSubmatch(text, -1) {
			target, err := []byte(text), error(nil)
			if found[1] != "" {
				target, err = os.ReadFile(filepath.Join(filepath.Dir(path), found[1]))
			}
			isIt := func(line string) bool {
				title, isHeading := strings.CutPrefix(strings.TrimLeft(line, "#"), " ")
				return isHeading && strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title), ""), " ", "-") == found[2]
			}
			if err != nil || found[2] != "" && !slices.ContainsFunc(strings.Split(string(target), "\n"), isIt) {
				t.Errorf("%s leads nowhere", found[0])
			}
		}
	})
}
