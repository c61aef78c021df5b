package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"example.com/shengci/internal/base/version"
)

func newVersion() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  shengci version",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(command.OutOrStdout(), "shengci %s %s/%s\n", version.Number, runtime.GOOS, runtime.GOARCH)
			return err
		},
	}
}
