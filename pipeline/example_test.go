package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"example.com/shengci/pipeline"
)

func ExampleDiscover() {
	folder, err := os.MkdirTemp("", "run")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)

	result, err := pipeline.Discover(context.Background(), pipeline.Job{Corpus: []string{"../examples/news"}, Output: folder})
	if err != nil {
		log.Fatal(err)
	}
	for _, found := range result.Added {
		if found.Word == "螺蛳粉" {
			fmt.Println(found.Word, "was", found.Split, "and occurs", found.Count, "times")
		}
	}
	// Output: 螺蛳粉 was 螺蛳 粉 and occurs 10 times
}
