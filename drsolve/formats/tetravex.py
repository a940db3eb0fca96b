"""TetraVex tiles, one a line: top, right, bottom, left."""

from collections.abc import Iterator
from math import isqrt

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, LineError, Lines, natural, pattern
from drsolve.formats.syntax.lines import document
from drsolve.puzzles.tetravex import MAX_SIDE, Tetravex
from drsolve.wording import counted

_EDGES = ("top", "right", "bottom", "left")
_WORD = pattern(r"""[^\s,;|\[\]()"']+""")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    tiles: list[tuple[int, int, int, int]] = []
    names = list(_EDGES)
    title = None
    last = 0
    for number, line in document(lines):
        words = _WORD.findall(line[:1000].partition("#")[0].lower())
        if sorted(words) == sorted(_EDGES):
            names = words  # a header may give the edges in another order
        elif not tiles and words and not _is_tile(words):
            title = title or (None if "".join(words).isdecimal() else line.strip(" \t,;"))
        elif words:
            edges = dict(zip(names, _edges(words, number), strict=True))
            tiles.append((edges["top"], edges["right"], edges["bottom"], edges["left"]))
            last = number
            if len(tiles) > MAX_SIDE**2:
                raise LineError(number, f"more tiles than the limit, {MAX_SIDE}x{MAX_SIDE}")
    if isqrt(len(tiles)) ** 2 != len(tiles):
        raise LineError(last, f"{counted(len(tiles), 'tile')} cannot fill a square")
    if tiles:
        yield Tetravex(tuple(tiles), title)


def _is_tile(words: list[str]) -> bool:
    """Whether a line above all tiles is meant as the first, rather than as a title or a size."""
    numbers = sum(word.isdecimal() for word in words)
    return numbers >= 3 or (numbers == len(words) == 1 and len(words[0]) == 4)


def _edges(words: list[str], line: int) -> list[int]:
    if len(words) == 1 and len(words[0]) == 4:
        words = list(words[0])
    if len(words) != 4:
        raise LineError(line, f"{counted(len(words), 'edge')}, expected top, right, bottom, left")
    try:
        return [natural(word, "an edge's number") for word in words]
    except InputError as error:
        raise LineError(line, str(error)) from None
