"""A setter's rules, cut into sentences that each speak of one kind of mark."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple
from unicodedata import normalize

from drsolve.formats.sudoku.drawings.colors import WORDS

MOST_CHARACTERS = 10_000
_MOST_SENTENCES = 200
_LONGEST = 400  # characters of a sentence that are searched

_NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
_NUMBER = re.compile(rf"\b({'|'.join(_NUMBERS)})\b")
# The cues know one way to say each of these.
_USUAL_WORDS = {
    "grey": r"gray",
    "'": r"’",
    "x": r"×",
    "": r"\*",
    " at least ": r"≥|>=|\b(no|not) (be )?(less|fewer|smaller) than",
    "adjacent": r"adjoining|next to (each other|one another)|side.by.side",
    "position": r"\b(location|spot)(?=s? (of|in|within)\b)",
    "first": r"\b(nearest|closest)(?= [xn] )",
    "same digits": r"same (numbers|values)",
}
_END = re.compile(r"(?<!\be\.g)(?<!\bi\.e)(?<!\beg)(?<!\bie)[.!;]+(?=[\s)]|[A-Z][a-z]|$)|\n|\\n|•")
_SUBJECT = re.compile(rf"{WORDS.pattern}|\b(circle|square)s?\b")
_JOINT = re.compile(r",|\b(?:and|while|whilst|whereas|but)\b")
_PLAIN = re.compile(
    r"(normal|standard|classic|regular|usual).{0,20}(sudoku|rules)|\bfog|guessing"
    r"|rows?\b.*columns?\b|^\W*(not all|no negative|e\.?g|for example|have fun|enjoy)"
    r"|(may|can) repeat|(can ?|may |do )not repeat.{0,10} cage|different lines|correct digit"
)


class Sentence(NamedTuple):
    quoted: tuple[str, ...]  # as the setter wrote it: one sentence, or two that go together
    text: str  # in lower case, with numbers as digits
    colors: tuple[str, ...]

    @property
    def says_something(self) -> bool:
        """Beyond what goes without saying."""
        return len(self.text.split()) > 2 and not _PLAIN.search(self.text)

    def followed_by(self, other: "Sentence") -> "Sentence":
        return Sentence(self.quoted + other.quoted, f"{self.text}. {other.text}", self.colors)


def sentences_in(prose: str) -> list[Sentence]:
    whole = (part.strip() for part in _END.split(normalize("NFKC", prose[:MOST_CHARACTERS])))
    return [
        Sentence((quoted,), clause, tuple(WORDS.findall(clause)))
        for quoted in islice(_with_headings(filter(None, whole)), _MOST_SENTENCES)
        for clause in _clauses(_plain(quoted[:_LONGEST]))
    ]


def _with_headings(parts: Iterator[str]) -> Iterator[str]:
    """A line that ends in a colon goes with the next."""
    heading = ""
    for part in parts:
        if part.endswith(":") and len(part) < 40:
            heading = part + " "
        else:
            yield heading + part
            heading = ""


def _plain(text: str) -> str:
    text = text.lower()
    for usual, others in _USUAL_WORDS.items():
        text = re.sub(others, usual, text)
    return _NUMBER.sub(lambda word: str(_NUMBERS.index(word[0])), " ".join(text.split()))


def _clauses(text: str) -> Iterator[str]:
    """It is cut where it turns from one colour or shape to another, as in "white dots are ...,
    and black dots are ...".
    """
    start = 0
    for before, after in pairwise(_SUBJECT.finditer(text)):
        joints = list(_JOINT.finditer(text, before.end(), after.start()))
        is_another = after[0] not in text[start : before.end()] or "square" in text[start:]
        if joints and is_another and len(text[before.end() : joints[-1].start()].split()) > 1:
            yield text[start : joints[-1].start()]
            start = joints[-1].end()
    yield text[start:]
