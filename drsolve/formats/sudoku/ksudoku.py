"""KSudoku's saved games, which number their cells down the columns."""

from collections.abc import Iterator
from math import isqrt
from string import ascii_uppercase

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Lines, attempt, natural, quote
from drsolve.formats.sudoku.alphabets import KSUDOKU_LETTERS
from drsolve.formats.sudoku.cells import board_of
from drsolve.formats.syntax.xml_tree import Element, parse_xml
from drsolve.formats.unread import unread_fields
from drsolve.puzzles.sudoku.board import MAX_CELLS, Board, box_board
from drsolve.puzzles.sudoku.puzzle import DIGITS, Notation, Sudoku
from drsolve.puzzles.sudoku.rules.cages import Cage
from drsolve.puzzles.sudoku.variants import with_flags

_MAX_GROUPS = 1000
_OPERATIONS = {"1": "quotient", "2": "difference", "3": "product", "4": "sum"}
_KNOWN = (
    *("graph", "values", "order", "type", "specific-type", "sizex", "sizey", "sizez"),
    *("ncliques", "clique", "sudokugroups", "cage"),
)


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    tree = parse_xml(lines)
    if any(tree.all("ksudoku-graph")):
        raise InputError("this is a KSudoku board shape, with no puzzle in it")
    for puzzle in tree.all("puzzle"):
        yield from attempt(puzzle.line, None, _items(puzzle, hints))


def _items(puzzle: Element, hints: Hints) -> Iterator[Item]:
    for part in (puzzle, *puzzle.all("graph")):
        yield from unread_fields(part.line, part.fields(*_KNOWN).items())
    graph = next(puzzle.all("graph"), None)
    values = "".join((puzzle.text_of("values") or "").lower().split())
    if graph is None or not values:
        raise InputError("the puzzle needs a <graph> and <values>")
    board = _board(graph, hints)
    if len(values) != board.height * board.width:
        raise InputError(f"{len(values)} cells, expected {board.height * board.width}")
    letters = KSUDOKU_LETTERS[: board.order]
    if wrong := values.strip(letters + "_."):
        raise InputError(f"{quote(wrong[0])} is not a blank or {letters[0]}-{letters[-1]}")
    by_rows = "".join(values[row :: board.height] for row in range(board.height))
    givens = bytes(letters.find(letter) + 1 for letter in by_rows)
    if any(value and not board.on_board[cell] for cell, value in enumerate(givens)):
        raise InputError("a value lies outside every group of the board")
    notation = DIGITS if board.order <= 9 else Notation(ascii_uppercase[: board.order])
    is_mathdoku = _variety(graph) == "mathdoku"
    cages = tuple(_cage(cage, board, is_mathdoku) for cage in graph.all("cage"))
    yield Sudoku(board, givens, notation, graph.get("name") or None, cages)


def _variety(graph: Element) -> str:
    return graph.get("specific-type").lower()


def _cage(cage: Element, board: Board, repeats: bool) -> Cage:
    cells = _cells(cage.text, board.height, board.width)
    if not board.on_board[cells].all():
        raise InputError("one cage names a cell outside the board")
    operation = _OPERATIONS.get(cage.get("operator")) if len(cells) != 1 else "sum"
    if not operation:
        raise InputError(f"cages have the operators 1 to 4, not {quote(cage.get('operator'))}")
    return Cage(
        board, tuple(cells), natural(cage.get("value"), "a cage's value"), operation, repeats
    )


def _cells(text: str, height: int, width: int) -> list[int]:
    return _by_rows([natural(word, "a cell number") for word in text.split()], height, width)


def _by_rows(cells: list[int], height: int, width: int) -> list[int]:
    if any(cell >= width * height for cell in cells):
        raise InputError("a group names a cell outside the board")
    return sorted(cell % height * width + cell // height for cell in cells)


def _board(graph: Element, hints: Hints) -> Board:
    kind = graph.get("type").lower()
    if kind == "roxdoku" or any(graph.all("roxdokugroups")) or graph.get("sizez", "1") != "1":
        raise InputError("Roxdoku, in three dimensions, is not supported")
    order = natural(graph.get("order"), "an order")
    if not 1 <= order <= len(KSUDOKU_LETTERS):
        raise InputError(f"order {order}; KSudoku's letters end at {len(KSUDOKU_LETTERS)}")
    if kind == "sudoku":
        return board_of(order, hints)
    if kind != "custom":
        raise InputError(f"boards of type {quote(kind)} are not supported")
    if hints.no_boxes and _variety(graph) not in ("mathdoku", "jigsaw"):
        raise InputError("a custom board has its own groups, so --no-boxes cannot apply")
    return with_flags(_custom_board(graph, order), hints.flags)


def _custom_board(graph: Element, order: int) -> Board:
    width, height = (natural(graph.get(name), "a size") for name in ("sizex", "sizey"))
    if not 0 < width * height <= MAX_CELLS or len(graph.children) > _MAX_GROUPS:
        raise InputError(f"a board has 1 to {MAX_CELLS} cells and up to {_MAX_GROUPS} groups")
    units = [_cells(clique.text, height, width) for clique in graph.all("clique")]
    for square in graph.all("sudokugroups"):
        units += [_by_rows(unit, height, width) for unit in _square_groups(square, order, height)]
    return Board(order, height, width, tuple(dict.fromkeys(map(tuple, units))))


def _square_groups(square: Element, order: int, height: int) -> list[list[int]]:
    """The rows, columns and perhaps boxes of a square whose corner is the cell `at`."""
    corner = natural(square.get("at", "0"), "a cell number")
    if corner % height + order > height:
        raise InputError("a group names a cell outside the board")
    side = isqrt(order)
    with_boxes = square.get("withblocks", "1") != "0"
    if with_boxes and side * side != order:
        raise InputError(f"order {order} has no square boxes")
    units = box_board(side, side).units if with_boxes else box_board(1, order).units
    return [[corner + cell % order * height + cell // order for cell in unit] for unit in units]
