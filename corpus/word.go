package corpus

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"example.com/shengci/internal/base/window"
)

// documentParts returns the members of a Word file that hold its text: the body, and then the notes.
func documentParts(archive *zip.Reader) (parts []*zip.File) {
	for _, pattern := range [...]string{"word/document*.xml", "word/footnotes.xml", "word/endnotes.xml"} {
		for _, file := range archive.File {
			if matches, _ := path.Match(pattern, slashed(file.Name)); matches {
				parts = append(parts, file)
			}
		}
	}
	return parts
}

func (r *reader) readDocument(parts []*zip.File, files map[string]*zip.File, name string, depth int) error {
	r.out.beginSource(name)
	styles, err := r.readStyles(files["word/styles.xml"])
	var inserted []string
	for i := 0; i < len(parts) && err == nil; i++ {
		p := paragraphs{out: &r.out, styles: styles, chunks: map[string]bool{}}
		if err = r.eachToken(parts[i], p.take); err == nil && len(p.chunks) > 0 {
			var paths []string
			paths, err = r.chunkPaths(files, slashed(parts[i].Name), p.chunks)
			inserted = append(inserted, paths...)
		}
		p.writeBoxes()
	}
	if _, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
		return fmt.Errorf("damaged Word file: %w", err)
	} else if err != nil {
		return err
	}
	r.out.NextDocument()
	r.out.countFile(true)
	for _, at := range inserted {
		switch source := name + "/" + readableName(at); {
		case files[at] == nil:
			r.out.skipFile(source, "the document takes in this part, but lacks it")
		case strings.HasPrefix(extension(at), ".mht"):
			r.out.skipFile(source, "a web archive, which is not supported: open the document in Word and save it again")
		default:
			if err := r.readZipMember(files[at], source, depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}

// chunkPaths finds the files, in other formats, that a part takes in by the ids of its altChunk elements.
func (r *reader) chunkPaths(files map[string]*zip.File, part string, ids map[string]bool) (paths []string, err error) {
	if relations := files["word/_rels/"+path.Base(part)+".rels"]; relations != nil {
		err = r.eachElement(relations, "Relationship", func(e xml.StartElement) {
			if id := attribute(e, "Id"); ids[id] {
				paths = append(paths, pathFrom(part, attribute(e, "Target")))
				delete(ids, id)
			}
		})
	}
	return append(paths, slices.Sorted(maps.Keys(ids))...), err
}

// maxWordNames bounds the styles and the inserted parts that are remembered.
const maxWordNames = 1 << 16

// styles has, for each style that says so itself, whether it hides text, and for each the one that it is based on.
type styles struct {
	hides   map[string]bool
	basedOn map[string]string
}

func (r *reader) readStyles(part *zip.File) (s styles, err error) {
	if part == nil {
		return s, nil
	}
	s = styles{map[string]bool{}, map[string]string{}}
	id := ""
	return s, r.eachToken(part, func(token xml.Token) error {
		switch e, _ := token.(xml.StartElement); {
		case e.Name.Local == "style":
			id = attribute(e, "styleId")
		case id == "" || len(s.hides)+len(s.basedOn) > maxWordNames:
		case e.Name.Local == "basedOn":
			s.basedOn[id] = attribute(e, "val")
		case e.Name.Local == "vanish":
			s.hides[id] = isOn(e)
		}
		return nil
	})
}

func (s styles) hide(id string) bool {
	const longestChain = 32
	for range longestChain {
		if hides, says := s.hides[id]; says || id == "" {
			return hides
		}
		id = s.basedOn[id]
	}
	return false
}

func isOn(property xml.StartElement) bool {
	return !slices.Contains([]string{"0", "false", "off"}, attribute(property, "val"))
}

// paragraphs joins each paragraph's runs with no gap, since Word starts a new one at any edit, even inside a word.
type paragraphs struct {
	out    *output
	styles styles
	chunks map[string]bool

	paragraph
	unseen        int
	inText, inRun bool
	// A text box stands inside a paragraph. Its text waits in boxes, and the paragraphs around it in outer.
	boxes []byte
	outer []paragraph
}

type paragraph struct{ hasText, styleHides, runIsHidden bool }

// isUnseen knows readings above characters, text that was moved away, a text box's copy for older programs, and former styles.
func isUnseen(name string) bool {
	return name == "rt" || name == "moveFrom" || name == "Fallback" || name == "rPrChange" || name == "pPrChange"
}

func (p *paragraphs) take(token xml.Token) error {
	const maxBoxNesting = 100
	switch token := token.(type) {
	case xml.StartElement:
		if p.inText = token.Name.Local == "t"; isUnseen(token.Name.Local) {
			p.unseen++
		} else if p.unseen == 0 {
			p.start(token)
		}
	case xml.CharData:
		if p.inText && p.unseen == 0 {
			p.write(new(cleaner).clean(token))
		}
	case xml.EndElement:
		if p.inText = false; isUnseen(token.Name.Local) {
			p.unseen--
		} else if p.unseen == 0 {
			p.end(token.Name.Local)
		}
	}
	if len(p.outer) > maxBoxNesting || len(p.boxes) > window.MaxRecord || len(p.chunks) > maxWordNames {
		return errors.New("its text boxes or inserted parts are past any real document's: save it as text")
	}
	return nil
}

func (p *paragraphs) start(e xml.StartElement) {
	switch e.Name.Local {
	case "p":
		p.styleHides = false
	case "pStyle":
		p.styleHides = p.styles.hide(attribute(e, "val"))
	case "r":
		p.inRun, p.runIsHidden = true, p.styleHides
	case "rStyle": // one style toggles another
		p.runIsHidden = p.inRun && p.styleHides != p.styles.hide(attribute(e, "val"))
	case "vanish":
		p.runIsHidden = p.inRun && isOn(e)
	case "txbxContent":
		p.outer, p.paragraph, p.inRun = append(p.outer, p.paragraph), paragraph{}, false
	case "altChunk":
		p.chunks[attribute(e, "id")] = true
	}
}

func (p *paragraphs) end(name string) {
	switch {
	case name == "r":
		p.inRun, p.runIsHidden = false, false
	case name == "noBreakHyphen":
		p.write([]byte{'-'})
	case (name == "tab" || name == "ptab") && p.hasText:
		p.write([]byte{'\t'})
	case name == "txbxContent" && len(p.outer) > 0:
		p.paragraph, p.outer = p.outer[len(p.outer)-1], p.outer[:len(p.outer)-1]
	case name == "p" || (name == "br" || name == "cr") && !p.runIsHidden:
		if p.hasText && len(p.outer) > 0 {
			p.boxes = append(p.boxes, '\n')
		} else if p.hasText {
			p.out.Break()
		}
		if p.hasText = false; len(p.outer) == 0 {
			p.writeBoxes()
		}
	}
}

func (p *paragraphs) write(text []byte) {
	if p.runIsHidden {
		return
	}
	if p.hasText = true; len(p.outer) > 0 {
		p.boxes = append(p.boxes, text...)
	} else {
		p.out.Write(text)
	}
}

func (p *paragraphs) writeBoxes() {
	for line := range bytes.Lines(p.boxes) {
		p.out.Write(bytes.TrimSuffix(line, []byte{'\n'}))
		p.out.Break()
	}
	p.boxes = p.boxes[:0]
}
