"""A setter's rules, cut into sentences that each speak of one kind of mark."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice, pairwise
from typing import NamedTuple
from unicodedata import normalize

from drsolve.formats.sudoku.drawings.colors import COLOR_WORDS
from drsolve.puzzles.sudoku.cues import Cue

MOST_CHARACTERS = 10_000
_MOST_SENTENCES = 200
_LONGEST = 400  # characters of a sentence that are searched
_LONGEST_HEADING = 40

_NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
_NUMBER = re.compile(rf"\b({'|'.join(_NUMBERS)})\b")
# The cues know one way to say each of these. They are replaced in turn, once numbers are digits.
_USUAL_WORDS = (
    (r"gray", "grey"),
    (r"[’‘]", "'"),
    (r"[“”]", '"'),
    (r"×", "x"),
    (r"[*_]", " "),
    (r"\bcan't|\bcannot", "can not"),
    (r"n't", " not"),
    (r"≥|>=|\b(no|not) (be )?(less|fewer|smaller) than", " at least "),
    (r"\b(greater|more|larger) than or equal to", " at least "),
    (r"≤|<=|\b(no|not) (be )?(more|greater|larger) than", " at most "),
    (r"\b(less|smaller) than or equal to", " at most "),
    (r"adjoining|next to (each other|1 another)|side.by.side|\bneig\w*ring", "adjacent"),
    (r"\bshar(es|ing) (an? )(common )?(edge|border|side)", r"share \2\4"),
    (r"\bdigit (sum|total)\b(?! to)(?=s? ?($|[.,)]|of|as))", r"\1"),
    (r"\b(without|with no) (an? |any )?bulbs?|\bbulb-less|\b(invisible|hidden) bulb", "bulbless"),
    (r",? (which|and|but) (may|can) (include|contain|have) repe\w+( digits)?", ", may repeat"),
    (r"\b(corresponding|the same) box positions?", "the same position in their boxes"),
    (r"\bcorresponding (?=position)", "the same "),
    (r"\b(strings|runs|sets|groups|sequences) of (?=[3-6] )", "any "),
    (r"\ball (\w+) nor all\b", r"all \1 or all"),
    (
        r"\b((any|each|every) (\w+ of )?\d) (consecutive|sequential|successive|contiguous)",
        r"\1 adjacent",
    ),
    (r"\b(location|spot)(?=s? (of|in|within)\b)", "position"),
    (r"\b(nearest|closest)(?= [xn] )", "first"),
    (r"\b(additionally|in addition( to \w+)?|furthermore|moreover)\b", "also"),
    (r"\bsuccessive(?= (cell|digit|value))|\bconsecutive(?= cells (on|along)\b)", "adjacent"),
    (r"\b((set|string|run|series) of ([a-z-]+,? )?)sequential", r"\1consecutive"),
    (r"\btouch(es|ing)? orthogonally|\borthogonally touch(es|ing)?", "be orthogonally adjacent"),
    (r"(\d)\+(?=$|[,)])", r"\1 or more"),
    (r"\b(?:is|are|be) +((?:at \w+ +|exactly )?\d(?: or \w+)?) (apart|away)\b", r"differ by \1"),
    (r"\b3x3 (block|square)(?=s? (it|they|that)\b)", "3x3 box"),
    (r"\b(thick|bold) (grid ?)lines", "box borders"),
    (r"\b(entirely|only|exclusively) (?=(odd|even) or (entirely|only))", "all "),
    (r"(?<= or )(entirely|only|exclusively) (?=odd|even)", "all "),
    (r"\b(the )?absence of (an? |any )?|\bwith no (?=(\w+ )?dot)", "without a "),
    (r"long.knight", "camel"),
    (r"\bevery (possible )?((\w+ )?(dot|x|v))( clue)? (is|has been)", r"all \2s are"),
    (r"\bno ((\w+ )?dots) are missing|\bno missing ((\w+ )?dots)", r"all \1\3 are given"),
    (r"\ball (possible )?(white|black) (dots )?(and|&) (white|black) (kropki )?dots", "all dots"),
    (r"\b(are|have been) (provided|drawn|displayed|included|present|indicated)$", "are given"),
    (r"same (numbers|values)", "same digits"),
    (r"\b(circle|square|diamond)[- ]shaped", r"\1"),
    (r" +", " "),
)
_END = re.compile(
    r"(?<!\b[Ee]\.g)(?<!\b[Ii]\.e)(?<!\b[Ee][gx])(?<!\b[Ii]e)"
    r"[.!;]+(?=[\s)]|[A-Z][a-z]|$)|\n|\\n|•"
)
_SUBJECT = re.compile(rf"{COLOR_WORDS.pattern}|\b(circle|square)s?\b|\bthermo|\ban? [xv]\b")
_JOINT = re.compile(r",|\b(?:and|while|whilst|whereas|but)\b")
_CONTRAST = re.compile(r",? (?:but|however|although|though|while),? (?=(?:not )?all\b)")
_EXAMPLE = r"\b(e\.?g\b|ex\b|(for |as an )?example|for instance|such as)"
_UNITS = r"rows?\b.{1,12}columns?\b.{1,30}(box|region|block)"
_BASIC = re.compile(rf"\b1\W*(to|through|-|–)\W*[4-9]\b.*{_UNITS}\w*( once| exactly once)?\W*$")
_PLAIN = re.compile(
    r"(normal|standard|classic|regular|usual).{0,20}(sudoku|rules)|\bfog|guessing"
    rf"|(place|fill|put|enter|contain|appear).*{_UNITS}|{_UNITS}.*(contain|once)"
    r"|^\W*(not all|no negative|have fun|enjoy)|(may|can) repeat|not repeat.{0,10} cage"
    r"|different lines|correct digit"
)
# What the solver must find or draw. A sentence about it says nothing of the board as a whole.
_HIDDEN = re.compile(
    r"\b(loops?|paths?|snakes?|islands?|stars?|walls?|ocean|water|galax|cave|(un)?shaded|route)"
)


class Sentence(NamedTuple):
    quoted: tuple[str, ...]  # as the setter wrote it: one sentence, or two that go together
    text: str  # in lower case, with numbers as digits
    colors: tuple[str, ...]

    @property
    def is_example(self) -> bool:
        return bool(re.match(rf"\W*(so\W+)?{_EXAMPLE}", self.text))

    @property
    def says_something(self) -> bool:
        """Beyond what goes without saying."""
        return len(self.text.split()) > 2 and not (self.is_example or _PLAIN.search(self.text))

    @property
    def is_basic(self) -> bool:
        """Whether it only gives the rules of every Sudoku."""
        return bool(_BASIC.search(self.text))

    @property
    def speaks_of_the_hidden(self) -> bool:
        return bool(_HIDDEN.search(self.text))

    @property
    def statement(self) -> str:
        """Its text without examples, and without asides on what need not be."""
        return _without_examples(self.text)

    def has(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text))

    def fits(self, cue: Cue) -> bool:
        return self.has(cue.words) and not re.search(cue.unless, self.statement)

    def followed_by(self, other: "Sentence") -> "Sentence":
        return Sentence(self.quoted + other.quoted, f"{self.text}. {other.text}", self.colors)


@lru_cache(maxsize=512)  # every cue asks for it
def _without_examples(text: str) -> str:
    text = re.sub(r"\([^()]*(need not|not necessarily|not (have|need) to)[^()]*\)", "", text)
    return re.sub(rf"\({_EXAMPLE}[^)]*\)?|{_EXAMPLE}.*", "", text).strip(" ,(-")


def sentences_in(prose: str) -> list[Sentence]:
    parts = (part.strip() for part in _END.split(normalize("NFKC", prose[:MOST_CHARACTERS])))
    sentences = []
    for quoted in islice(_with_headings(filter(None, parts)), _MOST_SENTENCES):
        halves = _CONTRAST.split(_plain(quoted[:_LONGEST]))
        for clause in chain(*map(_clauses, halves)):
            sentences.append(Sentence((quoted,), clause, tuple(COLOR_WORDS.findall(clause))))
    return list(dict.fromkeys(sentences))


def _with_headings(parts: Iterator[str]) -> Iterator[str]:
    """A short line that ends in a colon goes with the next."""
    heading = ""
    for part in parts:
        if part.endswith(":") and len(part) < _LONGEST_HEADING:
            heading = part + " "
        else:
            yield heading + part
            heading = ""


def _plain(text: str) -> str:
    text = " ".join(text.lower().split())
    text = _NUMBER.sub(lambda word: str(_NUMBERS.index(word[0])), text)
    for others, usual in _USUAL_WORDS:
        text = re.sub(others, usual, text)
    return text.strip()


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
