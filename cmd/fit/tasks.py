"""Corpora and lexicons of many sizes and standards, with the right answer on each candidate that the product finds."""

import math
import random
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import labels
import numpy as np
import sources
import variety
from layers import Array
from standards import Standard, Token
from teacher import Sentence, Word

# The number of made-up tasks in each field.
MADE_UP = {"news": 110, "abstracts": 30, "medicine": 20, "textbook": 10, "narrative": 20, "chat": 20}
# Each field has so many more, of a few sentences.
SHORT_TASKS = 44
# A task's lexicon is of other text, of the task's own but for a few words, the built-in one, or next to none.
LEXICONS = ("other", "builtin", "own", "other", "own", "builtin", "other", "own", "other", "tiny", "other")
PEKING_TAGS = ("nr", "ns", "nt", "nz", "n", "v", "a", "i", "d")
UNKNOWN = -1.0
GLANCE_SIZE = 72


@cache
def columns() -> list[str]:
    return sources.run_helper("columns").decode().splitlines()


@dataclass
class Task:
    field: str
    # "labels", "gold" or "teacher": where its answers come from.
    source: str
    strings: list[str]
    values: Array
    glances: Array

    def __post_init__(self) -> None:
        # A row for each string: the chance of a word, that of a term if it is no word, and the class; or UNKNOWN.
        self.answers: Array = np.full((len(self.strings), 3), UNKNOWN, np.float32)

    def column(self, name: str) -> Array:
        return self.values[:, columns().index(name)]

    def uses(self) -> Array:
        return np.round(1 / self.column("cohesion: rarity"))

    def share_as_whole(self) -> Array:
        """By the guide, a string that only occurs inside one longer term is a fragment. A labeller sees too little to tell."""
        sides = [
            (self.column(f"nested: held, {s}"), self.column(f"neighbours: by a noun, {s}")) for s in ("left", "right")
        ]
        is_piece = np.any([(held > 0.95) & (by_noun > 0.8) for held, by_noun in sides], axis=0) & (self.uses() > 2)
        return np.where(is_piece, 0.25, 1)

    def keep(self, wanted: Array) -> "Task":
        self.strings = [text for text, is_wanted in zip(self.strings, wanted.tolist(), strict=True) if is_wanted]
        self.values, self.glances, self.answers = self.values[wanted], self.glances[wanted], self.answers[wanted]
        return self

    def thinned(self, most: int) -> "Task":
        """Keeps the doubtful and the frequent most readily. The choice goes by features alone, so it biases no chance."""
        signs = [self.column(name) for name in ("tagger: word", "builtin: listed", "coverage: given name")]
        interest = (0.06 + np.sqrt(np.max(signs, axis=0))) * self.uses() ** 0.6
        draws = np.random.default_rng(len(self.strings)).exponential(size=len(interest)) / interest
        return self.keep(draws <= np.sort(draws)[:most].max(initial=0))


def examine(field_name: str, source: str, text: str, lexicon: list[str] | None = None, least: int = 1) -> Task:
    """Has the product find and measure a text's candidates. Without a lexicon's lines, it uses the built-in one."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".txt") as file:
        file.write("\n".join(lexicon or []) + "\n")
        file.flush()
        name = "builtin" if lexicon is None else file.name if lexicon else "none"
        line, _, data = sources.run_helper("-lexicon", name, "-least", least, "rows", text=text).partition(b"\n")
    strings = line.decode().split()
    values = np.frombuffer(data, np.float32, len(strings) * len(columns())).reshape(-1, len(columns()))
    glances = np.frombuffer(data, np.uint8, offset=values.nbytes).reshape(-1, GLANCE_SIZE)
    return Task(field_name, source, strings, values, glances)


def labelled(field_name: str, file: str) -> Task:
    text, least = whole_text(file)
    task, given = examine(field_name, "labels", text, least=least), labels.of_file(file)
    for answer, string, share in zip(task.answers, task.strings, task.share_as_whole(), strict=True):
        if label := given.get(string):
            answer[:2] = (1, UNKNOWN) if label[0] == "w" else (0, share * labels.WORTH[label[0]])
            answer[2] = list(labels.TAGS).index(label[1:] or "n") if label[0] in "wtb" else UNKNOWN
    return task


def whole_text(file: str) -> tuple[str, int]:
    """Returns the text that a file of labels was drawn from, and the least count that a run on it has."""
    if file == "news":
        return "".join(sources.sentences([line for day in sources.news_days() for line in day])), 4
    if file == "news-weeks":
        return "".join(sources.sentences([line for day in sources.news_days()[-50:] for line in day])), 1
    return sources.text_of(sources.tagged(file)), 1


def answer_by_tokens(task: Task, tokens: list[Token], classes: dict[str, int], least_share: float) -> Task:
    """A string is a word if at least a share of its uses are tokens. The teacher joins many a phrase now and then."""
    counts, given = Counter(text for text, _ in tokens), labels.of_file(task.field) if task.field in MADE_UP else {}
    for answer, string, uses, share in zip(task.answers, task.strings, task.uses(), task.share_as_whole(), strict=True):
        answer[0] = counts[string] and (1 if counts[string] >= least_share * uses else 0.2)
        answer[2] = classes.get(string, UNKNOWN)
        # Labels were given to strings that are frequent in their field, so they say little of any rare string.
        if (label := given.get(string)) and not counts[string] and uses >= 4:
            answer[1] = share * labels.WORTH[label[0]]
    return task


def answer_by_names(task: Task, wholes: Counter[Token]) -> Task:
    """Where the tagger sees the end of a long name, the teacher says whether all of it is there. A piece is no term."""
    names = {text for text, tag in wholes if tag in ("ORG", "LOC", "PER")}
    at_end = sum(task.column(f"form: {role}, right") for role in ("organisation", "place", "person"))
    for place in np.flatnonzero((at_end > 0.5) & (task.answers[:, 0] == 0) & (task.answers[:, 1] == UNKNOWN)):
        task.answers[place, 1] = 0.95 if task.strings[place] in names else 0.1
    task.answers[(task.share_as_whole() < 1) & (task.answers[:, 0] == 0) & (task.answers[:, 1] == UNKNOWN), 1] = 0.05
    return task


def stretch(chance: random.Random, text: list[Sentence], least: int, most: int) -> list[Sentence]:
    """Returns a run of sentences of about least to most characters."""
    count = int(math.exp(chance.uniform(math.log(least), math.log(most))) / 40) + 1
    start = chance.randrange(max(len(text) - count, 1))
    return text[start : start + count]


@cache
def dictionary() -> list[tuple[Word, int]]:
    words = (s[0] for sentences in variety.stock().values() for s in sentences if len(s) == 1)
    return [(word, count) for word in words if (count := variety.builtin().get(word.text, 0)) >= 8]


def known_words(
    chance: random.Random, field_name: str, standard: Standard, tokens: list[Token], sort: str
) -> Counter[Token]:
    if sort == "own":
        missing = chance.choice([0, 0.01, 0.03, 0.05, 0.1, 0.2])
        lacks = {text for text in dict.fromkeys(text for text, _ in tokens) if chance.random() < missing}
        lacks_tags = chance.choice([(), (), ("PER", variety.ODD)])  # a dictionary has few names
        return Counter(token for token in tokens if token[0] not in lacks and token[1] not in lacks_tags)
    if sort == "tiny":
        return Counter(dict(Counter(tokens).most_common(chance.choice([0, 30, 100, 300]))))
    other = sources.divided(field_name if chance.random() < 0.5 else "news")[0]
    known = Counter(standard.segment(stretch(chance, other, 40_000, 1_000_000)))
    if chance.random() < 0.5:  # and of more text from the same source, which has most of its frequent words
        overlap = chance.choice([0.15, 0.4, 1])
        known.update({token: n for token, n in Counter(tokens).items() if chance.random() > (1 + overlap * n) ** -1.3})
    if chance.random() < 0.6:  # a dictionary's words too
        least = chance.choice([8, 20, 50, 200])
        known.update(token for word, count in dictionary() if count >= least for token in standard.cut(word))
    return known


def classes_of(tokens: Counter[Token]) -> dict[str, int]:
    return {
        text: labels.CLASS_OF_TAG[tag] for (text, tag), _ in tokens.most_common()[::-1] if tag in labels.CLASS_OF_TAG
    }


def made_up(field_name: str, number: int) -> Task:
    chance = random.Random(f"{field_name} {number}")
    sort = LEXICONS[number % len(LEXICONS)]
    standard = Standard() if sort == "builtin" else Standard.drawn(chance)
    sizes = (
        chance.choice([(1000, 20_000), (30_000, 500_000), (60_000, 600_000)])
        if number < MADE_UP[field_name]
        else (150, 5000)
    )
    text = stretch(chance, sources.divided(field_name)[1], *sizes)
    # With a lexicon of the text's own, the language may be one that the tagger does not know at all.
    odd_share = chance.choice([0, 0.005, 0.01, 0.03] + [0.3, 1] * (sort == "own"))
    text = variety.planted(chance, text, odd_share, chance.choice([0, 3, 8, 20]))
    text = variety.with_formulas(chance, text, chance.choice([0, 2, 4, 8]))
    tokens = standard.segment(text)
    wholes = Counter((word.text, word.tag) for sentence in text for word in sentence)
    classes, lexicon = classes_of(wholes) | classes_of(Counter(tokens)), None
    if sort != "builtin":
        known = known_words(chance, field_name, standard, tokens, sort)
        counts, tags = Counter[str](), classes_of(known)
        for (word, _), count in known.items():
            counts[word] += count
        lexicon = [text for text in counts if sources.HAN.search(text) and not any(map(str.isspace, text))]
        if chance.random() < 0.4:
            # A user's tags may class some endings in their own way.
            ways = {text[-1]: chance.randrange(8) for text in lexicon if len(text) > 2 and chance.random() < 0.01}
            for table in (tags, classes):
                table |= {text: ways[text[-1]] for text in table if len(text) > 2 and text[-1] in ways}
            lexicon = [f"{text} {counts[text]} {PEKING_TAGS[tags.get(text, 4)]}" for text in lexicon]
        elif chance.random() < 0.3:
            lexicon = [f"{text} {counts[text]}" for text in lexicon]
    least = 1 if len(tokens) < 150_000 else chance.choice([1, 1, 2, 3])
    task = examine(field_name, "teacher", "".join(text for text, _ in tokens), lexicon, least)
    return answer_by_names(answer_by_tokens(task.thinned(6000), tokens, classes, 0.15), wholes)


def gold_tasks() -> Iterator[Task]:
    tokens = [(word, "") for line in sources.lines("gold/derm/gold.txt") for word in [*line.split(), "\n"]]
    text, lexicon = "".join(text for text, _ in tokens), sources.lines("gold/derm/lexicon.txt")
    yield answer_by_tokens(examine("medicine", "gold", text, lexicon), tokens, {}, 0)
    longer = examine("medicine", "gold", text + "\n".join(sources.paragraphs_of("medicine")), lexicon)
    yield answer_by_tokens(longer.keep(np.array([string in text for string in longer.strings])), tokens, {}, 0)

    tokens = [
        (item.rpartition("/")[0], "") for line in sources.lines("open/treebank.txt") for item in [*line.split(), "\n/"]
    ]
    for share in (3, 8):
        known, judged = tokens[: len(tokens) * share // 10], tokens[len(tokens) * share // 10 :]
        lexicon = list(dict.fromkeys(text for text, _ in known if sources.HAN.search(text)))
        yield answer_by_tokens(
            examine("encyclopedia", "gold", "".join(text for text, _ in judged), lexicon), judged, {}, 0
        )


def make(recipe: tuple[str, int]) -> list[Task]:
    """Returns a field's task with that number, or for -1 its labelled ones."""
    field_name, number = recipe
    if field_name == "gold":
        return list(gold_tasks())
    if number >= 0:
        return [made_up(field_name, number)]
    found = [labelled(field_name, file) for file in labels.files_of(field_name)]
    return [task.keep(task.answers[:, 0] != UNKNOWN) for task in found]


def recipes() -> list[tuple[str, int]]:
    return [
        ("gold", 0),
        *((name, number) for name, count in MADE_UP.items() for number in range(-1, count + SHORT_TASKS)),
    ]
