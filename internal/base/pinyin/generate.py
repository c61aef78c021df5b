"""Write phrases.txt, whose format phrases.go specifies. Run it in this folder, after

pip install pypinyin==0.55.0 jieba==0.42.1 opencc==1.4.2
"""

from collections import Counter, defaultdict
from pathlib import Path

import jieba.posseg
from opencc import OpenCC
from pypinyin.phrases_dict import phrases_dict
from pypinyin.pinyin_dict import pinyin_dict

# Their tones in the source follow the next syllable, and dictionaries do not write that.
SANDHI = "一不"
# Idioms give these their full readings, which a new word seldom has.
PARTICLES = "了着的得"
LONGEST = 8
# So many words make a habit.
ENOUGH = 4

Votes = defaultdict[str, Counter[str]]


def readings_of(character: str) -> list[str]:
    return str(pinyin_dict.get(ord(character), "")).split(",")


def majority(votes: Counter[str]) -> str | None:
    reading, count = votes.most_common(1)[0]
    return reading if 3 * count >= 2 * votes.total() else None


def places(phrases: dict[str, list[str]], unsure: set[str]) -> dict[str, str]:
    """Find each character's usual reading at each place in a word. Longer phrases are idioms, and would mislead."""
    votes: Votes = defaultdict(Counter)
    for phrase, readings in phrases.items():
        for i, character in enumerate(phrase):
            if character in unsure and character not in PARTICLES and len(phrase) < 4:
                place = "^" if i == 0 else "-" if i < len(phrase) - 1 else "$" if i == 1 else "+"
                votes[character + place][readings[i]] += 1
                votes[character][readings[i]] += 1
    rows = {}
    for character in unsure & votes.keys():
        everywhere = votes[character]
        usual = majority(everywhere) if everywhere.total() >= ENOUGH else None
        for place in "^-$+":
            here = votes[character + place]
            # One word must do for a character that has few.
            speaks = here.total() >= ENOUGH or 0 < here.total() <= everywhere.total() <= 2 * ENOUGH
            reading = (majority(here) if speaks else None) or usual
            if reading and reading != readings_of(character)[0]:
                rows[character + place] = reading
    return rows


def verbs() -> set[str]:
    """Find the characters that jieba's dictionary has as verbs, alone or in many of their words."""
    jieba.initialize()
    tags: Votes = defaultdict(Counter)
    for word, tag in jieba.posseg.dt.word_tag_tab.items():
        if len(word) == 2:
            tags[word[1]][tag[0]] += 1
    alone = {word for word, tag in jieba.posseg.dt.word_tag_tab.items() if len(word) == 1 and tag in ("v", "vg")}
    return alone | {c for c, seen in tags.items() if seen.total() >= ENOUGH and 2 * seen["v"] >= seen.total()}


def pairs(phrases: dict[str, list[str]], unsure: set[str]) -> dict[str, str]:
    """Find the readings of two characters that stand together inside longer phrases."""
    votes: Votes = defaultdict(Counter)
    for phrase, readings in phrases.items():
        for i in range(len(phrase) - 1):
            pair = phrase[i : i + 2]
            # An idiom breaks in its middle.
            if pair not in phrases and unsure & set(pair) and (len(phrase), i) != (4, 1):
                votes[pair][" ".join(readings[i : i + 2])] += 1
    rows = {pair + "?": reading for pair, seen in votes.items() if (reading := majority(seen))}
    # Before a verb, 重 means "again".
    for verb in verbs():
        if "重" + verb not in phrases:
            rows.setdefault(f"重{verb}?", "chóng " + readings_of(verb)[0])
    return rows


def main() -> None:
    phrases = {
        phrase: [
            readings_of(character)[0] if character in SANDHI else choices[0]
            for character, choices in zip(phrase, readings, strict=True)
        ]
        for phrase, readings in phrases_dict.items()
        if 1 < len(phrase) == len(readings) <= LONGEST
    }
    unsure = {
        character
        for phrase, readings in phrases.items()
        for character, reading in zip(phrase, readings, strict=True)
        if reading != readings_of(character)[0]
    }
    rows = places(phrases, unsure) | pairs(phrases, unsure)
    for phrase, readings in phrases.items():
        if unsure & set(phrase) and (len(phrase) < 4 or not pairs_agree(phrase, readings, phrases, rows)):
            rows[phrase] = " ".join(readings)
    lines = [key + "\t" + shorten(key, value, unsure) for key, value in rows.items()]
    used, simplify = set("".join(rows)), OpenCC("t2s").convert
    pairs_of_forms = (character + simplify(character) for character in map(chr, range(0x3400, 0xA000)))
    lines.append("=\t" + "".join(pair for pair in pairs_of_forms if pair[0] != pair[1] and pair[1] in used))
    lines.append("?\t" + "".join(sorted(unsure)))
    Path("phrases.txt").write_text("\n".join(sorted(lines)) + "\n", encoding="utf-8")


def pairs_agree(phrase: str, readings: list[str], phrases: dict[str, list[str]], rows: dict[str, str]) -> bool:
    """Say whether a long phrase can be left out, since its pairs tell all of it."""
    told = set()
    for i in range(len(phrase) - 1):
        pair = phrase[i : i + 2]
        if found := phrases.get(pair) or rows.get(pair + "?", "").split():
            if found != readings[i : i + 2]:
                return False
            told |= {i, i + 1}
    return all(i in told or readings_of(c) == [readings[i]] for i, c in enumerate(phrase))


def shorten(key: str, value: str, unsure: set[str]) -> str:
    """Leave empty the readings that are never in doubt."""
    return " ".join(r if c in unsure else "" for c, r in zip(key, value.split(), strict=False)).rstrip()


if __name__ == "__main__":
    main()
