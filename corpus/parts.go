package corpus

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/charset"
)

// A Word file and an EPUB are zips of XML parts that name each other.

func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

func partsByPath(archive *zip.Reader) map[string]*zip.File {
	files := map[string]*zip.File{}
	for _, file := range archive.File {
		files[slashed(file.Name)] = file
	}
	return files
}

// pathFrom resolves the address that one part gives for another.
func pathFrom(part, address string) string {
	address, _, _ = strings.Cut(address, "#")
	if plain, err := url.PathUnescape(address); err == nil {
		address = plain
	}
	if strings.HasPrefix(address, "/") {
		part = ""
	}
	return path.Join("/", path.Dir(part), address)[1:]
}

// eachToken reads a part, which is UTF-8 or UTF-16. Its errors name the part.
func (r *reader) eachToken(part *zip.File, visit func(xml.Token) error) error {
	content, err := part.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", part.Name, err)
	}
	defer content.Close()
	raw, encoding := window.New(r.file.budget.Unpacked(content)), charset.Encoding{Name: charset.UTF8}
	if head := raw.Peek(2); hasMagic(head, "<\x00") {
		encoding.Name = charset.UTF16LE
	} else if hasMagic(head, "\x00<") {
		encoding.Name = charset.UTF16BE
	}
	r.decoder.Reset(raw, encoding)
	r.text.Reset(&r.decoder)
	for in := newTokens(&r.text); err == nil; {
		var token xml.Token
		if token, err = in.next(); err == nil {
			err = cmp.Or(visit(token), r.out.stopped())
		}
	}
	if !errors.Is(err, io.EOF) {
		return fmt.Errorf("%s: %w", part.Name, err)
	}
	if count, _ := r.decoder.Bad(); count > 0 {
		r.out.lose(&r.out.batch.summary.BadBytes, count, r.out.source+": its part "+readableName(part.Name)+" is not valid Unicode")
	}
	return nil
}

func (r *reader) eachElement(part *zip.File, name string, visit func(xml.StartElement)) error {
	return r.eachToken(part, func(token xml.Token) error {
		if e, starts := token.(xml.StartElement); starts && e.Name.Local == name {
			visit(e)
		}
		return nil
	})
}
