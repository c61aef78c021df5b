package corpus_test

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/shengci/corpus"
)

func listed(t *testing.T, paths []string, skip ...string) (names []string) {
	t.Helper()
	files, err := corpus.List(paths, skip...)
	check(t, err)
	for _, file := range files {
		names = append(names, file.Name)
	}
	return names
}

func TestListOrderAndOmissions(t *testing.T) {
	root := folder(t, "财经/2.txt", "", "体育/10.txt", "", "体育/9.txt", "", "B.txt", "", "a.txt", "",
		".git/config", "", ".DS_Store", "", "__MACOSX/a.txt", "", "~$a.xlsx", "", "out/notes.txt", "",
		"old/run.json", "", "old/candidates.arrow", "", "jog/run.json", "")
	want := []string{"news/B.txt", "news/a.txt", "news/jog/run.json", "news/体育/10.txt", "news/体育/9.txt", "news/财经/2.txt"}
	equal(t, listed(t, []string{root}, filepath.Join(root, "out"), "", "missing"), want)
	t.Chdir(root)
	equal(t, listed(t, []string{".", "a.txt", root}, "out"), want)
	equal(t, listed(t, []string{"-", ".DS_Store", "-"}), []string{"stdin", ".DS_Store"})
}

func TestListFollowsLinksOnce(t *testing.T) {
	root := folder(t, "a/1.txt", "躺平")
	for link, target := range map[string]string{"a/loop": "..", "b": "a", "c.txt": "a/1.txt", "d.txt": "gone"} {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Skip(err)
		}
	}
	r := readPaths(t, corpus.Options{}, root)
	equal(t, r.docs, []doc{{"news/a/1.txt", "", "躺平"}})
	r.wantWarning(t, "skipped 1 file: news/d.txt")
}

func TestListNamesAMissingPath(t *testing.T) {
	_, err := corpus.List([]string{"no-such-folder"})
	result{err: err}.wantError(t, "cannot read no-such-folder")
}

func TestListRefusesOnlyARun(t *testing.T) {
	_, err := corpus.List([]string{folder(t, "run.json", "", "candidates.arrow", "")})
	result{err: err}.wantError(t, "not a corpus")
}

func TestAJobsOwnFilesAreLeftOut(t *testing.T) {
	files := []string{
		"_posts/a.md", "博文", "job/_day=3/part-0", "躺平", "job/_delta_log/0.json", `{"text":"日志"}`, "job/_SUCCESS", "",
		"job/_temporary/0/part-1", "草稿", "job/part-2._COPYING_", "一半", "job/part-3", "内卷",
	}
	readPaths(t, corpus.Options{}, folder(t, append(files, "job/_started_17", "开始")...)).wantClean(t, "博文", "躺平", "内卷")
	read(t, corpus.Options{}, "-", tarred(files...)).wantClean(t, "博文", "躺平", "内卷")
	readPaths(t, corpus.Options{}, filepath.Join(folder(t, files...), "job/_temporary")).wantClean(t, "草稿")
}
