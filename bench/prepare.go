//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// The Python peers are pinned in peers/requirements.txt, and gse in go.mod.
const hanlpVersion = "portable-1.8.6"

type bench struct {
	corpus         []string
	baseline       string
	tools, scratch string
	textBytes      int64
}

// The inputs, in the scratch folder.
const textFile, warmUpFile, sentenceFile = "text.txt", "warm-up.txt", "sentence.txt"

func (b *bench) path(name string) string { return filepath.Join(b.scratch, name) }

func (b *bench) install(ctx context.Context, rows []row) error {
	if err := os.MkdirAll(b.tools, 0o777); err != nil {
		return err
	}
	installed := map[string]bool{"": true}
	for _, r := range rows {
		if installed[r.needs] {
			continue
		}
		installed[r.needs] = true
		log.Print("installing ", r.needs)
		for _, step := range b.installer(r.needs) {
			command := exec.CommandContext(ctx, step[0], step[1:]...)
			command.Env = append(os.Environ(), "CGO_ENABLED=0") // as in a release
			if output, err := command.CombinedOutput(); err != nil {
				return fmt.Errorf("installing %s, which -rows can leave out: %s: %w\n%s", r.needs, step[0], err, output)
			}
		}
	}
	return nil
}

func (b *bench) installer(name string) (steps [][]string) {
	tool := func(name string) string { return filepath.Join(b.tools, name) }
	missing := func(name string) bool {
		_, err := os.Stat(tool(name))
		return err != nil
	}
	switch name {
	case "python":
		if missing("venv/bin/pip") {
			steps = append(steps, []string{"python3", "-m", "venv", tool("venv")})
		}
		return append(steps, []string{
			tool("venv/bin/python"), "-m", "pip", "install", "--requirement", "bench/peers/requirements.txt",
		})
	case "hanlp":
		jar := "hanlp-" + hanlpVersion + ".jar"
		if missing(jar) {
			steps = append(steps, []string{"mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local=" + tool("maven"),
				"org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy",
				"-Dartifact=com.hankcs:hanlp:" + hanlpVersion, "-DoutputDirectory=" + b.tools})
		}
		return append(steps, []string{"javac", "-cp", tool(jar), "-d", b.tools, "bench/peers/RunHanLP.java"})
	case "baseline":
		source := b.path("baseline")
		return [][]string{
			{"git", "archive", "--prefix", "baseline/", "--output", source + ".tar", b.baseline},
			{"tar", "-xf", source + ".tar", "-C", b.scratch},
			{"go", "build", "-C", source, "-trimpath", "-o", tool(name), "./cmd/shengci"},
		}
	case "gse":
		return [][]string{{"go", "build", "-trimpath", "-o", tool(name), "./bench/peers/gse"}}
	}
	return [][]string{{"go", "build", "-trimpath", "-o", tool(name), "./cmd/shengci"}}
}

// writeInputs leaves the reading to another process: on Linux a child's peak
// memory is never below its parent's, so this one must stay small.
func (b *bench) writeInputs(ctx context.Context) error {
	text, err := os.Create(b.path(textFile))
	if err != nil {
		return err
	}
	defer text.Close()
	extract := exec.CommandContext(ctx, "go", append([]string{"run", "./bench/plaintext"}, b.corpus...)...)
	extract.Stdout, extract.Stderr = text, os.Stderr
	if err := extract.Run(); err != nil {
		return fmt.Errorf("reading the corpus: %w", err)
	}
	if b.textBytes, err = text.Seek(0, io.SeekEnd); err != nil {
		return err
	} else if b.textBytes == 0 {
		return errors.New("the corpus has no text")
	}
	const sentence = "研究人员在新闻里发现了许多词典没有收录的新词。\n"
	return errors.Join(os.WriteFile(b.path(sentenceFile), []byte(sentence), 0o666),
		os.WriteFile(b.path(warmUpFile), []byte(strings.Repeat(sentence, 100)), 0o666))
}

func (b *bench) describe() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			processor = strings.TrimSpace(value)
		}
	}
	return fmt.Sprintf("%d cores of %s, %s, %s. Unless a row says otherwise, its input is one file: the %.1f MB of plain text\n"+
		"that shengci's reader takes from the corpus, without markup but with repeats.\n",
		runtime.NumCPU(), processor, runtime.GOOS, runtime.Version(), float64(b.textBytes)/1e6)
}

// earlierRun returns the folder of a program's run of all but the corpus's last files, which it makes the first time.
func (b *bench) earlierRun(ctx context.Context, program, leftOut string) (string, error) {
	folder := b.path(filepath.Base(program) + "-without-" + leftOut)
	if _, err := os.Stat(folder); err == nil {
		return folder, nil
	}
	files, _ := filepath.Glob(filepath.Join(b.corpus[0], "*"))
	count, err := strconv.Atoi(leftOut)
	if err != nil || len(b.corpus) > 1 || len(files) <= count {
		return "", fmt.Errorf("it needs a corpus that is one folder of over %s files", leftOut)
	}
	args := append([]string{"discover", "-o", folder}, files[:len(files)-count]...)
	if output, err := exec.CommandContext(ctx, program, args...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %.500s", err, output)
	}
	return folder, nil
}
