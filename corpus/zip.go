package corpus

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"

	"example.com/shengci/internal/format/table"
)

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
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	if parts := documentParts(archive); len(parts) > 0 {
		return r.readDocument(parts, partsByPath(archive), name, depth)
	}
	if slices.ContainsFunc(archive.File, func(f *zip.File) bool { return slashed(f.Name) == containerPath }) {
		return r.readBook(partsByPath(archive), name, depth)
	}
	if isOfficeFile(archive) {
		r.out.skipFile(name, "an Office document of a kind that is not supported: save it as DOCX or as text")
		return nil
	}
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
