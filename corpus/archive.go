package corpus

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"

	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/table"
	"example.com/shengci/internal/format/unpack"
)

// isTar checks the first header's checksum, since the oldest tar format has no magic.
func isTar(prefix []byte) bool {
	const headerSize, sumStart, sumEnd = 512, 148, 156
	if len(prefix) < headerSize || prefix[sumEnd-1] > ' ' {
		return false
	}
	if hasMagic(prefix[257:], "ustar\x00") || hasMagic(prefix[257:], "ustar  \x00") {
		return true
	}
	want, err := strconv.ParseUint(string(bytes.Trim(prefix[sumStart:sumEnd], " \x00")), 8, 32)
	sum := uint64(' ') * (sumEnd - sumStart)
	for i, b := range prefix[:headerSize] {
		if i < sumStart || i >= sumEnd {
			sum += uint64(b)
		}
	}
	return err == nil && sum == want
}

func (r *reader) readTar(in *window.Window, name string, depth int) error {
	end := &endWatcher{Reader: in}
	archive := tar.NewReader(end)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			if end.reached {
				return damaged("tar", io.ErrUnexpectedEOF) // it lacks its closing blocks
			}
			if more, err := skipZeros(in); !more {
				return err
			}
			archive = tar.NewReader(end) // another archive was appended
			continue
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return cmp.Or(in.Err(), damaged("tar", err))
		}
		member, visible := memberName(readableName(header.Name))
		if !visible || header.Typeflag != tar.TypeReg && header.Typeflag != tar.TypeGNUSparse {
			continue
		}
		content := &memberReader{Reader: archive, format: "tar", outer: in.Err}
		if err := r.readStream(&sparseMeter{content, &r.file.budget, end, end.read}, name+"/"+member, depth+1); err != nil {
			return err
		}
	}
}

// skipZeros reads through padding, which also makes a compression verify its checksum.
func skipZeros(in *window.Window) (more bool, err error) {
	for held := in.Peek(1); len(held) > 0; held = in.Peek(1) {
		rest := bytes.TrimLeft(held, "\x00")
		if in.Advance(len(held) - len(rest)); len(rest) > 0 {
			return true, nil
		}
	}
	return false, in.Err()
}

// endWatcher counts what is read, and notices a read that finds nothing left.
type endWatcher struct {
	io.Reader
	read    int64
	reached bool
}

func (w *endWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	w.read += int64(n)
	w.reached = w.reached || n == 0 && errors.Is(err, io.EOF)
	return n, err
}

// sparseMeter charges the budget for the bytes of a tar member that are not in the archive.
type sparseMeter struct {
	member  io.Reader
	budget  *unpack.Budget
	archive *endWatcher
	before  int64
}

func (s *sparseMeter) Read(p []byte) (int, error) {
	n, err := s.member.Read(p)
	holes := int64(n) - (s.archive.read - s.before)
	s.before = s.archive.read
	return n, cmp.Or(s.budget.Spend(holes), err)
}

// memberReader words a member's read errors as damage to its archive.
type memberReader struct {
	io.Reader
	format string
	outer  func() error // the failure of what holds the archive, which is the real cause
}

func (m *memberReader) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = cmp.Or(m.outer(), damaged(m.format, err))
	}
	return n, err
}

func damaged(format string, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("damaged %s archive: it is cut short", format)
	}
	return fmt.Errorf("damaged %s archive: %w", format, err)
}

// memberName cleans a member's path, and reports whether a folder walk would have listed it.
func memberName(name string) (string, bool) {
	name = path.Clean("/" + strings.ReplaceAll(name, `\`, "/"))[1:]
	for element := range strings.SplitSeq(name, "/") {
		if isHidden(element) {
			return name, false
		}
	}
	return name, true
}

// readableName decodes a file name that was written in a code page.
func readableName(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	return nameEncoding([]byte(name)).Decode(name)
}

func nameEncoding(names []byte) charset.Encoding {
	guess := charset.Detect(names, true)
	if guess.Name == charset.UTF8 && utf8.Valid(names) || guess.Name == charset.Big5 || guess.Name == charset.Western {
		return guess.Encoding
	}
	return charset.Encoding{Name: charset.GB18030}
}

func isZip(prefix []byte) bool {
	return hasMagic(prefix, "PK\x03\x04") || hasMagic(prefix, "PK\x05\x06")
}

func (r *reader) readZip(content *io.SectionReader, name string, depth int) error {
	archive, err := zip.NewReader(content, content.Size())
	if errors.Is(err, zip.ErrFormat) {
		return errors.New("damaged zip archive: its list of files is missing or broken, as when it is cut short")
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return damaged("zip", err)
	}
	if table.IsWorkbook(archive) {
		return r.readWorkbook(content, archive, name)
	}
	if parts := documentParts(archive); len(parts) > 0 {
		return r.readDocument(parts, name)
	}
	if isOfficeFile(archive) {
		r.out.skipFile(name, "an Office document of a kind that is not supported: save it as DOCX or as text")
		return nil
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	for _, m := range zipMembers(archive) {
		if err := r.readZipMember(m.file, name+"/"+m.name, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// isOfficeFile knows pptx and OpenDocument files, whose XML is mostly styles.
func isOfficeFile(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool {
		return f.Name == "[Content_Types].xml" || f.Name == "META-INF/manifest.xml"
	})
}

type zipMember struct {
	name string
	file *zip.File
}

// zipMembers returns the visible files in the order of a folder walk.
func zipMembers(archive *zip.Reader) []zipMember {
	// Names that are not marked as UTF-8 share one code page, which all of them together tell best.
	var unmarked []byte
	for _, file := range archive.File {
		if file.NonUTF8 {
			unmarked = append(append(unmarked, file.Name...), '\n')
		}
	}
	encoding := nameEncoding(unmarked)
	var members []zipMember
	for _, file := range archive.File {
		name := file.Name
		if file.NonUTF8 {
			name = encoding.Decode(name)
		}
		if name, visible := memberName(name); visible && file.Mode().IsRegular() {
			members = append(members, zipMember{name, file})
		}
	}
	slices.SortStableFunc(members, func(a, b zipMember) int {
		return strings.Compare(strings.ReplaceAll(a.name, "/", "\x00"), strings.ReplaceAll(b.name, "/", "\x00"))
	})
	return members
}

func (r *reader) readZipMember(file *zip.File, name string, depth int) error {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		r.out.skipFile(name, "it is encrypted: unpack the archive first")
		return r.out.stopped()
	}
	content, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		r.out.skipFile(name, fmt.Sprintf("zip method %d is not read: unpack the archive first", file.Method))
		return r.out.stopped()
	}
	if err != nil {
		return damaged("zip", err)
	}
	defer content.Close()
	return r.readStream(r.file.budget.Unpacked(&memberReader{content, "zip", r.out.stopped}), name, depth)
}

// readWhole serves the formats that keep their index at the end. What is not a file on disk
// is first copied to one, which has no name where the system allows, so no kill leaves it behind.
func (r *reader) readWhole(in *window.Window, name string, depth int, read func(*io.SectionReader, string, int) error) error {
	if held := in.Bytes(); in.Ended() {
		return read(io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held))), name, depth)
	}
	if depth == 0 && r.file.disk != nil {
		r.file.budget.Earn(r.file.size - r.file.read)
		return read(io.NewSectionReader(&r.file, 0, r.file.size), name, depth)
	}
	spool, err := os.CreateTemp("", "shengci-*")
	if err != nil {
		return fmt.Errorf("it needs a temporary file: %w", err)
	}
	if os.Remove(spool.Name()) != nil {
		defer os.Remove(spool.Name())
	}
	defer spool.Close()
	size, err := io.Copy(spool, in)
	if err != nil {
		return err
	}
	return read(io.NewSectionReader(spool, 0, size), name, depth)
}
