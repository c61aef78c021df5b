// Command gse segments stdin with gse's own dictionary and no HMM.
package main

import (
	"bufio"
	"cmp"
	"fmt"
	"log"
	"math"
	"os"
	"strings"

	"github.com/go-ego/gse"
)

func main() {
	segmenter := gse.Segmenter{SkipLog: true}
	if err := segmenter.LoadDictEmbed(); err != nil {
		log.Fatal(err)
	}
	lines, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	lines.Buffer(nil, math.MaxInt)
	for lines.Scan() {
		fmt.Fprintln(out, strings.Join(segmenter.Cut(lines.Text()), " "))
	}
	if err := cmp.Or(lines.Err(), out.Flush()); err != nil {
		log.Fatal(err)
	}
}
