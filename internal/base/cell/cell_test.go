package cell

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "躺平": "躺平", "C++": "C++", "'躺": "'躺",
		"=1+1": "'=1+1", " @人": "' @人", "＋1": "'＋1", "'-1": "''-1",
	} {
		if got := Escape(text); got != want || Unescape(got) != text {
			t.Errorf("Escape(%q) = %q, and back %q", text, got, Unescape(got))
		}
	}
}
