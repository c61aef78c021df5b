package report

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"sync"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/concordance"
	"example.com/shengci/internal/run/runs"
)

const linesPerPage = 50

// lastSearch spares a search for each page of one concordance.
type lastSearch struct {
	mutex sync.Mutex
	key   searchKey
	lines []concordance.Line
}

type searchKey struct {
	wanted, order string
	run           int
	han           int64
}

func (s *lastSearch) find(ctx context.Context, folder, wanted, order string) ([]concordance.Line, error) {
	run, err := runs.Open(folder)
	if err != nil {
		return nil, err
	}
	text, err := run.StoredText()
	if err != nil {
		return nil, err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if key := (searchKey{wanted, order, run.Record.Run, run.Record.Corpus.Han}); key != s.key {
		lines, err := concordance.Search(ctx, text, wanted)
		if err != nil {
			return nil, err
		}
		concordance.Sort(lines, order)
		s.key, s.lines = key, lines
	}
	return s.lines, nil
}

// placedLine is a line as the page takes it.
type placedLine struct {
	concordance.Line
	concordance.Place
}

func (v *reviewer) serveLines(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	wanted, order := query.Get("q"), cmp.Or(query.Get("sort"), "best")
	page, err := strconv.Atoi(cmp.Or(query.Get("page"), "0"))
	if wanted == "" || !slices.Contains(concordance.Sorts(), order) || err != nil || page < 0 {
		http.Error(w, "expected a string q, and perhaps an order and a page from 0", http.StatusBadRequest)
		return
	}
	lines, err := v.searched.find(r.Context(), v.run, wanted, order)
	pages := (len(lines) + linesPerPage - 1) / linesPerPage
	page = min(page, max(pages-1, 0))
	shown := []placedLine{}
	for _, line := range lines[page*linesPerPage : min((page+1)*linesPerPage, len(lines))] {
		line.Before, line.After = terminal.Line(line.Before), terminal.Line(line.After)
		shown = append(shown, placedLine{line, line.Place})
	}
	reply(w, map[string]any{"total": len(lines), "page": page, "pages": pages, "lines": shown}, err)
}

func (v *reviewer) servePassage(w http.ResponseWriter, r *http.Request) {
	var place concordance.Place
	for name, field := range map[string]*int{"passage": &place.Passage, "from": &place.From, "to": &place.To} {
		var err error
		if *field, err = strconv.Atoi(r.URL.Query().Get(name)); err != nil {
			http.Error(w, "expected the numbers passage, from and to", http.StatusBadRequest)
			return
		}
	}
	line, err := passageAt(v.run, place)
	reply(w, line, err)
}

func passageAt(folder string, place concordance.Place) (line concordance.Line, err error) {
	run, err := runs.Open(folder)
	if err != nil {
		return line, err
	}
	text, err := run.StoredText()
	if err != nil {
		return line, err
	}
	return concordance.Around(text, place)
}

func reply(w http.ResponseWriter, value any, err error) {
	switch {
	case errors.Is(err, concordance.ErrNoSuchPlace):
		http.Error(w, err.Error(), http.StatusNotFound)
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	default:
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(value) // fails only if the browser has left
	}
}
