//go:build unix

// Command bench times shengci beside its peers and gzip, whole process and warm
// cache, and prints Markdown tables. From the root of the checkout:
//
//	go run ./bench CORPUS...
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

type options struct {
	rows, tools, baseline string
	repeats, slowRepeats  int
	gold                  bool
}

func main() {
	log.SetFlags(0)
	var o options
	flag.StringVar(&o.rows, "rows", "all", "time this `list` of rows or groups; gzip is always timed")
	flag.StringVar(&o.baseline, "baseline", "", "time a build of this `commit` too, beside each row of ours")
	flag.BoolVar(&o.gold, "gold", false, "score each tool's new words instead, on folders with raw.txt, gold.txt and lexicon.txt")
	flag.IntVar(&o.repeats, "repeats", 5, "time each row `N` times")
	flag.IntVar(&o.slowRepeats, "slow-repeats", 1, "time the group slow only `N` times")
	flag.StringVar(&o.tools, "tools", filepath.Join(".tools", "bench"), "install the peers in this `folder`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./bench [flags] CORPUS...")
		flag.PrintDefaults()
		fmt.Fprintln(os.Stderr, "\nRows, with their groups:")
		for _, r := range allRows() {
			fmt.Fprintf(os.Stderr, "  %-16s %-17s %s\n", r.name, r.groups, r.about)
		}
	}
	flag.Parse()
	rows, err := chooseRows(o.rows)
	if err == nil && (flag.NArg() == 0 || o.repeats < 1 || o.slowRepeats < 1) {
		err = errors.New("name a corpus, after the flags, and at least one repeat")
	}
	if err != nil {
		log.Print("bench: ", err)
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err = run(ctx, o, withBaseline(rows, o.baseline), flag.Args())
	stop()
	if err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(ctx context.Context, o options, rows []row, corpus []string) (err error) {
	if _, err := os.Stat("bench/peers"); err != nil {
		return errors.New("run this from the root of the checkout")
	}
	b := &bench{corpus: corpus, baseline: o.baseline}
	if b.tools, err = filepath.Abs(o.tools); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "shengci-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	if o.gold {
		if err := b.install(ctx, qualityRows()); err != nil {
			return err
		}
		table, err := b.qualityTable(ctx, corpus)
		fmt.Print(table)
		return err
	}
	if err := b.writeInputs(ctx); err != nil {
		return err
	}
	if err := b.install(ctx, rows); err != nil {
		return err
	}
	results := b.timeAll(ctx, rows, o)
	fmt.Print(b.describe(), timesTable(rows, results), ratiosTable(results))
	for _, r := range rows {
		if failure := results[r.name].err; failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", r.name, failure))
		}
	}
	return errors.Join(err, ctx.Err())
}
