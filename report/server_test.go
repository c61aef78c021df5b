package report

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
)

const oneVerdict = `[{"word":"绿电","verdict":"accept"}]`

func TestServerAnswersOnlyItsOwnPage(t *testing.T) {
	run := sampleRun(t)
	must(t, os.WriteFile(filepath.Join(run, "..", "beside.txt"), []byte("not the run's"), 0o600))
	handler, err := newReviewer(run)
	must(t, err)
	other, err := newReviewer(sampleRun(t))
	must(t, err)

	const own, json = "127.0.0.1:8000", "application/json"
	for _, test := range []struct {
		name, method, path, host, origin, kind, body string
		want                                         int
	}{
		{"page", "GET", "/", own, "", "", "", 200},
		{"by name", "GET", "/", "LocalHost:9", "", "", "", 200},
		{"by IPv6", "GET", "/", "[::1]:9", "", "", "", 200},
		{"foreign host", "GET", "/", "site.example:8000", "", "", "", 403},
		{"host that starts like ours", "GET", "/", "127.0.0.1.site.example", "", "", "", 403},
		{"no host", "GET", "/", "", "", "", "", 403},
		{"foreign origin reads", "GET", "/", own, "http://site.example", "", "", 403},
		{"foreign origin posts", "POST", handler.endpoint, own, "http://site.example", json, oneVerdict, 403},
		{"foreign host and origin", "POST", handler.endpoint, "site.example", "http://site.example", json, oneVerdict, 403},
		{"another port's page", "POST", handler.endpoint, own, "http://127.0.0.1:8001", json, oneVerdict, 403},
		{"a file's page", "POST", handler.endpoint, own, "null", json, oneVerdict, 403},
		{"another run's page", "POST", other.endpoint, own, "http://" + own, json, oneVerdict, 404},
		{"a form", "POST", handler.endpoint, own, "", "text/plain", oneVerdict, 400},
		{"cut short", "POST", handler.endpoint, own, "", json, oneVerdict[:20], 400},
		{"too long", "POST", handler.endpoint, own, "", json, strings.Repeat(" ", maxPostBytes) + oneVerdict, 400},
		{"one bad of two", "POST", handler.endpoint, own, "", json, `[{"word":"甲","verdict":"accept"},{"word":"乙","verdict":"so-so"}]`, 400},
		{"two lines in a word", "POST", handler.endpoint, own, "", json, `[{"word":"甲\n乙","verdict":"accept"}]`, 400},
		{"a run's file", "GET", "/run.json", own, "", "", "", 404},
		{"above the run", "GET", "/../beside.txt", own, "", "", "", 404},
		{"above the run, escaped", "GET", "/%2e%2e%2fbeside.txt", own, "", "", "", 404},
	} {
		request := httptest.NewRequest(test.method, test.path, strings.NewReader(test.body))
		request.Host = test.host
		request.Header.Set("Origin", test.origin)
		request.Header.Set("Content-Type", test.kind)
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, request)
		equal(t, test.name, response.Code, test.want)
	}
	equal(t, "decisions after refusals", decided(t, run), nil)
}

// TestVerdictSurvivesAKill runs the server in a second copy of the test program.
func TestVerdictSurvivesAKill(t *testing.T) {
	const variable = "SHENGCI_TEST_SERVE"
	if run := os.Getenv(variable); run != "" {
		must(t, Serve(t.Context(), run, 0, func(address string) { fmt.Println(address) }))
		return
	}
	run := sampleRun(t)
	server := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
	server.Env = append(os.Environ(), variable+"="+run)
	output, err := server.StdoutPipe()
	must(t, err)
	must(t, server.Start())
	var address string
	_, err = fmt.Fscanln(output, &address)
	must(t, err)
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("serving on %s", address)
	}
	handler, err := newReviewer(run)
	must(t, err)
	response, err := http.Post(address+handler.endpoint[1:], "application/json", strings.NewReader(oneVerdict))
	must(t, err)
	defer response.Body.Close()
	must(t, server.Process.Kill())
	equal(t, "killed", server.Wait() != nil, true)

	equal(t, "status", response.StatusCode, http.StatusNoContent)
	equal(t, "decisions", decided(t, run), []string{"绿电 accept"})
	must(t, runs.AppendDecisions(run, runs.Decision{Word: "绿电", Verdict: runs.Reject})) // no lock was left behind
}

func TestDamagedRunIsRefusedBeforeListening(t *testing.T) {
	run := sampleRun(t)
	must(t, os.Truncate(filepath.Join(run, runs.CandidatesFile), 100))
	for _, err := range []error{Serve(t.Context(), run, 0, func(string) { t.Fatal("listening") }), WritePage(io.Discard, run)} {
		if err == nil || !strings.Contains(err.Error(), runs.CandidatesFile) {
			t.Errorf("got %v, want an error that names the file", err)
		}
	}
}
