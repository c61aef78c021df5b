package main

import "github.com/spf13/cobra"

// addCompletion adds cobra's own completion command, with the examples that it lacks.
func addCompletion(root *cobra.Command) {
	examples := map[string]string{
		"bash":       "  source <(shengci completion bash)",
		"fish":       "  shengci completion fish | source",
		"powershell": "  shengci completion powershell | Out-String | Invoke-Expression",
		"zsh":        "  source <(shengci completion zsh)",
	}
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"})
	completion.Short, completion.Example = "Print a script that completes commands and flags in a shell", examples["bash"]
	for _, shell := range completion.Commands() {
		shell.Example = examples[shell.Name()]
	}
}
