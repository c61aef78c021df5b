package main

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// call matches one use of the program in an example, up to a pipe, a redirection or a comment.
var call = regexp.MustCompile(`(?m)(?:^|[ (])shengci ([^|<>)#;&\n]*)`)

func TestEveryHelpHasExamplesThatParse(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(command *cobra.Command) {
		path := command.CommandPath()
		var help bytes.Buffer
		root := newRoot()
		root.SetOut(&help)
		root.SetArgs(append(strings.Fields(path)[1:], "--help"))
		if err := root.Execute(); err != nil || command.Short == "" || !strings.Contains(help.String(), "Examples:\n"+command.Example) {
			t.Errorf("%s --help gives error %v and\n%s", path, err, &help)
		}
		if !strings.Contains(command.Example, path) {
			t.Errorf("%s has no example of itself", path)
		}
		for _, match := range call.FindAllStringSubmatch(strings.ReplaceAll(command.Example, "\\\n", " "), -1) {
			called, args, err := newRoot().Find(strings.Fields(match[1]))
			if err == nil {
				err = called.ParseFlags(args)
			}
			if err == nil {
				err = called.ValidateArgs(called.Flags().Args())
			}
			if err == nil {
				err = called.ValidateRequiredFlags()
			}
			if err != nil {
				t.Errorf("%s: the example %q: %v", path, match[0], err)
			}
		}
		for _, child := range command.Commands() {
			visit(child)
		}
	}
	visit(newRoot())
}
