"""The game IDs of Simon Tatham's Solo, Keen, Unequal and Towers."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import Hints, natural
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.puzzles.sudoku.board import Board, usual_box
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import SudokuRule, with_rules
from drsolve.puzzles.sudoku.rules.cages import Cage
from drsolve.puzzles.sudoku.rules.outside import Skyscraper
from drsolve.puzzles.sudoku.rules.pairs import Difference, GreaterThan, Negative
from drsolve.puzzles.sudoku.variants import jigsaw, latin_square, with_flags

_OPERATIONS = {"a": "sum", "m": "product", "s": "difference", "d": "quotient"}
_WALL_CODES = "_abcdefghijklmnopqrstuvwxy"  # by the number of gaps before the wall
_STEPS = {"U": (-1, 0), "R": (0, 1), "D": (1, 0), "L": (0, -1)}

GivensAndRules = tuple[list[int], Iterator[SudokuRule]]


@lru_cache(maxsize=8)
def _with_box(hints: Hints, box: tuple[int, int], diagonals: bool) -> Hints:
    return replace(hints, box=box, diagonals=hints.diagonals or diagonals)


def solo(game: re.Match[str], hints: Hints) -> Sudoku:
    """`2x3x:` has boxes of 2 by 3 and diagonals. The cells may be followed by a jigsaw's walls,
    and then by a Killer's walls and sums.
    """
    if game["seed"]:
        raise InputError("a random seed holds no cells; copy the game ID, which has a colon")
    flags = re.sub(r"d[a-z]|[rm]d?\d|a", "", game["flags"])  # its difficulty and symmetry
    if other := flags.strip("xjk"):
        raise InputError(f"this is {other!r}, a variant that is not supported")
    box = int(game["high"]), int(game["wide"] or 1)
    order, parts = box[0] * box[1], (game["more"] or "").split(",")[1:]
    hints = _with_box(hints, box, "x" in flags)
    plain = Hints(box=box) if "j" in flags else hints
    sudoku = numbered(_numbers(game["cells"]), order, plain)
    if len(parts) < ("j" in flags) + 2 * ("k" in flags):
        raise InputError("the ID is cut short: it lacks its jigsaw or Killer part")
    if "j" in flags:
        labels = {cell: area[0] for area in _areas(parts.pop(0), order) for cell in area}
        sudoku.board = with_flags(
            jigsaw(order, [labels[cell] for cell in sorted(labels)]), hints.flags
        )
    if "k" in flags:
        areas, sums = _areas(parts[0], order), _numbers(parts[1])
        totals = [
            [sums[cell] for cell in area if sums[cell]] for area in areas if len(sums) == order**2
        ]
        if not totals or max(map(len, totals)) > 1:
            raise InputError("the Killer's sums do not fit its cages")
        sudoku.rules = tuple(
            Cage(sudoku.board, area, sum(total), "sum" if total else None)
            for area, total in zip(areas, totals, strict=True)
        )
    return sudoku


def solo_id(sudoku: Sudoku, fields: dict[str, Any]) -> str:
    order, cages = sudoku.board.order, sudoku.rules
    if (
        ("diagonal+" in fields) != ("diagonal-" in fields)
        or any(set(one) != {"cells", "sum"} for one in fields.get("cages", ()))
        or order > (9 if cages else 31)
    ):
        raise InputError(
            "Solo has both diagonals or none, plain sums up to 9x9, and at most 31 symbols"
        )
    parts = [_written_numbers(sudoku.givens)]
    if "regions" in fields:
        kind, labels = f"{order}j", sudoku.board.regions.ravel()
        regions = [tuple((labels == label).nonzero()[0].tolist()) for label in set(labels)]
        parts.append(_written_walls(regions, order))
    else:
        height, width = usual_box(order)
        kind = f"{fields.get('box_height', height)}x{fields.get('box_width', width)}"
    if "diagonal+" in fields:
        kind += "x"
    if cages:
        kind += "k"
        sums = {cage.cells[0]: cage.number for cage in cages}
        parts.append(_written_walls([cage.cells for cage in cages], order))
        parts.append(_written_numbers(sums.get(cell, 0) for cell in range(order**2)))
    return f"{kind}:{','.join(parts)}"


def _written_numbers(values: Iterable[int]) -> str:
    text = re.sub(r"(?<=\d),(?=\d)", "_", ",".join(str(value or ".") for value in values))
    return re.sub(r"\.{1,26}", lambda run: chr(96 + len(run[0])), text.replace(",", ""))


def _written_walls(areas: list[tuple[int, ...]], order: int) -> str:
    """As Solo reads them, with z for 26 gaps."""
    area_of = {cell: area for area in areas for cell in area}
    borders = "".join("." if area_of.get(a) == area_of.get(b) else "|" for a, b in _borders(order))
    text = ""
    for gaps in borders.split("|"):
        long_runs, rest = divmod(len(gaps), 26)
        text += "z" * long_runs + _WALL_CODES[rest]
    fit = all(2 <= len(area) <= order for area in areas)
    if not fit or _areas(text, order) != sorted(areas):
        raise InputError(
            f"Solo needs cages that fill the grid, each in one piece of 2 to {order} cells"
        )
    return text


def latin_game(game: re.Match[str], hints: Hints) -> Sudoku:
    """Keen, Unequal or Towers: the name of the group that matched says which."""
    readers: dict[str, Callable[[str, str, Board], GivensAndRules]] = {
        "keen": _keen,
        "unequal": _unequal,
        "towers": _towers,
    }
    name = next(name for name in readers if game[name])
    order, hints = int(game["order"]), replace(hints, no_boxes=True, box=None)
    givens, rules = readers[name](game[name], game["flags"], board_of(order, hints))
    return replace(numbered(givens, order, hints), rules=with_rules(rules))


def _keen(text: str, _flags: str, board: Board) -> GivensAndRules:
    """Walls as in Solo, where a number repeats the code before it; then a clue for each cage."""
    walls, clues = text.split(",")
    walls = re.sub(r"(\D)(\d{1,4})", lambda run: run[1] * int(run[2]), walls[: 4 * board.order**2])
    areas, targets = _areas(walls, board.order), re.findall(r"([amsd])(\d+)", clues)
    if len(areas) != len(targets):
        raise InputError(f"the Keen ID has {len(areas)} cages, but {len(targets)} clues")
    return [0] * board.order**2, (
        Cage(board, area, natural(number, "a cage's clue"), _OPERATIONS[sign], repeats=True)
        for area, (sign, number) in zip(areas, targets, strict=True)
    )


def _unequal(text: str, flags: str, board: Board) -> GivensAndRules:
    """Each cell's value, and the sides on which it is greater; or with `a`, consecutive."""
    cells, order = re.findall(r"(\d+)([URDL]*)", text), board.order
    is_adjacent = "a" in re.sub("d.", "", flags)

    def rules() -> Iterator[SudokuRule]:
        for cell, (_, sides) in enumerate(cells):
            for down, across in map(_STEPS.__getitem__, sides):
                other = cell + down * order + across
                if other not in board.neighbours(cell):
                    raise InputError(f"the sign at {board.cell_name(cell)} points off the board")
                if is_adjacent:
                    yield Difference(board, (min(cell, other), max(cell, other)), 1)
                else:
                    yield GreaterThan(board, (cell, other))
        if is_adjacent:
            yield Negative(board, (), of="differences")

    return [natural(value, "a value") for value, _ in cells], rules()


def _towers(text: str, _flags: str, board: Board) -> GivensAndRules:
    """The clues at the top, the bottom, the left and the right; then perhaps the givens."""
    clues, _, givens = text.partition(",")
    rows, columns = board.units[: board.order], board.units[board.order : 2 * board.order]
    lines = [line[::step] for side in (columns, rows) for step in (1, -1) for line in side]
    if len(words := clues.split("/")) != len(lines):
        raise InputError(f"the Towers ID has {len(words)} places for clues, expected {len(lines)}")
    return _numbers(givens) or [0] * board.order**2, (
        Skyscraper(board, line, natural(word, "a clue"))
        for line, word in zip(lines, words, strict=True)
        if word
    )


def _numbers(codes: str) -> list[int]:
    """a to z are runs of 1 to 26 blanks."""
    values: list[int] = []
    for code in re.findall(r"\d{1,3}|[a-z]", codes):
        values += [int(code)] if code < "a" else [0] * (ord(code) - 96)
    return values


def _borders(order: int) -> list[tuple[int, int]]:
    """Along the rows, and then down the columns."""
    return [border for line in latin_square(order).units for border in pairwise(line)]


def _areas(codes: str, order: int) -> list[tuple[int, ...]]:
    """In order of their first cells. _ is a wall, and a to y are gaps and a wall.

    The games write z for 25 gaps, but Solo reads it as 26. Only one of the two can fit the size.
    """
    borders = _borders(order)
    short = "".join("z" if code == "z" else "." * _WALL_CODES.find(code) + "|" for code in codes)
    walls = short.replace("z", "." * 25)
    if len(walls) != len(borders) + 1:
        walls = short.replace("z", "." * 26)
    if len(walls) != len(borders) + 1:
        raise InputError("the walls of the ID's jigsaw, Killer or Keen cages do not fit its size")
    area_of = [[cell] for cell in range(order**2)]
    for (one, other), wall in zip(borders, walls, strict=False):
        if wall == "." and area_of[one] is not area_of[other]:
            joined = area_of[one] + area_of[other]
            for cell in joined:
                area_of[cell] = joined
    return sorted({tuple(sorted(area)) for area in area_of})
