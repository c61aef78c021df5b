// Command release builds the release archives, with their checksums:
//
//	go run ./cmd/release
//
// The same source and Go release give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"example.com/shengci/internal/base/version"
)

const (
	mainPackage = "./cmd/shengci"
	allTargets  = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	output := flag.String("o", "dist", "write the archives to this `folder`")
	targets := flag.String("targets", allTargets, "build for this `list` of systems")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := release(*output, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

type target struct{ system, processor string }

func release(output string, targets []string) error {
	if _, err := os.Stat(mainPackage); err != nil {
		return errors.New("run this from the root of the checkout")
	}
	for _, name := range targets {
		if !slices.Contains(strings.Split(allTargets, ","), name) {
			return fmt.Errorf("unknown target %q: use some of %s", name, allTargets)
		}
	}
	manual, err := readManual(os.DirFS("."))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(output, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, name := range targets {
		system, processor, _ := strings.Cut(name, "/")
		file, content, err := target{system, processor}.archive(manual)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if err := os.WriteFile(filepath.Join(output, file), content, 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(output, file))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(content), file)
	}
	return os.WriteFile(filepath.Join(output, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func (t target) archive(manual []member) (name string, content []byte, err error) {
	notices, err := t.notices()
	if err != nil {
		return "", nil, err
	}
	binary, err := t.build()
	if err != nil {
		return "", nil, err
	}
	program, ending, pack := "shengci", ".tar.gz", packTar
	if t.system == "windows" {
		program, ending, pack = "shengci.exe", ".zip", packZip
	}
	folder := fmt.Sprintf("shengci-%s-%s-%s", version.Number, t.system, t.processor)
	content, err = pack(folder, append([]member{
		{program, 0o755, binary}, {"THIRD_PARTY_NOTICES.txt", 0o644, notices},
	}, manual...))
	return folder + ending, content, err
}

func (t target) build() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "shengci-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "shengci")
	if _, err := t.goCommand("build", "-trimpath", "-ldflags=-s -w -buildid=", "-o", path, mainPackage); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// goCommand overrules the builder's own settings, where they would change the binary.
func (t target) goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS="+t.system, "GOARCH="+t.processor, "CGO_ENABLED=0",
		"GOAMD64=v1", "GOARM64=v8.0", "GOEXPERIMENT=", "GOWORK=off", "GOFLAGS=-mod=readonly -buildvcs=false")
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w", args[0], err)
	}
	return output, nil
}

// readManual returns what every archive holds beside the program.
func readManual(root fs.FS) (members []member, err error) {
	for _, pattern := range []string{"README*.md", "LICEN[CS]E*", "docs", "examples", "spark/*.py"} {
		tops, err := fs.Glob(root, pattern)
		if err != nil {
			return nil, err
		}
		for _, top := range tops {
			err := fs.WalkDir(root, top, func(path string, entry fs.DirEntry, err error) error {
				if err != nil || entry.IsDir() || strings.Contains(path, "/.") {
					return err
				}
				content, err := fs.ReadFile(root, path)
				members = append(members, member{path, 0o644, content})
				return err
			})
			if err != nil {
				return nil, err
			}
		}
	}
	return members, nil
}
