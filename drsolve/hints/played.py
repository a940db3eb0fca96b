"""Read what a person has played, and write it as one line that reads back.

The line is as `--format line` writes a solution, with a sign for each open cell. An open cell some
of whose candidates are erased lists the others in brackets, so `[5]` is not yet a placed 5.
"""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from drsolve import formats
from drsolve.errors import InputError
from drsolve.hints.progress import Playable, Progress, cells_on_board
from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.wording import cell_name, listed

Played = str | bytes | np.ndarray | Progress  # bytes are a picture

_SUDOKU_LAYOUT = r"\s,|+\-─-╿"  # characters that only lay a grid out
_NONOGRAM_LAYOUT = r"\s/"


class Spelling(NamedTuple):
    """How one puzzle's cells are written."""

    symbols: dict[int, str]  # by value
    blanks: str  # the first is the one that is written
    layout: str
    expected: str

    @classmethod
    def of(cls, puzzle: Playable) -> "Spelling":
        most = puzzle.shape[2]
        if isinstance(puzzle, Nonogram):
            expected = f"?, . or {'#' if most == 1 else 'the number of a colour'}"
            return cls(dict(enumerate(puzzle.symbols)), "?", _NONOGRAM_LAYOUT, expected)
        symbols = {value: puzzle.symbol(value) for value in range(1, most + 1)}
        return cls(symbols, ".0_", _SUDOKU_LAYOUT, f". or {symbols[1]} to {symbols[most]}")

    @property
    def has_long_symbols(self) -> bool:
        return any(len(symbol) > 1 for symbol in self.symbols.values())

    @property
    def brackets(self) -> tuple[str, str]:
        """Square ones, unless an alphabet has taken them."""
        taken = set(self.symbols.values())
        pairs = ("[", "]"), ("(", ")"), ("{", "}")
        return next((pair for pair in pairs if taken.isdisjoint(pair)), ("«", "»"))

    def value_of(self, word: str) -> int | None:
        """UNKNOWN for a blank, and None for anything else that is no symbol."""
        for spelled in word, word.swapcase():
            for value, symbol in self.symbols.items():
                if symbol == spelled:
                    return value
        return UNKNOWN if word in set(self.blanks) else None

    def split(self, symbols: str) -> list[str]:
        """Those of one cell's candidates."""
        return re.findall(r"[^\s,]+" if self.has_long_symbols else r"[^\s,]", symbols)


def read_played(puzzle: Playable, played: Played) -> Progress:
    if isinstance(played, Progress):
        return played
    if isinstance(played, np.ndarray):
        return _from_numbers(puzzle, played)
    if isinstance(played, bytes):
        return _from_picture(puzzle, played)
    try:
        return _from_words(puzzle, _words(puzzle, played))
    except InputError:
        if isinstance(puzzle, Sudoku) and (progress := _from_any_format(puzzle, played)):
            return progress
        raise


def _from_numbers(puzzle: Playable, played: np.ndarray) -> Progress:
    *shape, most = puzzle.shape
    blanks = (None, UNKNOWN) if isinstance(puzzle, Nonogram) else (None, 0)
    values = [UNKNOWN if value in blanks else value for value in played.ravel().tolist()]
    if list(played.shape) != shape or not all(v in range(UNKNOWN, most + 1) for v in values):
        raise InputError(
            f"played must be {shape[0]} rows of {shape[1]} values up to {most}, or None"
        )
    return Progress.of(puzzle, np.array(values, int).reshape(shape))


def _from_picture(puzzle: Playable, picture: bytes) -> Progress:
    """A cell that is in doubt is left open, since a misreading would be called a mistake."""
    if isinstance(puzzle, Nonogram):
        raise InputError("a played nonogram is not read from a picture; type it, with ? . and #")
    from drsolve.vision.position import see_position

    rows = see_position(picture)
    if (len(rows), len(rows), len(rows)) != puzzle.shape:
        raise InputError(
            f"the played picture has a grid of {len(rows)}x{len(rows)}, unlike the puzzle"
        )
    progress, unread = Progress.of(puzzle), []
    for row, cells in enumerate(rows):
        for column, (digit, marks, is_sure) in enumerate(cells):
            if not is_sure:
                unread.append((row, column))
            elif digit or len(marks) == 1:
                progress.entries[row, column] = digit or marks[0]
            elif marks:
                _keep_only(progress, (row, column), list(marks))
    names = [cell_name(*cell) for cell in unread if progress.is_open[cell]]
    caution = f"the picture could not be read at {listed(names, 8)}" if names else None
    return replace(progress, caution=caution)


def _keep_only(progress: Progress, cell: tuple[int, int], values: list[int]) -> None:
    """Of a Sudoku's marks, whose values count from 1."""
    progress.marks[cell][1:] = False
    progress.marks[cell][values] = True


def _from_words(puzzle: Playable, words: list[str]) -> Progress:
    spelling = Spelling.of(puzzle)
    progress = Progress.of(puzzle, np.full(puzzle.shape[:2], UNKNOWN))
    is_on_board = cells_on_board(puzzle)
    for cell, word in zip(_cells_in_order(puzzle), words, strict=True):
        is_list = (word[0], word[-1]) == spelling.brackets
        value = None if is_list else spelling.value_of(word)
        if value is not None:
            progress.entries[cell] = value if is_on_board[cell] else UNKNOWN
            continue
        values = list(map(spelling.value_of, spelling.split(word[1:-1] if is_list else word)))
        if None in values or UNKNOWN in values:
            fault = f"{word[:20]!r} at {cell_name(*cell)}"
            raise InputError(f"the played grid has {fault}, expected {spelling.expected}")
        if is_on_board[cell]:
            progress.marks[cell][list(spelling.symbols)] = False
            progress.marks[cell][np.array(values, int)] = True
    return progress


def _words(puzzle: Playable, text: str) -> list[str]:
    """One for each cell: its characters; or if they are too many, what spaces set apart."""
    spelling, cells = Spelling.of(puzzle), puzzle.shape[0] * puzzle.shape[1]
    opening, closing = map(re.escape, spelling.brackets)
    listing = rf"{opening}[^{opening}{closing}]*{closing}"
    if "#" not in spelling.symbols.values():
        text = re.sub(r"(?m)^\s*#.*", "", text)
    characters = re.findall(rf"{listing}|[^{spelling.layout}]", text)
    words = re.findall(rf"{listing}|[^{spelling.layout}]+", text)
    if isinstance(puzzle, Nonogram):
        readings = [characters]
    elif spelling.has_long_symbols:
        readings = [words]
    else:
        readings = [words, characters] if "," in text else [characters, words]
    for reading in readings:
        if len(reading) == cells:
            return reading
    raise InputError(f"the played grid has {len(readings[0]):,} cells, expected {cells:,}")


def _cells_in_order(puzzle: Playable) -> list[tuple[int, int]]:
    height, width, _ = puzzle.shape
    if isinstance(puzzle, Sudoku) and puzzle.notation.column_major:
        return [(row, column) for column in range(width) for row in range(height)]
    return [(row, column) for row in range(height) for column in range(width)]


def _from_any_format(puzzle: Sudoku, text: str) -> Progress | None:
    """If the text is one Sudoku of the same shape, such as pencilmarks or HoDoKu's record."""
    # The readers would drop brackets, and take a stray character in a plain line for a blank.
    has_brackets = any(bracket in text for bracket in Spelling.of(puzzle).brackets)
    if has_brackets or len(re.findall(f"[^{_SUDOKU_LAYOUT}]", text)) == len(puzzle.givens):
        return None
    is_transposed = puzzle.notation.column_major
    try:
        items = list(
            formats.read("sudoku", [text.encode()], formats.Hints(transpose=is_transposed))
        )
    except (InputError, UnicodeError):
        return None
    grids = [item for item in items if isinstance(item, Sudoku | formats.Fault)]
    if len(grids) != 1 or not isinstance(grids[0], Sudoku) or grids[0].shape != puzzle.shape:
        return None
    return _written_in(grids[0])


def saved_game(puzzle: Playable) -> tuple[Playable, Progress | None]:
    """If its file has placed values, they and its pencil marks are played, and no part of it."""
    if not (isinstance(puzzle, Sudoku) and puzzle.placed):
        return puzzle, None
    rules = tuple(rule for rule in puzzle.rules if not rule.notes())
    return replace(puzzle, rules=rules, placed=None), _written_in(puzzle)


def _written_in(sudoku: Sudoku) -> Progress:
    progress = Progress.of(sudoku)
    if sudoku.placed:
        placed = np.frombuffer(sudoku.placed, np.uint8).reshape(sudoku.shape[:2])
        progress.entries[placed > 0] = placed[placed > 0]
    for rule in sudoku.rules:
        for cell, values in rule.notes().items():
            _keep_only(progress, cell, values)
    return progress


def as_line(puzzle: Playable, progress: Progress) -> str:
    spelling = Spelling.of(puzzle)
    opening, closing = spelling.brackets
    gap = " " if spelling.has_long_symbols else ""
    unseen = _unseen(puzzle, progress)
    words = []
    for cell in _cells_in_order(puzzle):
        left = progress.marks[cell] & unseen[cell]
        if not progress.is_open[cell]:
            words.append(spelling.symbols[progress.entries[cell]])
        elif (left == unseen[cell]).all():
            words.append(spelling.blanks[0])
        else:
            symbols = (spelling.symbols[value] for value in np.flatnonzero(left).tolist())
            words.append(opening + gap.join(symbols) + closing)
    if isinstance(puzzle, Nonogram):
        width = puzzle.shape[1]
        return "/".join("".join(words[at : at + width]) for at in range(0, len(words), width))
    return ("," if spelling.has_long_symbols else "").join(words)


def _unseen(puzzle: Playable, progress: Progress) -> Flags:
    """By cell and value from 0: whether no placed value rules it out, so that a mark would tell."""
    unseen = np.ones_like(progress.marks)
    if isinstance(puzzle, Sudoku):
        by_cell = unseen.reshape(-1, unseen.shape[2])
        by_cell[:, 0] = False
        for value in range(1, by_cell.shape[1]):
            by_cell[:, value] = ~puzzle.board.differ[progress.entries.ravel() == value].any(axis=0)
    return unseen
