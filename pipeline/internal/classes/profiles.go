package classes

import (
	"sync"
	"unicode/utf8"

	"example.com/shengci/internal/stage/tags"
)

// The model trains on a few thousand of a large lexicon's words, too few to meet each
// character. So each character's record in the whole lexicon is a feature too.

// habit is a character in one place of a word.
type habit struct {
	character rune
	place     int32
}

const (
	opensPair = iota
	endsPair
	opensLonger
	endsLonger
)

// profile counts words by class.
type profile [classCount]float32

func (p *profile) sum() (all float32) {
	for _, count := range p {
		all += count
	}
	return all
}

func habitsOf(word string) [2]habit {
	first, firstSize := utf8.DecodeRuneInString(word)
	last, lastSize := utf8.DecodeLastRuneInString(word)
	if len(word) > firstSize+lastSize {
		return [2]habit{{first, opensLonger}, {last, endsLonger}}
	}
	return [2]habit{{first, opensPair}, {last, endsPair}}
}

// ofBuiltin is counted once, as a program may make many runs.
var ofBuiltin struct {
	sync.Once
	profiles map[habit]*profile
}

func profilesOf(tagger *tags.Tagger) map[habit]*profile {
	if tagger.OwnTags {
		return countProfiles(tagger)
	}
	ofBuiltin.Do(func() { ofBuiltin.profiles = countProfiles(tagger) })
	return ofBuiltin.profiles
}

func countProfiles(tagger *tags.Tagger) map[habit]*profile {
	profiles := map[habit]*profile{}
	teacher, roles := tagger.Teacher()
	for id, role := range roles {
		if role == tags.Untagged {
			continue
		}
		for _, h := range habitsOf(teacher.Word(id)) {
			p := profiles[h]
			if p == nil {
				p = new(profile)
				profiles[h] = p
			}
			p[role.ClassNumber()]++
		}
	}
	return profiles
}

// describeProfiles gives each class's share of the other words that open and end as this one does.
func (d *describer) describeProfiles(word string) {
	const unseenWords, leastShare, weight = 2, 0.05, 3
	teacher, roles := d.tagger.Teacher()
	id, known := teacher.Find(word)
	for _, h := range habitsOf(word) {
		if d.profiles[h] == nil {
			continue
		}
		others := *d.profiles[h]
		if known && roles[id] != tags.Untagged {
			others[roles[id].ClassNumber()]--
		}
		all := others.sum() + unseenWords
		for class, count := range others {
			if count > leastShare*all {
				d.add("profile", weight*count/all, int(h.place), class)
			}
		}
	}
}
