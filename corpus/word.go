package corpus

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// documentParts returns the members of a Word file that hold its text: the body, and then the notes.
func documentParts(archive *zip.Reader) (parts []*zip.File) {
	for _, pattern := range [...]string{"word/document*.xml", "word/footnotes.xml", "word/endnotes.xml"} {
		for _, file := range archive.File {
			if matches, _ := path.Match(pattern, strings.ReplaceAll(file.Name, `\`, "/")); matches {
				parts = append(parts, file)
			}
		}
	}
	return parts
}

func (r *reader) readDocument(parts []*zip.File, name string) error {
	r.out.beginSource(name)
	for _, part := range parts {
		content, err := part.Open()
		if err == nil {
			r.text.Reset(r.file.budget.Unpacked(content))
			err = cmp.Or(r.readParagraphs(), content.Close())
		}
		if _, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
			return fmt.Errorf("damaged Word file: %s: %w", part.Name, err)
		} else if err != nil {
			return fmt.Errorf("%s: %w", part.Name, err)
		}
	}
	r.out.NextDocument()
	r.out.countFile(true)
	return nil
}

// readParagraphs joins each paragraph's runs with no gap, since Word starts a new one at any edit, even inside a word.
func (r *reader) readParagraphs() error {
	// Readings above characters, text that was moved away, and a text box's copy for older programs.
	isUnseen := func(name xml.Name) bool {
		return name.Local == "rt" || name.Local == "moveFrom" || name.Local == "Fallback"
	}
	in, unseen, inText, inParagraph := newTokens(&r.text), 0, false, false
	for r.out.stopped() == nil {
		token, err := in.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if inText = token.Name.Local == "t"; isUnseen(token.Name) {
				unseen++
			}
		case xml.CharData:
			if inText && unseen == 0 {
				r.out.Write(new(cleaner).clean(token))
				inParagraph = true
			}
		case xml.EndElement:
			switch inText = false; {
			case isUnseen(token.Name):
				unseen--
			case inParagraph && token.Name.Local == "tab":
				r.out.Write([]byte{'\t'})
			case inParagraph && (token.Name.Local == "p" || token.Name.Local == "br" || token.Name.Local == "cr"):
				r.out.Break()
				inParagraph = false
			}
		}
	}
	return nil
}
