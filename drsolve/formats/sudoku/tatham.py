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
    def numbers(values: Iterable[int]) -> str:
        text = re.sub(r"(?<=\d),(?=\d)", "_", ",".join(str(value or ".") for value in values))
        return re.sub(r"\.{1,26}", lambda run: chr(96 + len(run[0])), text.replace(",", ""))

    def walls(areas: list[tuple[int, ...]]) -> str:
        own = {cell: area for area in areas for cell in area}
        text = "".join("|."[own.get(a) == own.get(b)] for a, b in _borders(order)) + "|"
        text = re.sub(
            r"\.{25}(?=\.)|\.*?\|",
            lambda run: "z" if run[0][-1] == "." else chr(95 + len(run[0])),
            text,
        ).replace("`", "_")
        if _areas(text, order) != sorted(areas) or min(map(len, areas)) < 2:
            raise InputError(
                "Solo needs cages that fill the grid, each in one piece of two cells or more"
            )
        return text

    order, cages, box = sudoku.board.order, sudoku.rules, usual_box(sudoku.board.order)
    if (
        ("diagonal+" in fields) != ("diagonal-" in fields)
        or any(set(one) != {"cells", "sum"} for one in fields.get("cages", ()))
        or order > (9 if cages else 31)
    ):
        raise InputError(
            "Solo has both diagonals or none, plain sums up to 9x9, and at most 31 symbols"
        )
    parts = [numbers(sudoku.givens)]
    size = f"{fields.get('box_height', box[0])}x{fields.get('box_width', box[1])}"
    if "regions" in fields:
        size, labels = f"{order}", sudoku.board.regions.ravel()
        parts.append(
            walls([tuple((labels == label).nonzero()[0].tolist()) for label in set(labels)])
        )
    if sums := {cage.cells[0]: cage.number for cage in cages}:
        parts += [
            walls([cage.cells for cage in cages]),
            numbers(sums.get(n, 0) for n in range(order**2)),
        ]
    flags = "j" * ("regions" in fields) + "x" * ("diagonal+" in fields) + "k" * bool(cages)
    return f"{size}{flags}:{','.join(parts)}"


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
    """In order of their first cells. _ is a wall, a to y are gaps and a wall, and z is 25 gaps."""
    borders = _borders(order)
    walls = "".join("." * min(ord(code) - ord("a") + 1, 25) + "|" * (code != "z") for code in codes)
    if len(walls) != len(borders) + 1:
        raise InputError("the walls of the ID's jigsaw, Killer or Keen cages do not fit its size")
    area_of = [[cell] for cell in range(order**2)]
    for (one, other), wall in zip(borders, walls, strict=False):
        if wall == "." and area_of[one] is not area_of[other]:
            joined = area_of[one] + area_of[other]
            for cell in joined:
                area_of[cell] = joined
    return sorted({tuple(sorted(area)) for area in area_of})
