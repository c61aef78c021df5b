package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"slices"
	"sync"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
)

const maxPostBytes = 64 << 20

// saver takes the edits of all the tabs, a request at a time.
type saver struct {
	mutex sync.Mutex
	taken map[string]bool // by step
	// isAhead says that the decisions have something that the lexicon's file may lack.
	isAhead bool
}

func (s *saver) save(run string, edits []edit) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if edits = slices.DeleteFunc(edits, func(e edit) bool { return e.Step != "" && s.taken[e.Step] }); len(edits) > 0 {
		err := runs.AmendDecisions(run, func(earlier []runs.Decision) []runs.Decision { return reconciled(earlier, edits) })
		if err != nil {
			return err
		}
	}
	for _, e := range edits {
		s.taken[e.Step], s.isAhead = true, s.isAhead || e.Verdict != ""
	}
	if !s.isAhead {
		return nil
	}
	err := runs.UpdateLexicon(run)
	s.isAhead = err != nil
	return err
}

func (v *reviewer) saveDecisions(w http.ResponseWriter, r *http.Request) {
	if edits, err := postedEdits(w, r); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	} else if err := v.saver.save(v.run, edits); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	} else {
		w.WriteHeader(http.StatusNoContent)
	}
}

func postedEdits(w http.ResponseWriter, r *http.Request) (edits []edit, err error) {
	// No HTML form can send this type, even from a browser that names no Origin.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return nil, errors.New("expected application/json")
	}
	if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxPostBytes)).Decode(&edits); err != nil {
		return nil, fmt.Errorf("expected a list of decisions: %w", err)
	}
	for i := range edits {
		edits[i].Note = runs.CleanNote(edits[i].Note)
		if err := runs.Decision(edits[i].Decision).Check(); err != nil {
			return nil, err
		}
	}
	return edits, nil
}

// standing is what the tabs follow.
type standing struct {
	Version   string          `json:"version"`
	Decisions []page.Decision `json:"decisions"`
	// ReadOnly says why nothing can be saved, if that is so.
	ReadOnly string `json:"readOnly"`
}

// serveStanding sends nothing to a tab that has the present version. Tabs ask again and again and hold no
// request open: a browser allows a server six connections, so a seventh tab could then not save.
func (v *reviewer) serveStanding(w http.ResponseWriter, r *http.Request) {
	now := standing{Version: runs.Version(v.run, runs.DecisionsFile)}
	if now.Version == r.URL.Query().Get("version") {
		w.WriteHeader(http.StatusNoContent)
		return
	}
	if err := runs.CheckWritable(v.run); err != nil {
		now.ReadOnly = err.Error()
	}
	decisions, err := runs.ReadDecisions(v.run)
	now.Decisions = page.Decisions(decisions)
	reply(w, now, err)
}
