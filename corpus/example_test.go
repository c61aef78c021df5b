package corpus_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/shengci/corpus"
)

func ExampleRead() {
	files, err := corpus.List([]string{"-"})
	if err != nil {
		log.Fatal(err)
	}
	opts := corpus.Options{Stdin: strings.NewReader(`{"title": "躺平", "content": "<b>年轻人</b>怎么看", "date": "2024/2/8"}`)}
	summary, err := corpus.Read(context.Background(), files, opts, func(d corpus.Document) error {
		fmt.Printf("%s %s %q\n", d.Source, d.Date, d.Text)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Documents, summary.Warnings())
	// Output:
	// stdin 2024-02-08 "躺平\n年轻人 怎么看"
	// 1 []
}
