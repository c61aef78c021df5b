//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// result is a row's timings.
type result struct {
	// wall and cpu are in seconds, one for each repeat.
	wall, cpu []float64
	peakBytes int64
	err       error
}

// timeAll goes round the rows, so that a busy spell on the machine falls on all of them alike.
func (b *bench) timeAll(ctx context.Context, rows []row, o options) map[string]result {
	results := map[string]result{}
	for round := 0; round <= max(o.repeats, o.slowRepeats); round++ {
		for _, r := range rows {
			repeats, sum := o.repeats, results[r.name]
			if r.in("slow") {
				repeats = o.slowRepeats
			}
			if round > repeats || sum.err != nil || ctx.Err() != nil {
				continue
			}
			// Round 0 runs on a few lines, to fill the caches of programs and dictionaries.
			once := b.timeOnce(ctx, r, round == 0)
			if ctx.Err() != nil {
				break
			}
			if sum.err = once.err; round > 0 && once.err == nil {
				log.Printf("round %d: %s %.3f s", round, r.name, once.wall[0])
				sum.wall, sum.cpu = append(sum.wall, once.wall...), append(sum.cpu, once.cpu...)
				sum.peakBytes = max(sum.peakBytes, once.peakBytes)
			}
			results[r.name] = sum
		}
	}
	return results
}

func (b *bench) arguments(r row, warmUp bool) (args []string, stdin string) {
	inputs := map[string][]string{"TEXT": {b.path(textFile)}, "CORPUS": b.corpus, "SENTENCE": {b.path(sentenceFile)}}
	command, redirected, _ := strings.Cut(r.command, " < ")
	expand := func(word string) []string {
		switch paths, isInput := inputs[word]; {
		case !isInput:
			return []string{strings.NewReplacer("TOOLS", b.tools, "SCRATCH", b.scratch).Replace(word)}
		case warmUp:
			return []string{b.path(warmUpFile)}
		default:
			return paths
		}
	}
	for word := range strings.FieldsSeq(command) {
		args = append(args, expand(word)...)
	}
	if redirected == "" {
		return args, os.DevNull
	}
	return args, expand(redirected)[0]
}

func (b *bench) timeOnce(ctx context.Context, r row, warmUp bool) result {
	if err := os.RemoveAll(b.path("run")); err != nil {
		return result{err: err}
	}
	args, stdin := b.arguments(r, warmUp)
	for i, arg := range args {
		if leftOut, isEarlier := strings.CutPrefix(arg, "EARLIER-"); isEarlier {
			var err error
			if args[i], err = b.earlierRun(ctx, args[0], leftOut); err != nil {
				return result{err: err}
			}
		}
	}
	in, err := os.Open(stdin)
	if err != nil {
		return result{err: err}
	}
	defer in.Close()
	out, err := os.Create(b.path("output"))
	if err != nil {
		return result{err: err}
	}
	defer out.Close()
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, args[0], args[1:]...)
	command.Stdin, command.Stdout, command.Stderr = in, out, &complaints
	start := time.Now()
	err = command.Run()
	wall := time.Since(start)
	if err != nil {
		return result{err: fmt.Errorf("%w: %.500s", err, strings.TrimSpace(complaints.String()))}
	}
	if info, err := out.Stat(); !warmUp && (err != nil || info.Size() == 0) {
		return result{err: fmt.Errorf("%s printed nothing", args[0])}
	}
	state := command.ProcessState
	peak := state.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return result{
		wall: []float64{wall.Seconds()}, cpu: []float64{(state.UserTime() + state.SystemTime()).Seconds()}, peakBytes: peak,
	}
}
