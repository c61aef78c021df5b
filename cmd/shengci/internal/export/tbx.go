package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strings"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/phrases"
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
	ID  string  `xml:"id,attr"`
	Set langSet `xml:"langSet"`
}

type langSet struct {
	Language  string   `xml:"xml:lang,attr"`
	Term      string   `xml:"tig>term"`
	TermNotes []typed  `xml:"tig>termNote"`
	Context   *sourced `xml:"tig>descripGrp"`
	Class     *typed   `xml:"tig>admin"`
	Note      string   `xml:"tig>note,omitempty"`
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
		base.Entries = append(base.Entries, termEntry{fmt.Sprint("c", i+1), list.langSet(&c)})
	}
	fmt.Fprint(w, xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	err := encoder.Encode(base)
	fmt.Fprintln(w)
	return err
}

func (l list) langSet(c *lexicon.Candidate) langSet {
	set := langSet{Language: "zh", Term: c.Word, Note: terminal.Line(l.decided[c.Word].Note)}
	if part, isKnown := partsOfSpeech[c.Class]; isKnown {
		set.TermNotes, set.Class = []typed{{"partOfSpeech", part}}, &typed{"keyword", string(c.Class)}
	}
	set.TermNotes = append(set.TermNotes, typed{"pronunciation", phrases.Pinyin(c)})
	if !c.Accepted {
		set.TermNotes = append(set.TermNotes, typed{"administrativeStatus", "deprecatedTerm-admn-sts"})
	}
	if len(c.Examples) > 0 {
		e := c.Examples[0]
		set.Context = &sourced{
			typed{"context", terminal.Line(e.Before + c.Word + e.After)},
			typed{"source", terminal.Line(strings.TrimSpace(e.Source + " " + e.Date))},
		}
	}
	return set
}
