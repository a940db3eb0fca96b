"""What each line of a nonogram's text is: numbers, a label, a size, a divider or other text."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from drsolve.formats.items import Line, pattern
from drsolve.formats.nonogram.labels import COLUMN, ROW, label_of, names_surely


class Role(Enum):
    NUMBERS = auto()
    EMPTY = auto()  # a divider, or an empty clue
    DASH = auto()  # likewise
    RULE = auto()  # only ever a divider
    LABEL = auto()
    SIZE = auto()  # of one side: `width 10`
    TEXT = auto()


class Entry(NamedTuple):
    line: int
    role: Role
    text: str
    side: str = ""  # of a label or a size
    place: int | None = None  # the 3 of `3: 1 2`
    is_comment: bool = False  # of a label


DIMENSIONS = pattern(r"(?<![\w.])(\d{1,4}) ?[x×*] ?(\d{1,4})(?![\w.])", re.IGNORECASE)
COLOR = pattern(r"([a-zA-Z]?)[ :=,]*(#[0-9a-fA-F]{6})")
_NUMBERS = pattern(
    r"""(?>(?:[\d\s,;:|/.\[\](){}"']++|-(?=\d)|(?:(?<=\d)|(?<=\d:))[a-zA-Z](?![a-zA-Z]))*)"""
)
_REMARK = pattern(r"(?=[#/%;])(?<=[\d\s,\])}])(#|//(?![-\d/]|$)|%|;(?= *[^-\d\s;\[({]))")
_YEAR = pattern(r"(19|20)(?<!\d\d\d)\d\d(?!\d)")  # no block is so long
_CALL = pattern(r"^(nonogram|puzzle|solve)\w*\((?=\[)")
_INDEX = pattern(r"- +(?=\[)|(\d{1,4}) *[:).](\s+(?=\d)|(?<=:)\s*$)")
_LONE_DASH = pattern(r"(?<![\w-])-(?![\w-])")
_PAGE_NUMBER = pattern(r"- \d+ -")
_SIZE = pattern(
    r"\W*+(?:n|num|number of )?_?(?:(height|h|rows)|width|w|col(?:umn)?s)[\s\"':=,;]*+(\d{1,9}+)"
    r"[\s\"',;]*+",
    re.IGNORECASE,
)
_LABELLED = pattern(r"(\W*+[^\W\d][^\d:=\[{]{0,60}+)(?:\(?(\d{1,4})\)? *(?=[:=]))?[:=]?(.*)")


def outline(lines: Iterable[Line]) -> list[Entry]:
    entries = list(_classified(lines))
    numeric = (index for index, entry in enumerate(entries) if entry.role is Role.NUMBERS)
    lettered = [index for index in numeric if re.search("[a-zA-Z]", entries[index].text)]
    if len(lettered) == 1:  # a colour would be on both sides, so this is a title such as `3D`
        entries[lettered[0]] = entries[lettered[0]]._replace(role=Role.TEXT)
    labels = [index for index, entry in enumerate(entries) if entry.role is Role.LABEL]
    sure = {index for index in labels if names_surely(entries[index].text)}
    if len({entries[index].side for index in sure}) == 2:  # then an `x` is no label
        for index in set(labels) - sure:
            entries[index] = entries[index]._replace(role=Role.TEXT)
    return entries


def _classified(lines: Iterable[Line]) -> Iterator[Entry]:
    for number, line in lines:
        if "\t" in line and (numbers := _numbers(number, line)):
            yield numbers  # with its empty fields, which may place the others
            continue
        if COLOR.fullmatch(line.strip()):
            yield Entry(number, Role.TEXT, line.strip())
            continue
        text, *remark = _REMARK.split(line.strip(), maxsplit=1)
        if remark and not re.search(r"\d", text):
            text, remark = line.strip(), []
        yield from _entries(number, _CALL.sub("", text.strip()))
        if remark:
            yield Entry(number, Role.TEXT, "".join(remark))


def _entries(number: int, text: str) -> Iterator[Entry]:
    if not text.strip(' \t,;"'):
        yield Entry(number, Role.EMPTY, "")
    elif text.strip(",;") in ("-", "-1", ".", "_"):
        yield Entry(number, Role.DASH, "")
    elif DIMENSIONS.fullmatch(text):
        yield Entry(number, Role.TEXT, text)
    elif numbers := _numbers(number, text):
        yield numbers
    elif not re.search(r"[^\W_]", text):
        yield Entry(number, Role.RULE, text)
    elif sizes := _sizes(number, text):
        yield from sizes
    elif (found := _LABELLED.fullmatch(text)) and (label := label_of(found[1])):
        yield from _labelled(number, found, label.side)
    else:
        yield Entry(number, Role.TEXT, text)


def _labelled(number: int, found: re.Match[str], side: str) -> list[Entry]:
    """A heading such as `Rows (10)`, or a label with its clues beside it."""
    name, place, rest = found.groups()
    is_comment = name.startswith(("#", "//"))
    heading = Entry(number, Role.LABEL, name.strip(" \t#/*,;[]("), side, is_comment=is_comment)
    if re.fullmatch(r"\d+\)\W*|\W*", rest) and "[]" not in rest:
        return [heading]
    if numbers := _numbers(number, rest.strip()):
        return [heading, numbers._replace(place=int(place) if place else numbers.place)]
    return [Entry(number, Role.TEXT, found[0])]


def _numbers(number: int, text: str) -> Entry | None:
    """The line without a bullet or an index, as in `3: 1 2`, if it is nothing but clues."""
    index = _INDEX.match(text)
    text = text[index.end() :] if index else text
    if "-" in text and (index or re.search(r"\d", text)) and not _PAGE_NUMBER.fullmatch(text):
        text = _LONE_DASH.sub("0", text)  # an empty clue; within a clue, a 0 is only padding
    if not _NUMBERS.fullmatch(text) or not (index or re.search(r"\d|[\[({]\s*[\])}]", text)):
        return None
    place = int(index[1]) if index and index[1] else None
    return None if _YEAR.search(text) else Entry(number, Role.NUMBERS, text, place=place)


def _sizes(number: int, text: str) -> list[Entry]:
    """`height 5`, `Rows: 5` or `w=6 h=5`. A size under a side's name may head its clues too."""
    entries = []
    position = 0
    while found := _SIZE.match(text, position):
        side = ROW if found[1] else COLUMN
        entries.append(Entry(number, Role.SIZE, found[2], side))
        if names_surely(found[0]):
            entries.append(Entry(number, Role.LABEL, text, side))
        position = found.end()
    return entries if position == len(text) else []
