"""From the cells of one puzzle, as they were written, to a Sudoku."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from math import isqrt
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import Hints, quote
from drsolve.formats.sudoku.alphabets import (
    BLANKS,
    KSUDOKU_LETTERS,
    Alphabet,
    infer_alphabet,
    named_alphabet,
    with_usual_blank,
)
from drsolve.puzzles.sudoku.board import MAX_ORDER, Board, box_board, usual_box
from drsolve.puzzles.sudoku.puzzle import DIGITS, NUMBERS, Notation, Sudoku
from drsolve.puzzles.sudoku.variants import latin_square, with_flags
from drsolve.wording import counted

ORDERS = (4, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20, 24, 25, 30, 36, 49, 64)
_LATIN_ORDERS = tuple(sorted({*range(3, 17), *ORDERS}))
PENCILMARKS = 9**3
_COMMON_SIZES = (16, 36, 81, 256, 625, 1296, 2401)
_OTHER = 255
_DIGIT_VALUES = {ord("."): 0} | {ord(str(digit)): digit for digit in range(10)}
_VALUES = bytes(_DIGIT_VALUES.get(byte, _OTHER) for byte in range(256))


class ReadGrid(NamedTuple):
    sudoku: Sudoku
    doubt: str | None = None


class CellError(InputError):
    """A cause that knows its row, from 0."""

    def __init__(self, row: int, cause: str) -> None:
        super().__init__(cause)
        self.row = row


def orders(hints: Hints) -> tuple[int, ...]:
    if hints.box:
        return (hints.box[0] * hints.box[1],)
    return _LATIN_ORDERS if hints.no_boxes else ORDERS


@lru_cache(maxsize=32)
def board_of(order: int, hints: Hints) -> Board:
    if not 1 <= order <= MAX_ORDER:
        raise InputError(f"{order} symbols; the limit is {MAX_ORDER}")
    if hints.no_boxes:
        return with_flags(latin_square(order), hints.flags)
    return with_flags(box_board(*hints.box or usual_box(order), hints.diagonals), hints.flags)


def expects_digits(hints: Hints) -> bool:
    return hints.box in (None, (3, 3)) and not (hints.alphabet or hints.transpose)


def digit_givens(text: str) -> bytes | None:
    """The values of 81 digits and dots. Nearly every library has these, so they are read first."""
    if len(text) != 81 or not text.isascii() or ("9" not in text and "." in text and "0" in text):
        return None
    givens = digit_values(text)
    return None if _OTHER in givens or givens.count(1) > 18 else givens


def digit_values(text: str) -> bytes:
    return text.encode().translate(_VALUES)


def read_cells(cells: Sequence[str], hints: Hints, title: str | None = None) -> ReadGrid:
    """Cells come row by row: a string of one character each, or a list of words."""
    if isinstance(cells, str) and expects_digits(hints) and (givens := digit_givens(cells)):
        return ReadGrid(Sudoku(board_of(9, hints), givens, DIGITS, title))
    if len(cells) == PENCILMARKS and isinstance(cells, str) and hints.box in (None, (3, 3)):
        return ReadGrid(_from_candidates(_split_pencilmarks(cells), hints, title))
    if lead := _size_before(cells):
        told = f"took the {' and '.join(cells[:lead])} before the cells as their size"
        return read_cells(cells[lead:], hints, title)._replace(doubt=told)
    order = _order_of(len(cells), hints)
    if order == 9 and _are_candidates(cells):
        return ReadGrid(_from_candidates(cells, hints, title))
    column_major = hints.transpose
    if hints.alphabet:
        alphabet = named_alphabet(hints.alphabet, order)
    elif from_ksudoku := _ksudoku_alphabet(cells, order):
        alphabet, column_major = from_ksudoku, not hints.transpose
    else:
        alphabet = infer_alphabet(cells := with_usual_blank(cells, order), order)
    givens = _values(_transposed(cells, order) if column_major else cells, alphabet.symbols)
    notation = _notation(alphabet.symbols, column_major)
    is_picture = givens.count(1) > 2 * order and max(givens) == 1
    doubt = (
        "this looks like a picture; `drsolve clues` makes a nonogram of one" if is_picture else None
    )
    return ReadGrid(
        Sudoku(board_of(order, hints), givens, notation, title), doubt or alphabet.doubt
    )


def numbered(values: Sequence[int], order: int, hints: Hints) -> Sudoku:
    """From a format that has plain numbers, row by row."""
    board = board_of(order, hints)
    if len(values) != board.order**2:
        raise InputError(f"{counted(len(values), 'cell')}, expected {board.order**2}")
    if (value := min(values) if min(values) < 0 else max(values)) not in range(order + 1):
        raise InputError(f"a cell has the value {value}, expected 1 to {order}")
    return Sudoku(board, bytes(values), DIGITS if order <= 9 else NUMBERS)


def extends(givens: bytes, earlier: bytes) -> bool:
    """Whether `givens` are the earlier ones and more, as a solution or a game in progress is."""
    return (
        len(givens) == len(earlier)
        and givens != earlier
        and any(earlier)
        and all(before in (0, value) for before, value in zip(earlier, givens, strict=True))
    )


def with_candidates(sudoku: Sudoku, allowed: bytes) -> Sudoku:
    from drsolve.puzzles.sudoku.rules.cells import Pencilmarks

    return replace(sudoku, rules=(*sudoku.rules, Pencilmarks(sudoku.board, (), allowed=allowed)))


def without_candidates(sudoku: Sudoku, deleted: Sequence[str]) -> Sudoku:
    """Each deleted candidate is three digits: its value, its row and its column."""
    allowed = bytearray([1]) * PENCILMARKS
    for value, row, column in (map(int, digits) for digits in deleted):
        if sudoku.notation.column_major:
            row, column = column, row
        allowed[(row - 1) * 81 + (column - 1) * 9 + value - 1] = 0
    return with_candidates(sudoku, bytes(allowed))


def with_placed(sudoku: Sudoku, field: str) -> Sudoku:
    """From 81 cells, in which a digit after + was placed by a player, and is no given."""
    cells = re.findall(r"\+?.", field)
    if sudoku.notation.column_major:
        cells = _transposed(cells, 9)
    placed = bytes(int(cell) if cell.startswith("+") else 0 for cell in cells)
    return replace(sudoku, placed=placed) if any(placed) else sudoku


def size_words(order: int) -> set[str]:
    """The numbers by which a file may state a grid's size: its side, or a side of its boxes."""
    return set(map(str, (order, *usual_box(order))))


def _size_before(cells: Sequence[str]) -> int:
    """How many of the first words are no cells, but the side of the grid or of a box."""
    order = isqrt(len(cells))
    lead = len(cells) - order**2
    if isinstance(cells, str) or lead > 2 or order not in ORDERS:
        return 0
    return lead if set(cells[:lead]) <= size_words(order) else 0


def _order_of(size: int, hints: Hints) -> int:
    order = isqrt(size)
    if order**2 == size and order in orders(hints):
        return order
    if order > MAX_ORDER:
        raise InputError(f"{size} cells; the limit is {MAX_ORDER}x{MAX_ORDER}")
    sizes = [orders(hints)[0] ** 2] if hints.box else _COMMON_SIZES
    nearest = min(sizes, key=lambda usual: abs(usual - size) / (9 if usual == 81 else 1) / usual)
    raise InputError(f"{counted(size, 'cell')}, expected {nearest}")


def _ksudoku_alphabet(cells: Sequence[str], order: int) -> Alphabet | None:
    letters = KSUDOKU_LETTERS[:order]
    if not isinstance(cells, str) or len(letters) < order or not set(cells) <= {*letters, "_"}:
        return None
    if letters[-1] in cells:
        return Alphabet(letters)
    doubt = f"read as KSudoku's letters (b is 1, by columns); --alphabet a-{letters[-2]} reads rows"
    return Alphabet(letters, doubt) if cells.strip("_") else None


def _transposed(cells: Sequence[str], order: int) -> list[str]:
    return [cell for column in range(order) for cell in cells[column::order]]


@lru_cache(maxsize=32)
def _value_table(symbols: tuple[str, ...]) -> dict[str, int]:
    values = dict.fromkeys(BLANKS, 0)
    for spelling in (str.swapcase, lambda symbol: symbol.zfill(2), str):
        values |= {spelling(symbol): value for value, symbol in enumerate(symbols, 1)}
    return values


def _values(cells: Sequence[str], symbols: Sequence[str]) -> bytes:
    try:
        return bytes(map(_value_table(tuple(symbols)).__getitem__, cells))
    except KeyError as error:
        row, column = divmod(cells.index(error.args[0]), len(symbols))
        place = f"row {row + 1}, column {column + 1}"
        cause = f"{quote(error.args[0])} in {place} is not a blank or {symbols[0]}-{symbols[-1]}"
        raise CellError(row, cause) from None


def _notation(symbols: Sequence[str], column_major: bool) -> Notation:
    if not isinstance(symbols, str):
        return Notation(None, True) if column_major else NUMBERS
    if "123456789".startswith(symbols):
        return Notation(DIGITS.symbols, True) if column_major else DIGITS
    return Notation(symbols, column_major)


def _split_pencilmarks(slots: str) -> list[str]:
    for index, mark in enumerate(slots):
        if mark not in BLANKS and mark != str(index % 9 + 1):
            place = f"character {index + 1} of the pencilmarks"
            raise InputError(f"{place} is {quote(mark)}, expected {index % 9 + 1} or a blank")
    return [slots[start : start + 9] for start in range(0, PENCILMARKS, 9)]


def _are_candidates(cells: Sequence[str]) -> bool:
    """A grid with no blanks, many of whose cells list several digits."""
    return (
        not isinstance(cells, str)
        and all(cell and not cell.strip("123456789") for cell in cells)
        and sum(len(cell) > 1 for cell in cells) >= 4
    )


def _from_candidates(cells: Sequence[str], hints: Hints, title: str | None) -> Sudoku:
    if hints.transpose:
        cells = _transposed(cells, 9)
    allowed = [[digit in cell for digit in "123456789"] for cell in cells]
    givens = bytes(flags.index(True) + 1 if sum(flags) == 1 else 0 for flags in allowed)
    candidates = bytes(flag for flags in allowed for flag in flags)
    notation = _notation("123456789", hints.transpose)
    return with_candidates(Sudoku(board_of(9, hints), givens, notation, title), candidates)
