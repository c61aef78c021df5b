// Command plaintext prints the text that shengci's reader takes from a corpus,
// repeats and all, so that tools that read only UTF-8 can be given the same.
package main

import (
	"bufio"
	"context"
	"log"
	"os"

	"example.com/shengci/corpus"
)

func main() {
	log.SetFlags(0)
	files, err := corpus.List(os.Args[1:])
	if err != nil {
		log.Fatal(err)
	}
	out, lineOpen := bufio.NewWriter(os.Stdout), false
	summary, err := corpus.Read(context.Background(), files, corpus.Options{}, func(document corpus.Document) error {
		if lineOpen && !document.Continued {
			if err := out.WriteByte('\n'); err != nil {
				return err
			}
		}
		lineOpen = document.Text[len(document.Text)-1] != '\n'
		_, err := out.Write(document.Text)
		return err
	})
	if err == nil {
		err = out.Flush()
	}
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range summary.Warnings() {
		log.Print("warning: ", warning)
	}
}
