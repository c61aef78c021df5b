"""Makes up segmentation standards, so that the model learns to tell a user's own from the lexicon."""

import functools
import random
import re
import zlib
from collections import Counter
from dataclasses import dataclass

import labels
import sources
import variety
from teacher import Sentence, Word

Token = tuple[str, str]
NUMBER = re.compile("([第这那每各]?[零一二两三四五六七八九十百千万亿几多0-9.]*)(.*)")
NOUNS = ("n", "nz", "vn", "LOC")


@functools.cache
def table(name: str) -> frozenset[str]:
    lines = (sources.ROOT / f"configs/tables/{name}.txt").read_text("utf-8").splitlines()
    return frozenset(item for line in lines if not line.startswith("#") for item in line.split())


@functools.cache
def freedom() -> dict[str, float]:
    """The share of each character's uses in which it is a word."""
    words = Counter(
        word.text for field in sources.FIELDS for sentence in sources.divided(field)[0] for word in sentence
    )
    uses = Counter[str]()
    for text, count in words.items():
        for character in text:
            uses[character] += count
    return {character: words[character] / (count + 5) for character, count in uses.items()}


@functools.cache
def labelled_openings() -> frozenset[str]:
    wholes = (text for text, label in labels.of_any_field().items() if label[0] in "wt")
    return frozenset(text[:end] for text in wholes for end in range(2, len(text) + 1))


def halves(text: str) -> tuple[str, ...]:
    """Returns the two common words that a long one is made of, or else the word."""
    pairs = [(text[:at], text[at:]) for at in range(2, len(text) - 1)]
    best = max(pairs, key=lambda pair: min(variety.builtin().get(half, 0) for half in pair), default=())
    return best if best and all(variety.builtin().get(half, 0) >= 20 for half in best) else (text,)


@dataclass(frozen=True)
class Standard:
    """The choices on which real standards differ. The defaults suit the built-in lexicon."""

    # The longest organisation or title that stays whole.
    longest_name: int = 4
    splits_surnames: bool = False
    splits_numbers: bool = True
    # The shares of the suffixes that are cut off, and of those that are joined.
    split_suffixes: float = 0
    joined_suffixes: float = 0
    joins_terms: bool = False
    # The shares that are cut of the compounds and of the prefixes.
    split_compounds: float = 0
    split_prefixes: float = 0
    # How readily two characters that are words by themselves stay so.
    strictness: float = 2
    seed: int = 0

    @staticmethod
    def drawn(chance: random.Random) -> "Standard":
        split_suffixes, joined_suffixes = chance.choice([(0, 0), (0, 0), (0, 0.4), (0, 0.7), (0.3, 0.3), (0.9, 0)])
        joins_terms = chance.random() < 0.15 and not split_suffixes
        return Standard(
            longest_name=20 if joins_terms else chance.choice([3, 3, 3, 4]),
            splits_surnames=chance.random() < 0.3,
            splits_numbers=chance.random() < 0.85,
            split_suffixes=split_suffixes,
            joined_suffixes=joined_suffixes,
            joins_terms=joins_terms,
            split_compounds=0 if joins_terms else chance.choice([0.3, 0.8, 0.95, 1]),
            split_prefixes=chance.choice([0.2, 0.7, 0.9, 1]),
            strictness=chance.uniform(2, 7),
            seed=chance.getrandbits(16),
        )

    def draws(self, text: str, share: float) -> bool:
        return share > 0 and zlib.crc32(text.encode(), self.seed) * 2654435761 % 1009 < share * 1009

    def cut(self, word: Word) -> list[Token]:
        text, tag = word.text, word.tag
        if len(text) == 1 or tag == variety.ODD:
            return [(text, tag)]
        if text in variety.idioms():
            return [(text, "i")]
        if tag == "PER":
            is_split = self.splits_surnames and len(text) <= 3 and text[0] in table("surnames")
            is_split = is_split and not all(character in table("transliteration") for character in text)
            return [(text[0], tag), (text[1:], tag)] if is_split else [(text, tag)]
        if (
            tag in ("m", "TIME", "r")
            and self.splits_numbers
            and (match := NUMBER.fullmatch(text))
            and all(match.groups())
        ):
            return [(part, "m") for part in match.groups()]
        is_phrase = labels.of_any_field().get(text) in ("c", "f")
        if len(word.parts) > 1 and (is_phrase or len(text) > self.longest_name):
            return [token for part in word.parts for token in self.cut(Word(part, "", (part,)))]
        parts = self.parts_of(text, is_phrase)
        return [(part, tag if len(parts) == 1 else "") for part in parts]

    def parts_of(self, text: str, is_phrase: bool) -> tuple[str, ...]:
        count = variety.builtin().get
        if len(text) > 3 and (is_phrase or self.draws(text, self.split_compounds)) and len(parts := halves(text)) > 1:
            return parts
        first, last = freedom().get(text[0], 0), freedom().get(text[-1], 0)
        if len(text) == 2 and (is_phrase or self.draws(text, self.strictness * ((first * last) ** 0.5 - 0.07))):
            return text[0], text[1]
        if len(text) > 2 and count(text[1:], 0) > max(count(text[:-1], 0), 10):
            if is_phrase or first > 0.05 and self.draws(text[0], self.split_prefixes):
                return text[0], text[1:]
        elif len(text) == 3 and (is_phrase or text[-1] in table("function") and count(text[:-1], 0) > 10):
            return text[:-1], text[-1]
        if len(text) > 2 and self.draws(text[-1], self.split_suffixes) and count(text[:-1], 0) > 10:
            return text[:-1], text[-1]
        return (text,)

    def join(self, tokens: list[Token], at: int) -> tuple[Token, int]:
        """Returns the word that starts at a token, and the number of tokens in it."""
        (text, tag), (suffix, suffix_tag) = tokens[at], tokens[at + 1] if at + 1 < len(tokens) else ("", "")
        for count in (4, 3, 2) if text + suffix in labelled_openings() else ():
            whole = "".join(text for text, _ in tokens[at : at + count])
            label = labels.of_any_field().get(whole, "c")
            is_word = label[0] == "w" and label != "wp" and self.parts_of(whole, False) == (whole,)
            if (is_word or label[0] == "t" and self.joins_terms) and at + count <= len(tokens):
                return (whole, labels.TAGS[label[1]]), count
        is_suffixed = 2 <= len(text) <= 3 and tag in NOUNS and len(suffix) == 1 and suffix_tag == "n"
        if is_suffixed and self.draws(suffix, self.joined_suffixes):
            return (text + suffix, "n"), 2
        return tokens[at], 1

    def segment(self, text: list[Sentence]) -> list[Token]:
        """Returns the words with their tags, which are empty where nothing tells."""
        cut = functools.cache(self.cut)
        tokens = [token for sentence in text for word in sentence for token in cut(word)]
        words, at = [], 0
        while at < len(tokens):
            word, count = self.join(tokens, at)
            words.append(word)
            at += count
        return words
