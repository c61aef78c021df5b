package tags

import "testing"

func TestTagsOfEachSetHaveTheirClass(t *testing.T) {
	for tag, want := range map[string]string{
		"nr": "person", "nrfg": "person", "nsf": "place", "ntc": "organisation", "nz": "name", "n": "noun", "vn": "verb",
		"b": "adjective", "l": "idiom", "j": "other", "NR": "name", "NT": "other", "VA": "adjective", "PROPN": "name", "Nc": "place",
	} {
		if got := Classes()[RoleOf(tag).ClassNumber()]; string(got) != want {
			t.Errorf("%s: got %s, want %s", tag, got, want)
		}
	}
	for _, class := range Classes() {
		if got := Classes()[RoleOf(string(class)).ClassNumber()]; got != class {
			t.Errorf("%s reads as %s", class, got)
		}
	}
}
