"""Varies tagged text with words from lists, so that the models meet far more words and names than the texts hold."""

import functools
import random
from collections import Counter

import sources
from teacher import Sentence, Word

# The share of each tag's words that give way to another.
REPLACED = {"PER": 0.7, "LOC": 0.4, "ORG": 0.4, "nz": 0.4, "n": 0.1, "vn": 0.04, "v": 0.04, "a": 0.05, "i": 0.5}
NOUNS = ("n", "nz", "vn")
# The tag of a word that was given an odd spelling.
ODD = "odd"


def open_list(name: str) -> list[str]:
    return [word for line in sources.lines(f"open/thuocl/{name}.txt") if sources.HAN.fullmatch(word := line.split()[0])]


@functools.cache
def builtin() -> dict[str, int]:
    rows = (line.split("\t") for line in sources.run_helper("lexicon").decode().splitlines())
    return {word: int(count) for word, count, _ in rows}


@functools.cache
def idioms() -> frozenset[str]:
    return frozenset(open_list("chengyu"))


def read_lists() -> list[Sentence]:
    names = ("IT", "animal", "caijing", "car", "diming", "food", "law", "lishimingren", "medical")
    simplified = [w for w in builtin() if sources.HAN.fullmatch(w) and len(w.encode("gb2312", "ignore")) == 2 * len(w)]
    words = dict.fromkeys(simplified + [word for name in names for word in open_list(name)])
    return sources.read([word for word in words if 2 <= len(word) <= 12])


@functools.cache
def stock() -> dict[str, list[Sentence]]:
    """The listed words by their tag, as the teacher reads each alone. A noun may be several words."""
    by_tag: dict[str, list[Sentence]] = {"i": [[Word(text, "i", (text,))] for text in sorted(idioms())]}
    for words in sources.cached("tagged-lists", read_lists):
        if len(words) == 1 and words[0].text not in idioms() or all(w.tag in NOUNS and len(w.text) > 1 for w in words):
            by_tag.setdefault(words[-1].tag, []).append(words)
    return by_tag


def with_idioms(sentence: Sentence) -> Sentence:
    return [Word(word.text, "i", (word.text,)) if word.text in idioms() else word for word in sentence]


def whole(text: str, tag: str) -> Word:
    return Word(text, tag, (text,))


def person(chance: random.Random) -> Word:
    """A listed name, or one made of the parts of several."""
    first, second, third = (chance.choice(stock()["PER"])[0].text for _ in range(3))
    draw = chance.random()
    if len(first) > 3 and draw < 0.6:
        while len(second) <= 3:
            second = chance.choice(stock()["PER"])[0].text
        return whole(f"{first}·{second}" if draw < 0.3 else first[:2] + second[-chance.randint(1, 3) :], "PER")
    if len(first) > 3 or draw < 0.3:
        return whole(first, "PER")
    given = second[1] + third[-1]
    return whole(given if draw < 0.36 else first[0] + given[: 1 + (draw > 0.5)], "PER")


def organisation(chance: random.Random, model: Word) -> Word:
    """A listed organisation, or one named as firms are: a place, a made-up name, and the end of another's."""
    if chance.random() < 0.4 or len(model.parts) < 2:
        return chance.choice(stock()["ORG"])[0]
    place, name = chance.choice(stock()["LOC"])[0].parts[0], "".join(person(chance).text[-1] for _ in range(2))
    end = model.parts[max(len(model.parts) - chance.randint(1, 3), 1) :]
    parts = chance.choice([(place, name, *end), (place, *end), (name, *end), (name, "（", place, "）", *end)])
    return Word("".join(parts), "ORG", parts)


def substitute(chance: random.Random, word: Word) -> Sentence:
    if word.tag == "PER":
        return [person(chance)]
    if word.tag == "ORG":
        return [organisation(chance, word)]
    return chance.choice(stock()[word.tag])


def varied(chance: random.Random, sentence: Sentence) -> Sentence:
    words: Sentence = []
    for word in sentence:
        is_replaced = len(word.text) > 1 and chance.random() < REPLACED.get(word.tag, 0)
        words += substitute(chance, word) if is_replaced else [word]
    return with_dots(chance, words)


def with_dots(chance: random.Random, sentence: Sentence) -> Sentence:
    """Writers also put a name's dot between titles and topics, which the texts seldom show."""
    return [
        whole("·", "w")
        if word.text in "、的" and before.tag in NOUNS and after.tag in NOUNS and chance.random() < 0.02
        else word
        for before, word, after in zip([sentence[0], *sentence], sentence, [*sentence[1:], sentence[-1]], strict=False)
    ]


def odd_spelling(chance: random.Random, text: str) -> str:
    """Returns a few characters of listed words, of running text, or of no use in either."""
    of_words = "".join(word.text for words in chance.sample(stock()["n"], 4) for word in words)
    of_text = "".join(sources.HAN.findall("".join(chance.choices(text, k=30)))) or of_words
    unused = "".join(chr(chance.randrange(0x3400, 0xA000)) for _ in range(4))
    pools = chance.choice([[of_words], [of_words], [of_text], [of_words, of_text], [of_words, unused]])
    return "".join(chance.choice(chance.choice(pools)) for _ in range(chance.choice([2, 2, 2, 2, 3, 3, 3, 4, 4, 5])))


def planted(chance: random.Random, text: list[Sentence], share: float, frequent: int) -> list[Sentence]:
    """Respells a share of the words throughout, and so many of the frequent ones, and renames some people and firms.

    The teacher misreads an odd word wherever it stands, so it cannot show that use proves one.
    """
    counts = Counter(
        word for sentence in text for word in sentence if len(word.text) > 1 and sources.HAN.fullmatch(word.text)
    )
    content = [word.text for word, _ in counts.most_common() if word.tag in (*NOUNS, "v", "PER") or share > 0.5]
    chosen = [word for word in content if chance.random() < share] + chance.choices(content[:150] or [""], k=frequent)
    running = sources.text_of(text)
    changes = {word: whole(odd_spelling(chance, running), ODD) for word in chosen}
    for word in counts:
        if word.tag in ("ORG", "PER") and chance.random() < 0.15:
            changes.setdefault(word.text, substitute(chance, word)[0])
    return [with_dots(chance, [changes.get(word.text, word) for word in sentence]) for sentence in text]


def with_formulas(chance: random.Random, text: list[Sentence], count: int) -> list[Sentence]:
    """Adds so many snatches, each several times. Bylines, headings and tags give good words the same neighbours each time."""
    text = list(text)
    for _ in range(count):
        sentence = chance.choice(text)
        names = [at for at, word in enumerate(sentence) if word.tag in ("PER", ODD)]
        at, reach = chance.choice(names or range(len(sentence))), chance.choice([0, 1, 1, 2])
        snatch = sentence[max(at - reach, 0) : at + reach + 1]
        for _ in range(chance.choice([2, 4, 7, 20])):
            place = chance.randrange(len(text))
            cut = chance.randrange(len(text[place]))
            before, after = text[place][:cut], text[place][cut:]
            text[place] = (
                [*before, *snatch, *after] if reach else [*sources.LINE_END, *snatch, *sources.LINE_END, *text[place]]
            )
    return text
