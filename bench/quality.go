//go:build unix

package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/shengci/eval"
)

// qualityRows each print the words that they find in TEXT, best first, and first on their lines.
func qualityRows() []row {
	const export = " && TOOLS/shengci export SCRATCH/run"
	return []row{
		{about: "shengci", needs: "shengci", command: discover + "TEXT -l LEXICON >/dev/null" + export},
		{about: "shengci `--method classic`", needs: "shengci", command: discover + "TEXT -l LEXICON --method classic >/dev/null" + export},
		{about: "jieba with its HMM", needs: "python", command: python + "words TEXT"},
		{about: "HanLP NewWordDiscover", needs: "hanlp", command: java + "words TEXT"},
	}
}

// qualityTable scores each tool's words as `shengci eval` does. A set is a folder with raw.txt, gold.txt and lexicon.txt.
func (b *bench) qualityTable(ctx context.Context, sets []string) (string, error) {
	var table strings.Builder
	table.WriteString("| set | tool | precision | recall | F | right among the first 100 |\n|---|---|--:|--:|--:|--:|\n")
	for _, set := range sets {
		gold, err := eval.ReadText(ctx, filepath.Join(set, "gold.txt"), eval.ReadOptions{})
		if err != nil {
			return "", err
		}
		known, err := eval.LoadKnown([]string{filepath.Join(set, "lexicon.txt")})
		if err != nil {
			return "", err
		}
		for _, r := range qualityRows() {
			words, err := b.wordsFrom(ctx, r, set)
			if err != nil {
				return "", fmt.Errorf("%s on %s: %w", r.about, set, err)
			}
			list := gold.Key(known).Score(words)
			fmt.Fprintf(&table, "| %s | %s | %.2f | %.2f | %.2f | %.0f |\n",
				filepath.Base(set), r.about, list.Precision, list.Recall, list.F, 100*list.PrecisionAt100)
		}
	}
	return table.String(), nil
}

func (b *bench) wordsFrom(ctx context.Context, r row, set string) (words []string, err error) {
	script := strings.NewReplacer("TOOLS", `"$1"`, "SCRATCH", `"$2"`, "TEXT", `"$3"/raw.txt`, "LEXICON", `"$3"/lexicon.txt`)
	output, err := exec.CommandContext(ctx, "sh", "-c", script.Replace(r.command), "sh", b.tools, b.scratch, set).Output()
	for line := range strings.Lines(string(output)) {
		word, _, _ := strings.Cut(strings.TrimSpace(line), " ")
		words = append(words, word)
	}
	return words, err
}
