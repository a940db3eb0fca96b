"""Every way to take a page of numbers as two lists of clues, and the evidence for each.

Clues check themselves: rows and columns have equal totals, and each clue fits its line. So the
readings are tried, over every notation, header and place to cut, and the best supported is kept.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import islice, pairwise, product
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.nonogram.clues import misfits
from drsolve.formats.nonogram.labels import COLUMN, ROW
from drsolve.formats.nonogram.lists.halves import Sizes, Token, cuts, halves, short_of_round
from drsolve.formats.nonogram.lists.notations import (
    NOTATIONS,
    ON_PAPER,
    PLAIN_NOTATIONS,
    SEPARATED,
    Notation,
    clue_of,
    led_by_count,
    one_a_line,
)
from drsolve.formats.nonogram.lists.outline import DIMENSIONS, Entry, Role
from drsolve.formats.nonogram.palette import Palette
from drsolve.puzzles.nonogram import MAX_SIDE, Clue

_TYPOS = 2  # misfits that leave a plain layout an impossible puzzle, rather than an unknown layout
_LONGEST = 8 * MAX_SIDE  # lines of one puzzle


class _Layout(NamedTuple):
    header: list[Entry]  # the lines of numbers above the clues
    body: Sequence[Entry]
    options: list[tuple[tuple[int, ...], Sizes]]  # numbers that may be the size, and what they mean


class Reading(NamedTuple):
    first: list[Clue]
    second: list[Clue]
    misfits: int
    header: list[Entry]
    sizes: tuple[int, ...]  # the numbers there that the lists agree with, as they were written
    is_sized: bool
    divider: Role | None
    cut_line: int  # the first list ends on it, or above it
    notation: Notation
    doubt: str = ""  # such as what was made of lines that may or may not be empty clues

    @property
    def counts(self) -> tuple[int, int]:
        return len(self.first), len(self.second)

    @property
    def support(self) -> tuple[int, ...]:
        return -self.misfits, not self.spare_numbers, self.divider is not None, self.is_sized

    @property
    def is_plain(self) -> bool:
        """Whether the layout alone supports it, even if the clues do not."""
        is_marked = (self.is_sized and len(self.sizes) != 1) or self.divider is not None
        is_usual = self.notation in PLAIN_NOTATIONS or self.divider is Role.LABEL
        return is_marked and is_usual and not self.spare_numbers

    @property
    def spare_numbers(self) -> bool:
        return len(_numbers(self.header)) > len(self.sizes)

    def follows(self, dialect: str) -> bool:
        """.nin gives the width first, .mk and .cwd the height, and Keen no size."""
        if dialect == "keen":
            return not self.header
        return self.sizes == (self.counts[::-1] if dialect == "nin" else self.counts)


def best_reading(page: Sequence[Entry], palette: Palette, dialect: str = "") -> Reading | None:
    """None unless one fits, or the layout is plain enough to blame the clues."""
    plain: list[Reading] = []
    parse = cache(partial(clue_of, palette=palette))
    layouts = list(_layouts(page)) if len(page) <= _LONGEST else []
    for group in NOTATIONS:
        for notation, layout in product(group, layouts):
            found = _readings(layout, notation, parse)
            allowed = (one for one in found if not dialect or one.follows(dialect))
            plain += (one for one in allowed if not one.misfits or one.is_plain)
        if any(not one.misfits for one in plain):
            break
    if not plain:
        return None
    best = max(plain, key=lambda reading: reading.support)
    if best.misfits > _TYPOS and not (dialect or best.divider is Role.LABEL or best.is_sized):
        return None
    tied = [one for one in plain if one.support == best.support]
    counted = next((one for one in tied if one.notation is led_by_count), best)
    if counted.first != best.first:
        # Clues of two blocks may all start with 1 by chance, but hardly longer ones with 2 or 3.
        is_count = any(len(clue) > 1 for clue in counted.first + counted.second)
        taken = "the number of its blocks" if is_count else "a block, though it may count them"
        doubt = f"took the first number of each clue as {taken}"
        return (counted if is_count else best)._replace(doubt=doubt)
    alike = SEPARATED if best.notation in SEPARATED else (best.notation,)
    equals = [one for one in tied if one.notation in alike]
    if best.notation in SEPARATED:
        # `3,1 1,2` splits two ways. The smaller grid is less likely to fit by chance.
        best = min(equals, key=lambda reading: sum(reading.counts))
    if not best.is_sized and min(best.counts) > 2 and short_of_round(*best.counts):
        near = (one for one in equals if sum(one.counts) < 1.5 * sum(best.counts))
        best = next((one for one in near if not short_of_round(*one.counts)), best)
    rival = next((one for one in equals if one.counts != best.counts), None)
    if rival and not (best.doubt or best.is_sized):
        taken, other = ("{} and {}".format(*one.counts) for one in (best, rival))
        return best._replace(doubt=f"read lists of {taken} clues, but {other} would fit too")
    if not best.doubt and any(o.notation != best.notation and o[:2] != best[:2] for o in equals):
        return best._replace(doubt="another way to split the lines into clues would fit too")
    return best


def _readings(
    layout: _Layout, notation: Notation, parse: Callable[[str], Clue]
) -> Iterator[Reading]:
    """In the order of preference among equals."""
    header, body, options = layout
    if not options:
        return
    tokens, lines = _tokens(body, notation, parse)
    if not tokens:
        return
    for written, sizes in options:
        for cut in cuts(tokens, sizes[0], len(header)):
            for first, second, divider, doubt in halves(tokens, cut, sizes):
                if len(first) == len(second) == 1 and len(_numbers(body)) > 2:
                    continue  # nobody pads the clues of one cell; `0,1,0` is three clues
                evidence = misfits(first, second), header, written, sizes != (None, None), divider
                reading = Reading(first, second, *evidence, lines[cut], notation, doubt)
                if any(first + second) or not reading.spare_numbers:  # or the header has the clues
                    yield reading


def _layouts(page: Sequence[Entry]) -> Iterator[_Layout]:
    """The ways to tell sizes from clues."""
    numeric = [index for index, entry in enumerate(page) if entry.role is Role.NUMBERS]
    labels = [index for index, entry in enumerate(page) if entry.role is Role.LABEL]
    if labels:
        header = [page[index] for index in numeric if index < labels[0]]
        yield _Layout(header, page[labels[0] + 1 :], list(_size_options(page, header)))
        numeric = numeric[len(header) :]
    elif numeric:
        yield from _unlabelled_layouts(page, numeric)
    if numeric:
        yield from _counted_layouts(page[numeric[0] :])


def _unlabelled_layouts(page: Sequence[Entry], numeric: list[int]) -> Iterator[_Layout]:
    """Up to three of the first lines of numbers, whose indices are `numeric`, may be sizes."""
    opening = next((i for i, one in enumerate(page) if one.role in (Role.NUMBERS, Role.DASH)), 0)
    counts = (2, 1, 0, 3) if opening in numeric[:1] else (0,)
    if all(entry.role is Role.EMPTY for entry in page[:opening]):
        opening = 0  # with no title to set apart, they may be empty clues
    for count in counts:
        if count <= len(numeric) and not any("[" in page[i].text for i in numeric[1:count]):
            header = [page[index] for index in numeric[:count]]
            start = numeric[count - 1] + 1 if count else opening
            yield _Layout(header, page[start:], list(_size_options(page, header)))


def _counted_layouts(page: Sequence[Entry]) -> Iterator[_Layout]:
    """A count above each list, perhaps with its width.

    The second count follows that many lines, or one line with all clues.
    """
    if len(above := _numbers(page[:1])) not in (1, 2):
        return
    numeric = [entry for entry in page if entry.role is Role.NUMBERS]
    with_empty = [entry for entry in page if entry.role in (Role.NUMBERS, Role.EMPTY, Role.DASH)]
    after = above[0] + 1
    middles = numeric[2:3] if len(numeric) == 4 else []
    middles += numeric[after : after + 1] + with_empty[after : after + 2] if after > 2 else []
    for middle in dict.fromkeys(middles):
        if len(below := _numbers([middle])) == len(above):
            rule = middle._replace(role=Role.RULE)
            body = [rule if entry is middle else entry for entry in page[1:]]
            yield _Layout([], body, [((), (above[0], below[0]))])


def _size_options(
    page: Sequence[Entry], header: list[Entry]
) -> Iterator[tuple[tuple[int, ...], Sizes]]:
    """The numbers that may be the size, and the lengths of the two lists if they are."""
    is_labelled = any(entry.role is Role.LABEL for entry in page)
    numbers = _numbers(header)
    if named := {entry.side: int(entry.text) for entry in page if entry.role is Role.SIZE}:
        stated = named.get(ROW), named.get(COLUMN)
        if is_labelled or not header:
            yield from dict.fromkeys([((), stated), ((), stated[::-1])])
        return
    pairs: list[tuple[int, ...]] = list(pairwise(numbers)) if len(numbers) <= 4 else []
    if not header:
        found = (DIMENSIONS.search(entry.text) for entry in page if entry.role is Role.TEXT)
        pairs = [tuple(map(int, size.groups())) for size in islice(filter(None, found), 1)]
    for pair in pairs:
        orders = [(pair[1], pair[0]), (pair[0], pair[1])]  # as in .nin, and as in .cwd
        yield from ((pair, sizes) for sizes in dict.fromkeys(orders[:: -1 if header[1:] else 1]))
    if len(numbers) == 1:
        yield (numbers[0],), (numbers[0], numbers[0])
    if is_labelled or not header:
        yield (), (None, None)


def _numbers(entries: Sequence[Entry]) -> list[int]:
    texts = (entry.text[:99] for entry in entries if entry.role is Role.NUMBERS)
    return [int(word) for text in texts for word in re.findall(r"\d{1,9}", text)]


def _tokens(
    body: Sequence[Entry], notation: Notation, parse: Callable[[str], Clue]
) -> tuple[list[Token], list[int]]:
    """The tokens and their lines. There are none if the notation does not apply."""
    texts = [entry.text for entry in body if entry.role is Role.NUMBERS]
    found = notation(texts) if texts or notation is one_a_line else None
    if found is None or sum(map(len, found)) > 2 * MAX_SIDE:
        return [], []
    clues = iter(found)
    # Where lines hold several clues, a list ends only with a line.
    line_end = [Role.TEXT] * any(len(line) > 1 for line in found)
    only_divide = (Role.EMPTY, Role.DASH) if line_end and notation not in ON_PAPER else ()
    tokens: list[Token] = []
    lines: list[int] = []
    try:
        for entry in body:
            if entry.role is Role.NUMBERS:
                tokens += [*map(parse, next(clues)), *line_end]
            elif entry.role is not Role.SIZE:
                tokens.append(Role.TEXT if entry.role in only_divide else entry.role)
            lines += [entry.line] * (len(tokens) - len(lines))
    except InputError:
        return [], []
    return tokens, lines
