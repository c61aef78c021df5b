package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/shengci/cmd/shengci/internal/export"
	"example.com/shengci/internal/run/runs"
)

// The corpus has the first three often, and never the last.
var reviewedWords = []string{"岚汐果", "澄砚糕", "萤屿茶", "雾桐酥"}

// remark is what the model keeps of a word: the last of each thing that was said of it.
type remark struct{ Word, Verdict, Class, Note string }

type remarks map[string]remark

func (r remarks) after(said []remark) remarks {
	next := maps.Clone(r)
	for _, s := range said {
		stands := next[s.Word]
		stands.Word = s.Word
		for field, value := range map[*string]string{&stands.Verdict: s.Verdict, &stands.Class: s.Class, &stands.Note: s.Note} {
			if value != "" {
				*field = strings.TrimPrefix(value, "cleared")
			}
		}
		if next[s.Word] = stands; stands == (remark{Word: s.Word}) {
			delete(next, s.Word)
		}
	}
	return next
}

// session gives commands to one run. A command that ends well has done all its work, and one that is killed all or none.
type session struct {
	*testing.T
	random *rand.Rand
	folder string
	// took is how long each kind of command last ran, so that kills fall all over it.
	took map[string]time.Duration

	remarks   remarks
	days      int
	documents int64
}

func TestRandomCommandsAndKillsLoseNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("many runs")
	}
	t.Setenv("SHENGCI_CACHE", t.TempDir())
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &session{T: t, random: rand.New(rand.NewPCG(seed, 0)), folder: t.TempDir(),
				took: map[string]time.Duration{}, remarks: remarks{}}
			s.write("known.txt", "我们\n今天\n喜欢\n很好\n买了\n")
			s.discover("-o")
			steps := []func(){s.importFile, s.review, s.editByHand, func() { s.discover("-o") }, func() { s.discover("--continue") }}
			for range 20 {
				steps[s.random.IntN(len(steps))]()
				s.checkExportAndLexicon()
			}
		})
	}
}

func (s *session) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *session) path(name string) string { return filepath.Join(s.folder, name) }

func (s *session) write(name, text string) {
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o700))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o600))
}

func (s *session) command(args ...string) *exec.Cmd {
	s.Log(args)
	command := exec.CommandContext(s.Context(), "shengci", args...)
	command.Dir = s.folder
	return command
}

// perhapsKilled does some work of a process, which half of the time is killed meanwhile. It reports whether the work ended well.
func (s *session) perhapsKilled(kind string, process *os.Process, work func() error) bool {
	kills, share := s.random.IntN(2) == 0 && s.took[kind] > 0, s.random.Float64()
	if kills {
		defer time.AfterFunc(time.Duration(share*float64(s.took[kind])), func() { _ = process.Kill() }).Stop()
		return work() == nil
	}
	start := time.Now()
	s.must(work())
	s.took[kind] = time.Since(start)
	return true
}

func (s *session) run(args ...string) bool {
	command := s.command(args...)
	var messages bytes.Buffer
	command.Stderr = &messages
	s.must(command.Start())
	return s.perhapsKilled(args[0], command.Process, func() error {
		err := command.Wait()
		if err != nil && strings.Contains(messages.String(), "shengci: ") {
			s.Fatal(messages.String())
		}
		return err
	})
}

func (s *session) say() (said []remark, table string) {
	pick := func(choices ...string) string { return choices[s.random.IntN(len(choices))] }
	table = "word\tverdict\treplacement\tclass\tnote\n"
	for _, i := range s.random.Perm(len(reviewedWords))[:1+s.random.IntN(3)] {
		r := remark{reviewedWords[i], pick("accept", "reject", "unsure", "cleared"), pick("", "", "idiom", "cleared"),
			pick("", "cleared", fmt.Sprint("见第", s.random.IntN(99), "页"))}
		said, table = append(said, r), table+fmt.Sprintf("%s\t%s\t\t%s\t%s\n", r.Word, r.Verdict, r.Class, r.Note)
	}
	return said, table
}

func (s *session) settle(said []remark, endedWell bool) {
	decisions, err := runs.ReadDecisions(s.path("run"))
	s.must(err)
	found := remarks{}
	for _, d := range decisions {
		found[d.Word] = remark{d.Word, string(d.Verdict), string(d.Class), d.Note}
	}
	if want := s.remarks.after(said); !maps.Equal(found, want) && (endedWell || !maps.Equal(found, s.remarks)) {
		s.Fatalf("after %v the run has %v, want %v", said, found, want)
	}
	s.remarks = found
}

func (s *session) importFile() {
	said, table := s.say()
	s.write("verdicts.tsv", table)
	s.settle(said, s.run("review", "run", "--import", "verdicts.tsv"))
}

func (s *session) editByHand() {
	said, table := s.say()
	earlier, _ := os.ReadFile(s.path("run/" + runs.DecisionsFile))
	s.write("run/"+runs.DecisionsFile, string(earlier)+"\n"+strings.TrimSuffix(table, "\n"))
	s.settle(said, true)
}

func (s *session) review() {
	server := s.command("review", "run")
	output, err := server.StdoutPipe()
	s.must(err)
	s.must(server.Start())
	var address string
	_, err = fmt.Fscanln(output, &address)
	s.must(err)
	folder, err := filepath.EvalSymlinks(s.path("run"))
	s.must(err)
	digest := sha256.Sum256([]byte(folder))
	said, _ := s.say()
	body, err := json.Marshal(said)
	s.must(err)
	endedWell := s.perhapsKilled("post", server.Process, func() error {
		response, err := http.Post(fmt.Sprintf("%sdecisions/%x", address, digest[:8]), "application/json", bytes.NewReader(body))
		if err != nil {
			return err
		}
		defer response.Body.Close()
		if message, _ := io.ReadAll(response.Body); response.StatusCode != http.StatusNoContent {
			s.Fatal(string(message))
		}
		return nil
	})
	_ = server.Process.Kill()
	_ = server.Wait() // it was killed
	s.settle(said, endedWell)
}

// discover adds a day to the corpus, and makes the run anew or continues it.
func (s *session) discover(how string) {
	s.days++
	var text string
	for i, word := range reviewedWords[:3] {
		for j, frame := range []string{"我们喜欢%s", "今天买了%s", "%s很好", "%s今天"} {
			text += fmt.Sprintf("%d，"+frame+"。\n", 100*s.days+10*i+j, word)
		}
	}
	s.write(fmt.Sprintf("corpus/%d.txt", s.days), text)
	endedWell := s.run("discover", "corpus", "-l", "known.txt", "--method", "classic", how, "run")
	run, err := runs.Open(s.path("run"))
	s.must(err)
	found := run.Record.Corpus.Documents
	if found != int64(s.days) && (endedWell || found != s.documents) {
		s.Fatalf("the run has %d documents, had %d and was given %d", found, s.documents, s.days)
	}
	s.documents = found
	s.settle(nil, true)
}

func (s *session) checkExportAndLexicon() {
	var file bytes.Buffer
	s.must(export.Run(s.path("run"), export.Options{Format: "json", Sort: "rank"}, &file, func(string) {}))
	var listed []remark
	s.must(json.Unmarshal(file.Bytes(), &listed))
	words, err := runs.LoadLexicon([]string{s.path("run")}, nil)
	s.must(err)
	for _, word := range reviewedWords {
		said := s.remarks[word]
		want := said.Verdict == "accept" || said.Verdict != "reject" && slices.Contains(reviewedWords[:3], word)
		at := slices.IndexFunc(listed, func(r remark) bool { return r.Word == word })
		if _, isKnown := words.Find(word); isKnown != want || at >= 0 != want {
			s.Fatalf("%s with %v: in the lexicon %t, exported %t", word, said, isKnown, at >= 0)
		}
		if want && (listed[at].Note != said.Note || listed[at].Class == "idiom" != (said.Class == "idiom")) {
			s.Fatalf("%v is exported as %v", said, listed[at])
		}
	}
}
