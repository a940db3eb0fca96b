"""What the words in a key or a line of text say: that it is a mere label, or that it is a rule."""

import re
from functools import lru_cache

from drsolve.formats.fields import words_in
from drsolve.formats.patterns import pattern


def _words(text: str) -> frozenset[str]:
    """With their plurals."""
    return frozenset(word + end for word in text.split() for end in ("", "s"))


ANSWERS = _words("solution solved answer goal result output expected complete completed target")
# Metadata that may be of any shape, that is prose, and that is a word or a number.
BULKY = ANSWERS | _words(
    """current progress history move note pencil user player mistake played technique strategy
    strategies image tag keyword stat"""
)
PROSE = _words("description desc comment remark info note tag category")
_LABELS = _words(
    """id uid uuid guid key hash checksum slug index number no nr num name title label caption
    author authorid by creator setter credit copyright license licence source origin url uri link
    href file filename path thumbnail catalogue catalog collection group pack book page edition
    publisher topic theme version schema xmlns encoding format language locale lang date day month
    year time timestamp created updated modified published elapsed duration second ms difficulty
    level rating rated rank grade score star tier symmetry symmetric seed generator generated count
    total unique valid solvable status statistic message success ok view like vote public meta
    metadata background font state length http https"""
)
_METADATA = BULKY | PROSE | _LABELS
GIVEN = _words("initial start starting given prefilled preset fixed known")
DIFFICULTIES = _words("easy medium hard hardest expert evil")
PUZZLES = DIFFICULTIES | _words("puzzle sudoku nonogram picross griddler grid board size dimension")
_USUAL = PUZZLES | _words(
    """classic classical standard normal regular plain basic usual ordinary default traditional
    vanilla none daily rule apply x row column col box boxes block region cell digit number place
    fill put the a an to from in into with so that s it is each every all and or must contain
    exactly only once appear no without repeat repeating repetition"""
)
_INKS = _words("black and white monochrome bw color colour")
_RULE_LABELS = _words("type kind variant mode game genre rule ruleset constraint instruction")
_RULE_WORDS = _words(
    """cage killer sum sandwich thermo thermometer arrow kropki knight king antiknight antiking
    diagonal whisper renban palindrome consecutive nonconsecutive adjacent orthogonally inequality
    parity jigsaw windoku disjoint shaded circled"""
)
# The words that describe each kind of a Sudoku's regions, and those that any of them may need.
_REGION_WORDS = {
    "cage": "cage killer sum total add up value corner small upper top left clue window windoku",
    "diagonal": "diagonal x main principal long both two along blue",
    "window": "window windoku hyper shaded gray grey four",
    "extra region": "extra shaded gray grey colored coloured window windoku hyper",
    "disjoint group": "disjoint position relative location two different for example top left",
    "knight's move": "anti antiknight knight chess move s apart away separated single",
    "king's move": """anti antiking king chess move s apart away separated single touch touching
        diagonally adjacent connected itself even""",
    "jigsaw": "jigsaw irregular outlined bold shape shaped",
}
_NO_REPEATS = _USUAL | _words(
    """also additionally addition again as at be by can cannot not may never t don do does same
    identical equal other another among on of through within inside where if given indicated marked
    shown which are they their this these one nine word repeated duplicate has have"""
)
_ALLOWS_REPEATS = pattern(r"\b(may|can|must) (be )?repeat", re.IGNORECASE)
_CELL_NAME = pattern(r"\b(r\d+c\d+|[a-i][1-9]\W+[a-i][1-9])\b", re.IGNORECASE)
LABELLED = pattern(r"\W*+([^\W\d][\w -]{0,40}+)[\"']?\s*[:=]\s*(.*)")


def has_any(words: frozenset[str], text: str) -> bool:
    return not words.isdisjoint(words_in(text))


@lru_cache(maxsize=1024)
def is_metadata(name: str) -> bool:
    """As in English, the last word says what a thing is, unless a word like `num` leads."""
    words = words_in(name)
    if not words or is_about_rules(name) or ("state" in words and has_any(GIVEN, name)):
        return False
    is_run_together = words[-1].endswith(("url", "name", "date", "time"))
    return words[-1] in _METADATA or words[0] in _METADATA - {"no"} or is_run_together


def is_about_rules(name: str) -> bool:
    return has_any(_RULE_LABELS, name) or has_any(_RULE_WORDS, name)


@lru_cache(maxsize=1024)
def is_rule_label(name: str) -> bool:
    """A key such as `variant` or `gameType`, whose value says which rules hold."""
    others = set(words_in(name)) - _RULE_LABELS
    return has_any(_RULE_LABELS, name) and others <= _USUAL | _LABELS


def is_usual(text: str) -> bool:
    """Whether it has only words that describe any puzzle, such as `classic` or `hard`."""
    words = words_in(text)
    is_known = _USUAL.issuperset(words) or _INKS.issuperset(words)
    return is_known and words not in ([], ["x"]) and len(text) <= 400


def describes_only(text: str, kinds: set[str]) -> bool:
    """Whether rules in prose have no word beyond those for these kinds of region."""
    known = _NO_REPEATS | _words(" ".join(_REGION_WORDS.get(kind, "") for kind in kinds))
    is_known = len(text) <= 400 and known.issuperset(words_in(text))
    has_other = kinds & set(_REGION_WORDS) and not names_cells(text)
    return bool(is_known and has_other) and not _ALLOWS_REPEATS.search(text)


@lru_cache(maxsize=64)  # the lines of a library repeat their remarks
def speaks_of_rules(text: str) -> bool:
    if (labelled := LABELLED.match(text)) and labelled[1].lower().strip() in _RULE_LABELS:
        return bool(labelled[2]) and not is_usual(labelled[2])
    return bool(rule_word(text)) and "symmetr" not in text.lower()


def rule_word(text: str) -> str:
    return next((word for word in words_in(text) if word in _RULE_WORDS), "")


def names_cells(text: str) -> bool:
    return bool(_CELL_NAME.search(text[:400]))
