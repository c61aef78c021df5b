package builtin

import "testing"

// The lists are reached by go:linkname, which builds even if gse renames them.
func TestTheLinkedNamesHoldTheLists(t *testing.T) {
	simplified, traditional := Lists()
	for word, list := range map[string]List{"软件": simplified, "軟件": traditional} {
		entries, tag := 0, ""
		for entry := range list.Entries() {
			if entries++; entry.Word == word && entry.Count > 0 {
				tag = entry.Tag
			}
		}
		if entries < 200_000 || tag != "n" {
			t.Errorf("%d entries, and %s has the tag %q", entries, word, tag)
		}
	}
}
