package corpus

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"fmt"
)

// An EPUB is a zip. Its container names a package, whose manifest lists the files and whose spine orders the chapters.

const (
	containerPath  = "META-INF/container.xml"
	encryptionPath = "META-INF/encryption.xml"
	maxBookItems   = 1 << 18
)

var errManyItems = fmt.Errorf("it lists more than %d files", maxBookItems)

// book is what a package says.
type book struct {
	date string
	// paths has the manifest's files by their ids, and spine the chapters' ids.
	paths map[string]string
	spine []string
}

func (r *reader) readBook(files map[string]*zip.File, name string, depth int) error {
	r.out.beginSource(name)
	b, err := r.readPackage(files)
	if err != nil {
		return fmt.Errorf("damaged EPUB: %w", err)
	}
	locked := map[*zip.File]bool{}
	if list := files[encryptionPath]; list != nil {
		err := r.eachElement(list, "CipherReference", func(e xml.StartElement) {
			locked[files[pathFrom("", attribute(e, "URI"))]] = true
		})
		if err != nil {
			return fmt.Errorf("damaged EPUB: %w", err)
		}
	}
	defer func(outer served) { r.served = outer }(r.served)
	seen := map[*zip.File]bool{}
	for _, id := range b.spine {
		chapter, source := files[b.paths[id]], name+"/"+readableName(cmp.Or(b.paths[id], id))
		switch r.served = (served{extension: ".xhtml", date: b.date}); {
		case chapter == nil:
			r.out.skipFile(source, "the book names this chapter, but lacks it")
		case locked[chapter]:
			r.out.skipFile(source, "it is encrypted (DRM)")
		case !seen[chapter]:
			seen[chapter], err = true, r.readZipMember(chapter, source, depth+1)
		}
		if err := cmp.Or(err, r.out.stopped()); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readPackage(files map[string]*zip.File) (b book, err error) {
	at := "" // of several renditions, the first is the book
	err = r.eachElement(files[containerPath], "rootfile", func(e xml.StartElement) {
		at = cmp.Or(at, pathFrom("", attribute(e, "full-path")))
	})
	if err != nil || files[at] == nil {
		return b, cmp.Or(err, fmt.Errorf("it lacks the package %q that %s names", at, containerPath))
	}
	b.paths = map[string]string{}
	inDate := false
	err = r.eachToken(files[at], func(token xml.Token) error {
		if text, isText := token.(xml.CharData); isText && inDate {
			b.date = cmp.Or(b.date, dateInField(string(text)))
		}
		e, _ := token.(xml.StartElement)
		switch inDate = e.Name.Local == "date" && attribute(e, "event") != "modification"; e.Name.Local {
		case "item":
			b.paths[attribute(e, "id")] = pathFrom(at, attribute(e, "href"))
		case "itemref":
			b.spine = append(b.spine, attribute(e, "idref"))
		}
		if max(len(b.paths), len(b.spine)) > maxBookItems {
			return errManyItems
		}
		return nil
	})
	if err == nil && b.spine == nil {
		err = fmt.Errorf("%s names no chapters", at)
	}
	return b, err
}
