"""The game IDs of Simon Tatham's Solo, Keen, Unequal and Towers."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from drsolve.errors import InputError
from drsolve.formats.items import Hints, natural
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.sudoku.rules import unsupported
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import SudokuRule, with_rules
from drsolve.puzzles.sudoku.rules.cages import Cage
from drsolve.puzzles.sudoku.rules.outside import Skyscraper
from drsolve.puzzles.sudoku.rules.pairs import Difference, GreaterThan, Negative
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

_OPERATIONS = {"a": "sum", "m": "product", "s": "difference", "d": "quotient"}
_STEPS = {"U": (-1, 0), "R": (0, 1), "D": (1, 0), "L": (0, -1)}

Reading = tuple[list[int], Iterator[SudokuRule]]  # the givens, and the rules


def solo(game: re.Match[str], hints: Hints) -> Sudoku:
    """`2x3x:` has boxes of 2 by 3 and diagonals. The cells may be followed by a jigsaw's walls,
    and then by a Killer's walls and sums.
    """
    if game["seed"]:
        raise InputError("a random seed holds no cells; copy the game ID, which has a colon")
    flags = re.sub(r"d[a-z]|[rm]d?\d|a", "", game["flags"])  # its difficulty and symmetry
    if other := flags.strip("xjk"):
        raise unsupported(other)
    box = int(game["high"]), int(game["wide"] or 1)
    order, parts = box[0] * box[1], (game["more"] or "").split(",")[1:]
    hints = replace(hints, box=box, diagonals=hints.diagonals or "x" in flags)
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


def latin_game(game: re.Match[str], hints: Hints) -> Sudoku:
    """Keen, Unequal or Towers: the name of the group that matched says which."""
    readers: dict[str, Callable[[str, str, Board], Reading]] = {
        "keen": _keen,
        "unequal": _unequal,
        "towers": _towers,
    }
    name = next(name for name in readers if game[name])
    order, hints = int(game["order"]), replace(hints, no_boxes=True, box=None)
    givens, rules = readers[name](game[name], game["flags"], board_of(order, hints))
    return replace(numbered(givens, order, hints), rules=with_rules(rules))


def _keen(text: str, _flags: str, board: Board) -> Reading:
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


def _unequal(text: str, flags: str, board: Board) -> Reading:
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


def _towers(text: str, _flags: str, board: Board) -> Reading:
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
        values += [int(code)] if code.isdigit() else [0] * (ord(code) - ord("a") + 1)
    return values


def _areas(codes: str, order: int) -> list[tuple[int, ...]]:
    """In order of their first cells. The borders run along the rows and then down the columns; _ is
    a wall, a to y are 1 to 25 gaps and then a wall, and z is 25 gaps.
    """
    rows = [
        (row * order + n, row * order + n + 1) for row in range(order) for n in range(order - 1)
    ]
    columns = [
        (n * order + col, (n + 1) * order + col) for col in range(order) for n in range(order - 1)
    ]
    walls = "".join("." * min(ord(code) - ord("a") + 1, 25) + "|" * (code != "z") for code in codes)
    if len(walls) != len(rows + columns) + 1:
        raise InputError("the walls of the ID's jigsaw, Killer or Keen cages do not fit its size")
    area_of = [[cell] for cell in range(order**2)]
    for (one, other), wall in zip(rows + columns, walls, strict=False):
        if wall == "." and area_of[one] is not area_of[other]:
            joined = area_of[one] + area_of[other]
            for cell in joined:
                area_of[cell] = joined
    return sorted({tuple(sorted(area)) for area in area_of})
