package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/configs"
)

func newConfig() *cobra.Command {
	var preset, table string
	command := &cobra.Command{
		Use:   "config",
		Short: "Print the default settings, a preset or a character table",
		Example: `  shengci config > my.toml
  shengci config --preset paper
  shengci config --table surnames`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			text, err := configs.Text(preset)
			if table != "" {
				var items []string
				items, err = configs.DefaultTables().Table(table)
				text = strings.Join(items, "\n") + "\n"
			}
			if err != nil {
				return usageError{err}
			}
			_, err = fmt.Fprint(command.OutOrStdout(), text)
			return err
		},
	}
	command.Flags().StringVar(&preset, "preset", "", "print the preset `NAME` (paper), which -c also takes")
	command.Flags().StringVar(&table, "table", "", "print the character table `NAME`")
	return command
}

// loadConfig returns the defaults if path is empty.
func loadConfig(path string) (configs.Config, error) {
	if path == "" {
		return configs.Default(), nil
	}
	return configs.Load(path)
}

// override sets a setting to its flag's value, if the flag was given.
func override[T any](command *cobra.Command, flag string, setting *T, value T) {
	if command.Flags().Changed(flag) {
		*setting = value
	}
}
