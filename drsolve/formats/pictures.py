"""From what is seen in a picture to drafts of puzzles, which only a solver can settle."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats import with_options
from drsolve.formats.catalog import KINDS
from drsolve.formats.items import Hints, box_shape
from drsolve.vision import require_extra
from drsolve.wording import cell_name, listed

if TYPE_CHECKING:
    from drsolve.puzzles.nonogram import Nonogram
    from drsolve.puzzles.sudoku.puzzle import Sudoku
    from drsolve.vision.nonogram import SeenNonogram
    from drsolve.vision.sudoku import SeenSudoku
    from drsolve.vision.tiles import Grey

_MOST_MEGABYTES = 64


class Place(NamedTuple):
    """Somewhere that may be read in several ways."""

    name: str
    choices: dict[Any, float]  # the likelihood of each value; 0 stands for a blank


class Draft(NamedTuple):
    places: list[Place]
    puzzle_with: Callable[[Sequence[Any]], Any]  # from a value for each place
    cautions: tuple[str, ...] = ()  # on what was seen and not read
    unused: str = ""  # what was left out, and matters only if the puzzle is not sound without it

    @property
    def likeliest(self) -> list[Any]:
        return [max(choices, key=choices.__getitem__) for _, choices in self.places]


def read_drafts(kind: str, chunks: Iterable[bytes], hints: Hints) -> list[Draft]:
    """Raises InputError if the picture shows no puzzle of this kind."""
    require_extra()
    from drsolve.vision.page import COARSE, FINE, grey_of

    grey = grey_of(_whole(chunks), FINE if kind == "nonogram" else COARSE)
    try:
        return list(READERS[kind](grey, hints))
    except InputError:
        for other in READERS:
            if other != kind and _shows(other, grey):
                noun = KINDS[other].noun
                raise InputError(f"this looks like a {noun}; use `drsolve {other}`") from None
        raise


def _whole(chunks: Iterable[bytes]) -> bytes:
    parts, size = [], 0
    for chunk in chunks:
        parts.append(chunk)
        size += len(chunk)
        if size > _MOST_MEGABYTES << 20:
            raise InputError(f"the picture is larger than the limit, {_MOST_MEGABYTES} MB")
    return b"".join(parts)


def _shows(kind: str, grey: "Grey") -> bool:
    try:
        draft = next(READERS[kind](grey, Hints()))
    except InputError:
        return False
    return not draft.puzzle_with(draft.likeliest).conflict()


def _sudokus(grey: "Grey", hints: Hints) -> Iterator[Draft]:
    from drsolve.vision.sudoku import see_sudokus

    return (_sudoku_draft(seen, hints) for seen in see_sudokus(grey))


def _sudoku_draft(seen: "SeenSudoku", hints: Hints) -> Draft:
    from drsolve.formats.sudoku.cells import numbered

    order = len(seen.digits)
    if hints.box and hints.box[0] * hints.box[1] != order:
        raise InputError(f"the picture's grid is {order}x{order}, which --box does not fit")
    boxes = {f"{height}x{width}": odds for (height, width), odds in seen.boxes.items()}
    places = [
        Place(cell_name(row, column), dict(enumerate(seen.digits[row, column].tolist())))
        for row in range(order)
        for column in range(order)
    ]

    def puzzle_with(values: Sequence[Any]) -> "Sudoku":
        *cells, box = values
        shaped = replace(hints, box=hints.box or box_shape(box))
        return with_options(numbered(cells, order, shaped), hints)

    cautions = []
    written = zip(places, seen.handwritten.flat, strict=True)
    if cells := [place.name for place, is_written in written if is_written]:
        cautions.append(f"seems to have handwriting, which is not read, in {listed(cells, 6)}")
    if seen.has_variant_marks and not (hints.flags or hints.no_boxes):
        cautions.append("seems to have a variant's marks, which are not read")
    if seen.has_unread_neighbour:
        cautions.append("shares its page with a grid that could not be read")
    return Draft([*places, Place("the boxes", boxes)], puzzle_with, tuple(cautions))


def _nonograms(grey: "Grey", hints: Hints) -> Iterator[Draft]:
    from drsolve.vision.nonogram import see_nonograms

    return (_nonogram_draft(seen, hints) for seen in see_nonograms(grey))


def _nonogram_draft(seen: "SeenNonogram", hints: Hints) -> Draft:
    from drsolve.puzzles.nonogram import Block, Nonogram

    places = [
        Place(f"number {at} of {side} {line}", choices)
        for side, clues in (("row", seen.rows), ("column", seen.columns))
        for line, clue in enumerate(clues, 1)
        for at, choices in enumerate(clue, 1)
    ]

    def puzzle_with(values: Sequence[int]) -> "Nonogram":
        lengths = iter(values)
        clues = tuple(
            tuple(Block(length) for length in islice(lengths, len(clue)) if length)
            for clue in (*seen.rows, *seen.columns)
        )
        return with_options(Nonogram(clues[: len(seen.rows)], clues[len(seen.rows) :]), hints)

    unused = "what is filled in or crossed out" if seen.has_filled_cells else ""
    return Draft(places, puzzle_with, unused=unused)


READERS = {"sudoku": _sudokus, "nonogram": _nonograms}
