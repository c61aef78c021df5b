package report_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"

	"example.com/shengci/report"
)

// Serve the review page of the run in the folder "run" until Ctrl-C.
func ExampleServe() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := report.Serve(ctx, "run", 0, func(address string) { fmt.Println("open", address) }); err != nil {
		log.Print(err)
	}
}
