// Package phrases puts verdicts and their evidence into plain English ("en") or Chinese ("zh").
package phrases

import (
	"fmt"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

type phrase struct{ en, zh string }

func (p phrase) in(lang string) string {
	if lang == "zh" {
		return p.zh
	}
	return p.en
}

// lookUp falls back on the code, which may come from a later release.
func lookUp(table map[string]phrase, code, lang string) string {
	if p, known := table[code]; known {
		return p.in(lang)
	}
	return code
}

var kinds = map[string]phrase{
	string(lexicon.Person):          {"person", "人名"},
	string(lexicon.Transliteration): {"transliteration", "音译"},
	string(lexicon.Affixed):         {"affixed", "派生词"},
	string(lexicon.Compound):        {"compound", "复合词"},
	string(lexicon.Other):           {"other", "其他"},
}

// Kind names a kind of candidate.
func Kind(kind lexicon.Kind, lang string) string { return lookUp(kinds, string(kind), lang) }

var classes = map[string]phrase{
	string(lexicon.PersonClass):       {"person", "人名"},
	string(lexicon.PlaceClass):        {"place", "地名"},
	string(lexicon.OrganisationClass): {"organisation", "机构名"},
	string(lexicon.NameClass):         {"name", "其他专名"},
	string(lexicon.NounClass):         {"noun", "名词"},
	string(lexicon.VerbClass):         {"verb", "动词"},
	string(lexicon.AdjectiveClass):    {"adjective", "形容词"},
	string(lexicon.IdiomClass):        {"idiom", "熟语"},
	string(lexicon.OtherClass):        {"other", "其他"},
}

// Class names a class.
func Class(class lexicon.Class, lang string) string { return lookUp(classes, string(class), lang) }

var stages = map[string]phrase{
	"counted":                           {"strings counted", "统计的字串"},
	string(lexicon.ByCount):             {"frequent enough", "达到频次"},
	string(lexicon.ByFunctionCharacter): {"free of function characters", "不含功能字"},
	string(lexicon.ByPhrase):            {"not phrases", "不是短语"},
	string(lexicon.ByProposal):          {"with names and affixed words", "加上人名与派生词"},
	string(lexicon.ByOverlap):           {"after overlaps", "扣除重叠后"},
	string(lexicon.ByConfidence):        {"confident enough", "达到置信度"},
	string(lexicon.ByDecision):          {"after people's verdicts", "人工审定后"},
}

// Stage describes what is left after a step of the funnel.
func Stage(name, lang string) string { return lookUp(stages, name, lang) }

// Verdict says in one sentence why a candidate was accepted or dropped.
func Verdict(c lexicon.Candidate, record runs.Record, lang string) string {
	say := func(en, zh string, args ...any) string { return fmt.Sprintf(phrase{en, zh}.in(lang), args...) }
	limits := record.Thresholds
	least := limits.MinCount
	if record.Settings.Method == "classic" && (c.Kind == lexicon.Person || c.Kind == lexicon.Affixed) {
		least = limits.MinProposedCount
	}
	switch {
	case c.Rule == lexicon.ByDecision && c.Accepted:
		return say("Accepted by a person.", "人工收录。")
	case c.Rule == lexicon.ByDecision:
		return say("Rejected by a person.", "人工排除。")
	case c.Rule == lexicon.ByConfidence && c.Accepted:
		return say("Accepted: its confidence of %.2f reaches the cut-off of %.2f.",
			"收录：置信度 %.2f，达到阈值 %.2f。", c.Confidence, limits.MinConfidence)
	case c.Rule == lexicon.ByConfidence:
		return say("Dropped: its confidence of %.3f is below the cut-off of %.2f.",
			"未收录：置信度 %.3f，低于阈值 %.2f。", c.Confidence, limits.MinConfidence)
	case c.Rule == lexicon.ByFunctionCharacter:
		return say("Dropped: it has a function character.", "未收录：含有功能字。")
	case c.Rule == lexicon.ByPhrase:
		return say("Dropped as a phrase: one of its characters is a common word by itself.",
			"未收录：其中有常单独成词的字，应是短语。")
	case c.Rule == lexicon.ByOverlap:
		return say("Dropped: of its %d occurrences, %d belong to longer or overlapping strings.",
			"未收录：出现 %d 次，其中 %d 次属于更长或交叠的字串。", c.RawCount, c.RawCount-c.Count)
	case c.Rule == lexicon.ByProposal && c.Accepted:
		return say("Accepted: it is formed like a name or an affixed word, and its count of %d reaches %d.",
			"收录：形似人名或派生词，频次 %d，达到阈值 %d。", c.Count, least)
	case c.Accepted:
		return say("Accepted: its count of %d reaches the minimum of %d.", "收录：频次 %d，达到阈值 %d。", c.Count, least)
	}
	return say("Dropped: its count of %d is below the minimum of %d.", "未收录：频次 %d，低于阈值 %d。", c.Count, least)
}
