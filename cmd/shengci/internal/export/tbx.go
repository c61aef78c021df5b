package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strings"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/stage/drafts"
	"example.com/shengci/lexicon"
)

// The termbase follows ISO 30042:2008, with its default data categories.
// The edition of 2019 renamed the elements, and fewer tools read it.
type termbase struct {
	XMLName     xml.Name    `xml:"martif"`
	Type        string      `xml:"type,attr"`
	Language    string      `xml:"xml:lang,attr"`
	Source      string      `xml:"martifHeader>fileDesc>sourceDesc>p"`
	Constraints typed       `xml:"martifHeader>encodingDesc>p"`
	Entries     []termEntry `xml:"text>body>termEntry"`
}

type termEntry struct {
	ID   string    `xml:"id,attr"`
	Sets []langSet `xml:"langSet"`
}

type langSet struct {
	Language   string `xml:"xml:lang,attr"`
	Definition *typed `xml:"descrip"`
	Terms      []term `xml:"tig"`
}

type term struct {
	Text      string   `xml:"term"`
	TermNotes []typed  `xml:"termNote"`
	Context   *sourced `xml:"descripGrp"`
	Class     *typed   `xml:"admin"`
	Note      string   `xml:"note,omitempty"`
}

type sourced struct {
	Text   typed `xml:"descrip"`
	Source typed `xml:"admin"`
}

// typed is a value of one of TBX's data categories.
type typed struct {
	Type string `xml:"type,attr"`
	Text string `xml:",chardata"`
}

// partsOfSpeech are those of TBX-Basic, which tools have menus for.
var partsOfSpeech = map[lexicon.Class]string{
	lexicon.PersonClass: "properNoun", lexicon.PlaceClass: "properNoun", lexicon.OrganisationClass: "properNoun",
	lexicon.NameClass: "properNoun", lexicon.NounClass: "noun", lexicon.VerbClass: "verb", lexicon.AdjectiveClass: "adjective",
	lexicon.IdiomClass: "other", lexicon.OtherClass: "other",
}

func writeTBX(w *bufio.Writer, list list) error {
	base := termbase{Type: "TBX", Language: "zh", Source: "Found by shengci", Constraints: typed{"XCSURI", "TBXXCSV02.xcs"}}
	for i, c := range list.candidates {
		base.Entries = append(base.Entries, termEntry{fmt.Sprint("c", i+1), list.langSets(&c)})
	}
	fmt.Fprint(w, xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	err := encoder.Encode(base)
	fmt.Fprintln(w)
	return err
}

// langSets takes every gloss for English, as most are.
func (l list) langSets(c *lexicon.Candidate) []langSet {
	ofType := func(text, termType string) term {
		return term{Text: terminal.Line(text), TermNotes: []typed{{"termType", termType}}}
	}
	chinese, english := langSet{Language: "zh", Terms: []term{l.headword(c)}}, langSet{Language: "en"}
	if c.Definition != "" {
		chinese.Definition = &typed{"definition", terminal.Line(c.Definition)}
	}
	for _, variant := range c.Variants {
		chinese.Terms = append(chinese.Terms, ofType(variant, "variant"))
	}
	if c.Abbreviation != "" {
		chinese.Terms = append(chinese.Terms, ofType(c.Abbreviation, "abbreviation"))
	}
	if c.Gloss == "" {
		return []langSet{chinese}
	}
	for gloss := range strings.SplitSeq(c.Gloss, drafts.GlossSeparator) {
		if drafts.IsAcronym(gloss) {
			english.Terms = append(english.Terms, ofType(gloss, "acronym"))
		} else {
			english.Terms = append(english.Terms, ofType(gloss, "fullForm"))
		}
	}
	return []langSet{chinese, english}
}

func (l list) headword(c *lexicon.Candidate) term {
	head := term{Text: c.Word, Note: terminal.Line(l.decided[c.Word].Note)}
	if part, isKnown := partsOfSpeech[c.Class]; isKnown {
		head.TermNotes, head.Class = []typed{{"partOfSpeech", part}}, &typed{"keyword", string(c.Class)}
	}
	head.TermNotes = append(head.TermNotes, typed{"pronunciation", phrases.Pinyin(c)})
	if !c.Accepted {
		head.TermNotes = append(head.TermNotes, typed{"administrativeStatus", "deprecatedTerm-admn-sts"})
	}
	if len(c.Examples) > 0 {
		e := c.Examples[0]
		head.Context = &sourced{
			typed{"context", terminal.Line(e.Before + c.Word + e.After)},
			typed{"source", terminal.Line(strings.TrimSpace(e.Source + " " + e.Date))},
		}
	}
	return head
}
