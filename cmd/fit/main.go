// Command fit shows text to fit.py exactly as the product sees it. README.md says how the model is fitted.
package main

import (
	"bufio"
	"encoding/binary"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/zeebo/xxh3"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/lexicon"
)

func main() {
	log.SetFlags(0)
	hidden := flag.Float64("hide", 0, "inputs: the share of the built-in lexicon's rare words to hide")
	seed := flag.Uint64("seed", 0, "inputs: chooses them")
	known := flag.String("lexicon", lexicon.BuiltinName, "rows: the known words")
	leastUses := flag.Int64("least", 1, "rows: the least count of a string")
	flag.Parse()
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	out := bufio.NewWriter(os.Stdout)
	switch flag.Arg(0) {
	case "lexicon":
		err = writeLexicon(out)
	case "inputs":
		err = writeInputs(out, text, *hidden, *seed)
	case "columns":
		fmt.Fprintln(out, strings.Join(features.Names(), "\n"))
	case "rows":
		err = writeRows(out, text, *known, *leastUses)
	default:
		log.Fatal("this program serves cmd/fit/fit.py: run that")
	}
	if err == nil {
		err = out.Flush()
	}
	if err != nil {
		log.Fatal(err)
	}
}

// writeLexicon writes each built-in word with its count and its tag.
func writeLexicon(out io.Writer) error {
	words, err := lexicon.Load(nil, nil)
	if err != nil {
		return err
	}
	for entry := range words.Entries() {
		fmt.Fprintf(out, "%s\t%d\t%s\n", entry.Word, entry.Count, entry.Tag)
	}
	return nil
}

// writeInputs writes the tagger's inputs for a text. Hiding words from its dictionary teaches it what unknown ones look like.
func writeInputs(out io.Writer, typed []byte, hidden float64, seed uint64) error {
	const rareCount = 200
	words, err := lexicon.Load(nil, nil)
	if err != nil {
		return err
	}
	dictionary, err := tagger.NewDictionary(lexicon.New(func(yield func(lexicon.Entry) bool) {
		for entry := range words.Entries() {
			draw := float64(xxh3.HashStringSeed(entry.Word, seed)>>11) / (1 << 53)
			isHidden := len(entry.Word) > len("字") && draw < hidden*rareCount/float64(rareCount+entry.Count)
			if !isHidden && !yield(entry) {
				return
			}
		}
	}))
	if err != nil {
		return err
	}
	text := han.AppendFolded(nil, typed)
	return binary.Write(out, binary.LittleEndian, dictionary.AppendInputs(nil, text, dictionary.Cut(text)))
}
