// Command shengci finds the Chinese words that a dictionary lacks.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	_ "time/tzdata" // time stamps name their zones, and not every system has the table

	"github.com/spf13/cobra"

	"example.com/shengci/internal/base/machine"
	"example.com/shengci/internal/base/terminal"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// usageError marks a mistake in the command line, as against a failure of the work.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported ends the program with a failure that the command has already described.
var errReported = errors.New("reported")

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal kills at once, should the first find us blocked on input.
	context.AfterFunc(ctx, stop)

	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), machine.Memory()))
	root := newRoot()
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errReported):
		return exitFailure
	case ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "shengci: interrupted")
		return exitFailure
	case !started || errors.As(err, new(usageError)):
		fmt.Fprintf(os.Stderr, "shengci: %s (see '%s --help')\n", terminal.Line(err.Error()), command.CommandPath())
		return exitUsage
	}
	fmt.Fprintln(os.Stderr, "shengci:", terminal.Line(err.Error()))
	return exitFailure
}

// warner returns a function that prints one warning line.
func warner(command *cobra.Command) func(string) {
	return func(message string) { command.PrintErrln("warning:", terminal.Line(message)) }
}
