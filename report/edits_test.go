package report

import (
	"strings"
	"testing"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
)

func TestNoNoteIsReplacedUnseen(t *testing.T) {
	long := strings.Repeat("长", runs.MaxNoteLength)
	for _, c := range []struct {
		name, stands string
		was          *string
		note, want   string
	}{
		{"seen", "甲", new("甲"), "乙", "乙"},
		{"from an older page", "甲", nil, "乙", "乙"},
		{"unseen", "甲", new(""), "乙", "甲 ‖ 乙"},
		{"sent twice", "甲 ‖ 乙", new(""), "乙", "甲 ‖ 乙"},
		{"erased unseen", "甲", new("丙"), "cleared", "甲"},
		{"erased meanwhile", "cleared", new("丙"), "乙", "乙"},
		{"too long together", long, new(""), "乙", strings.Repeat("长", runs.MaxNoteLength-5) + "… ‖ 乙"},
	} {
		added := reconciled([]runs.Decision{{Word: "绿电", Note: c.stands}},
			[]edit{{Decision: page.Decision{Word: "绿电", Note: c.note}, NoteWas: c.was}})
		equal(t, c.name, added, []runs.Decision{{Word: "绿电", Note: c.want}})
	}
}

func TestAStepCountsOnce(t *testing.T) {
	run, s := sampleRun(t), saver{taken: map[string]bool{}}
	accept := edit{Decision: page.Decision{Word: "绿电", Verdict: runs.Accept}, Step: "1"}
	reject := edit{Decision: page.Decision{Word: "绿电", Verdict: runs.Reject}, Step: "2"}
	for _, e := range []edit{accept, reject, accept} {
		must(t, s.save(run, []edit{e}))
	}
	equal(t, "decisions", decided(t, run), []string{"绿电 reject"})
}
