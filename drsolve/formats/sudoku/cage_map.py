"""A Killer as a map of its cages' labels, and then a line with each label and its sum."""

from collections.abc import Iterator

from drsolve.formats.items import Hints, Item, Lines, pattern
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text

_ROW = pattern(r"\s*(\w{1,3}([ ,\t]+|$)){4,}")
_SUM = pattern(r"(\w{1,3})(?: *[=:,] *|\s+)(\d{1,3})\b")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """It stops at the first sign of another format, whose answer must not wait for more input."""
    rows, sums, start = list[list[str]](), dict[str, int](), 0
    for number, line in document(lines):
        is_whole = rows and len(rows) == len(rows[0])
        if is_whole and (pairs := _SUM.findall(line)):
            sums |= {label: int(total) for label, total in pairs}
        elif _ROW.fullmatch(line) and not is_whole:
            rows, start = [*rows, line.replace(",", " ").split()], start or number
            if "0" in rows[-1] or len(rows[-1]) != len(rows[0]):
                return
        elif rows and not is_whole:
            return
        else:
            yield from unread_text(number, line)
        if rows and len(rows) == len(rows[0]) >= len(set().union(*rows)):
            return
    if sums:
        yield from puzzles_in(Value(start, {"size": len(rows), "cages": rows, "sums": sums}), hints)
