// Package tags reads parts of speech, in the tag sets that lexicons come in.
package tags

import (
	"strings"

	"example.com/shengci/lexicon"
)

// Role is a part of speech, as fine as terms and classes need it.
type Role uint8

// The roles.
const (
	Untagged Role = iota
	Person
	Place
	Organisation
	Name
	Noun
	Verb
	Adjective
	Idiom
	// VerbalNoun is a verb that often serves as a noun, as 发展 does.
	VerbalNoun
	// Attributive is an adjective that only classifies, as 民营 does.
	Attributive
	// Phrase is a set phrase that is no idiom.
	Phrase
	Abbreviation
	Quantity
	Time
	Locative
	// Space is a word such as 海上, which unlike a locative stands by itself.
	Space
	Adverb
	// Grammar is conjunctions, prepositions, pronouns and particles.
	Grammar
	Letters
	Other
	Count
)

// wholeTags are those of the Penn Chinese Treebank, Universal Dependencies and Academia Sinica, and plain English names.
var wholeTags = func() map[string]Role {
	roles := map[string]Role{}
	for role, names := range map[Role]string{
		Person: "PER person", Place: "LOC Nc place", Organisation: "ORG organisation organization", Name: "NR PROPN Nb name",
		Noun: "NN NOUN Na noun", Verb: "VV VC VE VERB AUX VA1 VB VCL VD VF VG VI VJ VK VL verb", VerbalNoun: "Nv",
		Adjective: "VA ADJ VH adjective", Attributive: "JJ A", Idiom: "idiom", Quantity: "CD OD M NUM Neu Nf", Time: "NT Nd TIME",
		Locative: "LC Ncd", Adverb: "AD ADV D Dfa", Other: "other X",
		Grammar: "P CC CS PN DT DEC DEG DEV DER AS SP BA LB SB ADP CCONJ SCONJ PRON DET PART Nh Nep Caa Cbb DE T",
	} {
		for name := range strings.FieldsSeq(names) {
			roles[name] = role
		}
	}
	return roles
}()

// prefixes are those of Peking University's set, which jieba, HanLP and ICTCLAS extend. The first that fits holds.
var prefixes = []struct {
	tags string
	role Role
}{
	{"nr", Person}, {"ns", Place}, {"nt ni", Organisation}, {"nz nw", Name}, {"nx eng", Letters}, {"n g", Noun},
	{"vn an", VerbalNoun}, {"v", Verb}, {"a z", Adjective}, {"b", Attributive}, {"i", Idiom}, {"l", Phrase}, {"j", Abbreviation},
	{"m q", Quantity}, {"t", Time}, {"f", Locative}, {"s", Space}, {"d", Adverb}, {"c p r u y e o", Grammar},
}

// RoleOf reads a tag.
func RoleOf(tag string) Role {
	if role, known := wholeTags[tag]; known || tag == "" {
		return role
	}
	for _, p := range prefixes {
		for prefix := range strings.FieldsSeq(p.tags) {
			if strings.HasPrefix(strings.ToLower(tag), prefix) {
				return p.role
			}
		}
	}
	return Other
}

// ClassCount is the number of Classes.
const ClassCount = 9

// Classes lists the classes, in the order of the first roles.
func Classes() []lexicon.Class {
	return []lexicon.Class{
		lexicon.PersonClass, lexicon.PlaceClass, lexicon.OrganisationClass, lexicon.NameClass, lexicon.NounClass,
		lexicon.VerbClass, lexicon.AdjectiveClass, lexicon.IdiomClass, lexicon.OtherClass,
	}
}

// ClassNumber returns the place of the role's class in Classes.
func (r Role) ClassNumber() int {
	switch {
	case r == VerbalNoun:
		return int(Verb - Person)
	case r == Attributive:
		return int(Adjective - Person)
	case r == Phrase:
		return int(Idiom - Person)
	case r >= Person && r <= Idiom:
		return int(r - Person)
	}
	return int(Idiom-Person) + 1
}

// IsName reports whether a class is that of a person, a place or an organisation.
func IsName(class lexicon.Class) bool {
	return class == lexicon.PersonClass || class == lexicon.PlaceClass || class == lexicon.OrganisationClass
}

// Reader is RoleOf for all the tags of a lexicon, which are few and short. The zero value is ready.
type Reader struct {
	recent [256]struct {
		tag  string
		role Role
	}
}

// Of returns a tag's Role.
func (r *Reader) Of(tag string) Role {
	if tag == "" {
		return Untagged
	}
	slot := &r.recent[tag[0]*31+tag[len(tag)-1]*7+uint8(len(tag))]
	if slot.tag != tag {
		slot.tag, slot.role = tag, RoleOf(tag)
	}
	return slot.role
}
