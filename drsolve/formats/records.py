"""Plain values as records: what their keys say, which are used, and the search for puzzles."""

import json
import re
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import suppress
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from drsolve.formats.items import Hints, Item, Lines, NoPuzzle, pattern
from drsolve.formats.syntax.values import Parsed, Value

_WORD = pattern(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+")
_DEEPEST = 100  # levels that are searched
LOST = object()  # what is found in place of a puzzle, in a list of others


class Role(IntEnum):
    """What a key says of its value. The least is the likeliest to hold a puzzle."""

    PUZZLE, OTHER, PROSE, LABEL, ANSWER = range(5)


_ROLES = {
    Role.PUZZLE: "puzzle sudoku nonogram grid board size easy medium hard hardest expert evil",
    Role.PROSE: "description desc comment remark info note tag category",
    Role.LABEL: """id uid uuid key hash slug index number no nr num name title label author authorid
    by creator setter credit copyright license licence source origin url link file filename path
    catalogue collection pack book page publisher version schema xmlns format language date day year
    time timestamp created updated modified published elapsed second difficulty level rating rank
    grade score star symmetry seed generator generated count total unique valid solvable status stat
    statistic message success ok public meta metadata background font state http https
    exhaustive replication iteration method starts found""",
    Role.ANSWER: """solution solved answer goal result output expected complete completed target
    current progress working history move pencil user player played mistake technique image""",
}
_ROLE_OF = {
    word + end: role for role in _ROLES for word in _ROLES[role].split() for end in ("", "s")
}


@lru_cache(maxsize=1024)
def plain_key(key: str) -> str:
    """`rowClues`, `Row Clues` and `row_clues` all become `rowclues`."""
    return re.sub(r"[\s_]|-(?!$)", "", key[:200].lower())


def words_in(label: str) -> list[str]:
    """`rowClues2` and `ROW_CLUES` both have the words `row` and `clues`."""
    return [word.lower() for word in _WORD.findall(label[:400])]


@lru_cache(maxsize=1024)
def role_of(name: str) -> Role:
    """As in English, the last word says what a thing is, unless a word like `num` leads."""
    words = words_in(name) or [""]
    if words[0] in ("initial", "start", "starting", "given", "cage", "killer") or words[:-1] == [
        "no"
    ]:
        return Role.OTHER
    return max(_ROLE_OF.get(word, Role.OTHER) for word in (words[0], words[-1]))


class Record:
    """What holds for an outer object, such as a palette or a rule, holds for those inside it."""

    def __init__(self, fields: Mapping[Any, Any], outer: "Record | None" = None) -> None:
        self.fields = {str(name): value for name, value in fields.items()}
        self.names = {plain_key(name): name for name in self.fields}
        self.outer = outer
        self.used: set[str] = set()
        self.is_collection = False  # then its title is not that of the puzzles inside

    def get(self, key: str) -> Any:
        """A look at one of its own fields, by its plain key, which does not count as a use."""
        return self.fields[self.names[key]] if key in self.names else None

    def peek(self, key: str) -> Any:
        return self.get(key) if key in self.names or not self.outer else self.outer.peek(key)

    def keys(self) -> set[str]:
        return self.names.keys() | (self.outer.keys() if self.outer else ())

    def take(self, *keys: str) -> Any:
        """Use the first of these fields that has a value."""
        for key in keys:
            if key in self.names and (value := self.get(key)) is not None:
                self.used.add(self.names[key])
                return value
        return self.outer.take(*keys) if self.outer else None

    def remove(self, key: str) -> None:
        """Use one of its own fields up, so that it cannot be taken again."""
        del self.fields[self.names.pop(key)]

    def unused(self, but: Container[str] = ()) -> list[tuple[str, Any]]:
        fields = self.fields.items()
        own = [one for one in fields if one[0] not in self.used and plain_key(one[0]) not in but]
        return own + self.outer.unused(but) if self.outer else own

    @property
    def title(self) -> str | None:
        for key in "title", "name":
            if key in self.names and isinstance(title := self.get(key), str | int) and title != "":
                return str(title)
        return self.outer.title if self.outer and not self.outer.is_collection else None


class Quarry(NamedTuple):
    """What to search for."""

    # A puzzle's parts if the value is one, and otherwise None. It is told whether its key, or its
    # place at the top, leads it to expect one.
    take: Callable[[Any, bool], Any]
    # Of a field. Only those of the least rank that has a puzzle are taken, with those of rank None.
    rank: Callable[[str, Any], float | None] = lambda _name, _value: None
    is_enough: Callable[[Record], bool] = lambda _record: False  # for a puzzle with no parts


def search(
    value: Any, quarry: Quarry, outer: Record, is_expected: bool = True, depth: int = 0
) -> list[tuple[Any, Record]]:
    """Each puzzle in the whole tree, with the object around it. A rank below 1 expects one."""
    if isinstance(value, str) and value.startswith('{"'):  # as in a report's `puzzle`
        with suppress(ValueError, RecursionError):
            value = json.loads(value)
    record = Record(value, outer) if isinstance(value, dict) else outer
    if (parts := quarry.take(value, is_expected)) is not None:
        return [(parts, record)]
    if depth > _DEEPEST or not isinstance(value, list | dict):
        return []
    if isinstance(value, list):
        found = [search(item, quarry, outer, is_expected, depth + 1) for item in value]
        outer.is_collection |= any(found) and isinstance(value[0], dict)
        return [one for own in found for one in own or [(LOST, outer)]] if any(found) else []
    ranks = {
        name: quarry.rank(name, part)
        for name, part in record.fields.items()
        if isinstance(part, list | dict) or (isinstance(part, str) and part[3:])
    }
    inner, best = {}, float(Role.LABEL) + 1
    for name in sorted(ranks, key=lambda name: ranks[name] or 0):
        if (rank := ranks[name]) is None or rank <= best:
            is_usual = rank is not None and rank < 1
            inner[name] = search(record.fields[name], quarry, record, is_usual, depth + 1)
            best = rank if rank is not None and any(one[0] for one in inner[name]) else best
    names = [name for name in ranks if any(one[0] for one in inner.get(name, ()))]
    if not names and quarry.is_enough(record):
        return [((), record)]
    names = names or [name for name in ranks if inner.get(name)]
    record.used.update(names)
    record.is_collection |= len(names) > 1
    return [one for name in names for one in inner[name]]


def read(
    parse: Callable[[Lines], Iterator[Parsed]],
    puzzles_in: Callable[[Value, Hints], Iterator[Item]],
    lines: Lines,
    hints: Hints,
) -> Iterator[Item]:
    """Where syntax meets meaning: every puzzle can be read from every syntax of plain values."""
    is_lost = False
    for parsed in parse(lines):
        if not isinstance(parsed, Value):
            yield parsed
            continue
        # Bare lists in a row that mean nothing are parts of one thing, and get one message.
        is_said = is_lost and isinstance(parsed.value, list)
        is_lost = False
        title = parsed.title
        item: Any
        for item in puzzles_in(parsed, hints):
            if title and hasattr(item, "shape"):
                item.title, title = item.title or title, None
            is_lost = isinstance(item, NoPuzzle)
            yield from [] if is_lost and is_said else [item]
