package unpack

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"testing"
	"testing/iotest"
)

func gzipped(t *testing.T, data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(data); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestNewReaderUndoesEveryLayer(t *testing.T) {
	for _, text := range []string{"", "a", "不想躺平\n"} {
		data := []byte(text)
		for range MaxNesting + 1 {
			r, err := NewReader(iotest.OneByteReader(bytes.NewReader(data)))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := io.ReadAll(r); string(got) != text || errors.Join(err, r.Close()) != nil {
				t.Errorf("got %q, %v; want %q", got, err, text)
			}
			data = gzipped(t, data)
		}
		if _, err := NewReader(bytes.NewReader(data)); !errors.Is(err, ErrNesting) {
			t.Errorf("got %v", err)
		}
	}
}

func TestASourceFailureIsNotDamage(t *testing.T) {
	failure := errors.New("disk gone")
	r, err := NewReader(io.MultiReader(bytes.NewReader(gzipped(t, []byte("不想躺平"))[:15]), iotest.ErrReader(failure)))
	if err == nil {
		_, err = io.ReadAll(r)
	}
	if err == nil || err.Error() != failure.Error() {
		t.Errorf("got %v", err)
	}
}

func TestBudget(t *testing.T) {
	var b Budget
	b.Earn(10)
	if b.Spend(256<<20+2000) != nil || b.Spend(1) == nil {
		t.Error("the limit is not 256 MiB plus 200 times the size")
	}
}
