package report

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"example.com/shengci/internal/run/runs"
)

const (
	readTimeout = 30 * time.Second
	// stopTimeout is how long a verdict that is being saved has to finish.
	stopTimeout = time.Second
)

// Serve serves the run's review page on 127.0.0.1 until ctx is done, and then
// returns nil. Port 0 picks a free one, and the same for a run each time if it can, so that open pages
// find it again. It calls ready with the page's address once it is listening.
// Each verdict is on disk before the page is told so.
func Serve(ctx context.Context, run string, port int, ready func(address string)) error {
	handler, err := newReviewer(run)
	if err != nil {
		return err
	}
	_ = runs.UpdateLexicon(run) // after edits by hand; a folder that cannot be written can still be looked at
	listener, err := listen(port, handler.usualPort)
	if err != nil {
		return err
	}
	server := &http.Server{Handler: handler, ReadTimeout: readTimeout}
	defer server.Close()
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	ready("http://" + listener.Addr().String() + "/")
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopTimeout)
		defer cancel()
		_ = server.Shutdown(grace) // a browser's spare connection may outlast it
		return nil
	}
}

// A run's usual port lies below those that systems hand out to clients.
const firstPort, usualPorts, portsTried = 20_000, 10_000, 8

func listen(port, usual int) (net.Listener, error) {
	on := func(port int) (net.Listener, error) {
		return net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	}
	for i := 0; port == 0 && i < portsTried; i++ {
		if listener, err := on(usual + i); err == nil {
			return listener, nil
		}
	}
	return on(port)
}

// reviewer serves the page, the endpoint and some paths under that, and maps none to a file.
type reviewer struct {
	run string
	// endpoint depends on the folder, so that a tab left open cannot post its
	// verdicts into another run that is later served on the same port.
	endpoint  string
	usualPort int
	written   lastPage
	searched  lastSearch
	saver     saver
}

func newReviewer(run string) (*reviewer, error) {
	folder, err := filepath.Abs(run)
	if err != nil {
		return nil, err
	}
	if target, err := filepath.EvalSymlinks(folder); err == nil {
		folder = target
	}
	digest := sha256.Sum256([]byte(folder))
	v := &reviewer{
		run: run, endpoint: fmt.Sprintf("/decisions/%x", digest[:8]), saver: saver{taken: map[string]bool{}},
		usualPort: firstPort + int(binary.BigEndian.Uint32(digest[:])%usualPorts),
	}
	_, err = v.written.page(run, v.endpoint) // a damaged run is better refused now than in the browser
	return v, err
}

func (v *reviewer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Security-Policy", "frame-ancestors 'none'")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	switch {
	case !fromOwnPage(r):
		http.Error(w, "this server answers only its own page, at 127.0.0.1 or localhost", http.StatusForbidden)
	case r.URL.Path == "/" && (r.Method == http.MethodGet || r.Method == http.MethodHead):
		v.servePage(w)
	case r.URL.Path == v.endpoint && r.Method == http.MethodPost:
		v.saveDecisions(w, r)
	case r.URL.Path == v.endpoint+"/standing" && r.Method == http.MethodGet:
		v.serveStanding(w, r)
	case r.URL.Path == v.endpoint+"/known" && r.Method == http.MethodGet:
		v.serveKnown(w, r)
	case r.URL.Path == v.endpoint+"/lines" && r.Method == http.MethodGet:
		v.serveLines(w, r)
	case r.URL.Path == v.endpoint+"/passage" && r.Method == http.MethodGet:
		v.servePassage(w, r)
	case r.Method == http.MethodPost || strings.HasPrefix(r.URL.Path, "/decisions/"):
		http.Error(w, "this page belongs to another run than the one being served", http.StatusNotFound)
	default:
		http.NotFound(w, r)
	}
}

// fromOwnPage keeps out other web sites. A foreign Host is a name of theirs that
// resolves to loopback, and a foreign Origin is their page posting here. Any port
// will do, since an SSH tunnel changes it.
func fromOwnPage(r *http.Request) bool {
	switch strings.ToLower((&url.URL{Host: r.Host}).Hostname()) {
	case "127.0.0.1", "::1", "localhost":
		origin := r.Header.Get("Origin")
		return origin == "" || strings.EqualFold(origin, "http://"+r.Host)
	}
	return false
}

func (v *reviewer) servePage(w http.ResponseWriter) {
	html, err := v.written.page(v.run, v.endpoint)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(html) // fails only if the browser has left
}

// lastPage spares writing the page for each tab, for as long as the run's files stay as they are.
type lastPage struct {
	mutex   sync.Mutex
	version string
	html    []byte
}

func (p *lastPage) page(run, endpoint string) ([]byte, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	version := runs.Version(run, runs.RecordFile, runs.CandidatesFile, runs.TermsFile, runs.DecisionsFile)
	if version != p.version {
		var html bytes.Buffer
		if err := writePage(&html, run, endpoint); err != nil {
			return nil, err
		}
		p.version, p.html = version, html.Bytes()
	}
	return p.html, nil
}
