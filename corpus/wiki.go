package corpus

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/shengci/corpus/internal/markup"
	"example.com/shengci/corpus/internal/wikitext"
	"example.com/shengci/internal/base/window"
)

// A MediaWiki dump is a <siteinfo> and then pages, each with one revision or all of them:
//
//	<page><title>岚汐果</title><ns>0</ns><revision><timestamp>2024-03-01T10:00:00Z</timestamp>
//	<text>'''岚汐果'''是[[水果]]。</text></revision></page>

// isWiki also knows one stream of a multistream dump, which has no root.
func isWiki(prefix []byte) bool {
	root := rootName(prefix)
	return root == "mediawiki" || root == "page" && bytes.Contains(prefix, []byte("<revision>"))
}

type wikiPage struct {
	title, namespace string
	isRedirect       bool
	// latest is the revision to read, of those so far.
	latest, revision wikiRevision
}

type wikiRevision struct{ time, model, text string }

// wiki is a dump that is being read.
type wiki struct {
	*reader
	name       string
	namespaces []string
	stripper   wikitext.Stripper
	leftOut    int
}

func (r *reader) readWiki() error {
	w, in := wiki{reader: r, name: r.out.source}, newTokens(&r.text)
	r.out.learnCut(nil)
	var page *wikiPage
	var value []byte
	var key string
	for r.out.stopped() == nil {
		token, err := in.next()
		if err == nil && len(value) > window.MaxRecord {
			err = errLong
		}
		switch token := token.(type) {
		case xml.StartElement:
			if value, key = value[:0], attribute(token, "key"); token.Name.Local == "page" {
				page = new(wikiPage)
			}
		case xml.CharData:
			value = append(value, token...)
		case xml.EndElement:
			switch name := token.Name.Local; {
			case name == "namespace":
				w.addNamespace(key, string(value))
			case page != nil && name == "page":
				w.write(page)
				page = nil
			case page != nil:
				page.set(name, value)
			}
			value = value[:0]
		}
		if err != nil {
			return w.finish(err, page)
		}
	}
	return nil
}

func (w *wiki) addNamespace(key, name string) {
	const files, categories, most = "6", "14", 1 << 10
	if len(w.namespaces) == most {
		return
	}
	if w.namespaces = append(w.namespaces, name); key == files || key == categories {
		w.stripper.Hidden = append(w.stripper.Hidden, strings.ToLower(name))
	}
}

func (p *wikiPage) set(element string, value []byte) {
	switch element {
	case "title":
		p.title = string(new(cleaner).clean(value))
	case "ns":
		p.namespace = string(bytes.TrimSpace(value))
	case "redirect":
		p.isRedirect = true
	case "timestamp":
		p.revision.time = string(value)
	case "model":
		p.revision.model = cmp.Or(p.revision.model, string(value)) // any later one is another slot's
	case "text":
		p.revision.text = cmp.Or(p.revision.text, string(new(cleaner).clean(value)))
	case "revision":
		if p.revision.time >= p.latest.time {
			p.latest = p.revision
		}
		p.revision = wikiRevision{}
	}
}

var redirect = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*#(?i:redirect|重定向|重新導向)`) })

// isArticle goes by the title in old dumps, which have no <ns>.
func (w *wiki) isArticle(p *wikiPage) bool {
	prefix, _, hasPrefix := strings.Cut(p.title, ":")
	isMain := p.namespace == "0" || p.namespace == "" && (!hasPrefix || !slices.Contains(w.namespaces, prefix))
	return isMain && cmp.Or(p.latest.model, "wikitext") == "wikitext" && !p.isRedirect && !redirect().MatchString(p.latest.text)
}

func (w *wiki) write(p *wikiPage) {
	if !w.isArticle(p) {
		w.leftOut++
		return
	}
	out := &w.out
	out.source = w.name + "/" + p.title
	defer func() { out.source = w.name }()
	text, err := w.stripper.Strip([]byte(p.latest.text))
	if err != nil {
		out.lose(&out.batch.summary.SkippedRecords, 1, out.source+": "+err.Error())
		return
	}
	out.date = dateInField(p.latest.time)
	out.Write([]byte(p.title))
	out.Break()
	w.records.value.Over(text)
	w.scanner.Scan(&w.records.value, markup.Page, out)
	out.NextDocument()
}

// finish lets a dump be cut short, as the head of one is.
func (w *wiki) finish(err error, open *wikiPage) error {
	if w.leftOut > 0 {
		w.out.unsure("redirects and pages that are no articles were left out: %d", w.leftOut)
	}
	_, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF) && open == nil:
	case errors.Is(err, io.EOF), isSyntax && len(w.text.Peek(1)) == 0:
		w.out.lose(&w.out.batch.summary.SkippedRecords, 1, w.out.place("line", w.text.Line())+"the dump is cut short")
	case isSyntax:
		return fmt.Errorf("damaged MediaWiki dump: %w", err)
	default:
		return fmt.Errorf("line %d: %w", w.text.Line(), err)
	}
	return nil
}
