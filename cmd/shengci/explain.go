package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/shengci/pipeline"
)

func newExplain() *cobra.Command {
	return &cobra.Command{
		Use:     "explain RUN WORD",
		Short:   "Say why a string was accepted, dropped or never counted",
		Example: "  shengci explain run 螺蛳粉",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			text, err := pipeline.Explain(args[0], args[1])
			if err == nil {
				_, err = fmt.Fprint(command.OutOrStdout(), text)
			}
			return err
		},
	}
}
