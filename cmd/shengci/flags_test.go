package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func describeFlags(command *cobra.Command) []string {
	lines := []string{command.CommandPath()}
	command.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s --%s %s %s", command.CommandPath(), f.Name, f.Value.Type(), f.Shorthand)))
	})
	for _, child := range command.Commands() {
		lines = append(lines, describeFlags(child)...)
	}
	return lines
}

// Lines are only ever added to testdata/flags.list: scripts rely on each of them.
func TestReleasedFlagsStay(t *testing.T) {
	data, err := os.ReadFile("testdata/flags.list")
	if err != nil {
		t.Fatal(err)
	}
	released, present := strings.Split(strings.TrimSpace(string(data)), "\n"), describeFlags(newRoot())
	for _, line := range released {
		if !slices.Contains(present, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	for _, line := range present {
		if !slices.Contains(released, line) {
			t.Errorf("add to testdata/flags.list: %s", line)
		}
	}
}
