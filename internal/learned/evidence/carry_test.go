package evidence

import "testing"

func TestSumsStayExactHoweverOftenAStringOccurs(t *testing.T) {
	var table Table
	var r packedRow
	seen := sighting{flags: 1}
	seen.chances[0], seen.chances[1] = yes, 3
	for uses := int64(1); uses <= 70_000; uses++ {
		if r.add(&seen, uses); r.pending == mostPending {
			table.store(&r, table.sumsOf(&r))
		}
		if all := table.sumsOf(&r); all[0] != uses || all[1] != 0 || all[flagCount] != yes*uses || all[flagCount+1] != 3*uses {
			t.Fatalf("after %d uses the sums are %v", uses, all)
		}
		if uses == 30_000 && len(table.fulls) > 0 {
			t.Error("it has full sums too soon")
		}
	}
}
