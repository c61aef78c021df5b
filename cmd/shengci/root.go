package main

import "github.com/spf13/cobra"

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "shengci",
		Short: "Find the Chinese words that a dictionary lacks",
		Example: `  shengci discover news/ -o run
  shengci export run --top 100
  shengci segment -l run/lexicon.arrow article.txt`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newCheck(),
		newCompare(),
		newConcord(),
		newConfig(),
		newDiscover(),
		newEval(),
		newExplain(),
		newExport(),
		newLearn(),
		newReview(),
		newSegment(),
		newShard(),
		newTune(),
		newVersion(),
	)
	addCompletion(root)
	return root
}
