package corpus_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"example.com/shengci/corpus"
)

// bzipped is "不想躺平\n" from bzip2, for which Go has no writer.
const bzipped = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x86\x3a\xb2\x4a\x00\x00\x04\xc0\x49\x00\x10\x08\x02\x08\x70\x07\x40\x20\x00\x31\x00\xd3\x4d\x04\x03\x43\x25\x11\x83\x8a\x46\x12\xf1\x77\x24\x53\x85\x09\x08\x63\xab\x24\xa0"

func TestCompressionIsToldByContent(t *testing.T) {
	const text = "不想躺平\n"
	for kind, content := range map[string]string{
		"gzip": gzipped(text), "zstd": zstded(text), "bzip2": bzipped, "xz": xzed(text),
		"zip": zipped("a", text), "tar": tarred("a", text), "not packed": text,
		"gzip members": gzipped(text[:4]) + gzipped(text[4:]) + "\x00\x00",
		"zstd frames":  zstded(text[:4]) + zstded(text[4:]),
		"nested":       xzed(tarred("a.zip", zipped("b.gz", gzipped(text)))),
	} {
		t.Run(kind, func(t *testing.T) {
			for _, name := range []string{"-", "a.txt", "a.gz"} {
				read(t, corpus.Options{}, name, content).wantClean(t, text)
			}
		})
	}
}

func TestPackedEqualsUnpacked(t *testing.T) {
	files := []string{
		".hidden/a.txt", story, "2024-02/a.md", "# 标题\n[原文](https://example.com/a)", "2024-02/b.png", picture,
		"2024-02.txt", encoded(simplifiedchinese.GBK, story), "__MACOSX/._a.md", picture, "c.jsonl", `{"text":"躺平","date":"2023-01-05"}`,
	}
	unpacked := readPaths(t, corpus.Options{}, folder(t, files...))
	equal(t, unpacked.docs, []doc{
		{"news/2024-02/a.md", "2024-02", "标题\n原文"}, {"news/2024-02.txt", "2024-02", story}, {"news/c.jsonl", "2023-01-05", "躺平"},
	})
	shuffled := append(files[6:len(files):len(files)], files[:6]...)
	for _, archive := range []string{gzipped(tarred(files...)), tarred(files[:6]...) + tarred(files[6:]...), zipped(shuffled...)} {
		packed := read(t, corpus.Options{}, "news", archive)
		equal(t, packed, unpacked)
	}
}

func TestALargeZipOnStdinLeavesNoTemporaryFile(t *testing.T) {
	var text strings.Builder
	for i := range 100_000 {
		text.WriteRune(rune(0x4E00 + i*i%20_011))
	}
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	read(t, corpus.Options{}, "-", zipped("a.txt", text.String())).wantClean(t, text.String())
	equal(t, listed(t, []string{temporary}), nil)
}

func TestMemberNamesInCodePages(t *testing.T) {
	for name, stored := range map[string]string{
		"小说/新闻.txt": encoded(simplifiedchinese.GBK, "小说/新闻.txt"),
		"新聞/體育.txt": encoded(traditionalchinese.Big5, "新聞/體育.txt"),
		"财经/股票.txt": `.\财经\股票.txt`,
	} {
		for _, archive := range []string{zipped(stored, story), tarred(stored, story)} {
			equal(t, read(t, corpus.Options{}, "a", archive).docs, []doc{{"a/" + name, "", story}})
		}
	}
}

func TestCutArchivesAreErrors(t *testing.T) {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, "第%d条新闻。\n", i*i)
	}
	archive := tarred("a.txt", text.String(), "b.txt", story)
	for kind, content := range map[string]string{
		"gzip": gzipped(archive), "zstd": zstded(archive), "xz": xzed(archive), "bzip2": bzipped,
		"zip": zipped("a.txt", text.String()), "tar": archive[:len(archive)-1024],
	} {
		for _, size := range []int{len(content) / 2, len(content) - 3} {
			read(t, corpus.Options{}, "news", content[:size]).wantError(t, "cannot read news", "damaged "+kind)
		}
	}
	read(t, corpus.Options{}, "news", archive[:len(archive)-1024]).wantError(t, "cut short")
	read(t, corpus.Options{}, "a.tar.gz", "\x1e"+gzipped(archive)[1:]).wantError(t, "damaged archive")
}

func TestChecksumsAreVerified(t *testing.T) {
	packed := []byte(gzipped(tarred("a.png", picture, "b.txt", story) + strings.Repeat("\x00", 200_000)))
	packed[len(packed)-6]++
	read(t, corpus.Options{}, "news", string(packed)).wantError(t, "damaged gzip", "checksum")

	var stored bytes.Buffer
	w := zip.NewWriter(&stored)
	must(must(w.CreateHeader(&zip.FileHeader{Name: "a.txt"})).Write([]byte(story)))
	check(t, w.Close())
	read(t, corpus.Options{}, "news", strings.Replace(stored.String(), "躺", "趟", 1)).wantError(t, "news/a.txt", "checksum")
}

func TestUnreadableMembersAreCounted(t *testing.T) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	must(w.CreateRaw(&zip.FileHeader{Name: "a.txt", Flags: 1}))
	must(w.CreateRaw(&zip.FileHeader{Name: "b.txt", Method: 99}))
	must(must(w.Create("c.docx")).Write([]byte(zipped("[Content_Types].xml", "<Types/>"))))
	must(must(w.Create("d.txt")).Write([]byte(story)))
	check(t, w.Close())
	read(t, corpus.Options{}, "a.zip", packed.String()).wantWarning(t, "skipped 3 files", "a.zip/a.txt: it is encrypted")
}

func TestArchiveLimits(t *testing.T) {
	nested := story
	for range 8 {
		nested = gzipped(nested)
	}
	read(t, corpus.Options{}, "a", nested).wantClean(t, story)
	read(t, corpus.Options{}, "a", gzipped(nested)).wantError(t, "nested more than 8 deep")

	if testing.Short() {
		return
	}
	bomb := corpus.Options{Stdin: strings.NewReader(strings.Repeat(zstded(strings.Repeat("哈", 1<<20)), 1000))}
	_, err := corpus.Read(t.Context(), []corpus.File{{Path: "-"}}, bomb, func(corpus.Document) error { return nil })
	result{err: err}.wantError(t, "expands past the limit")
}
