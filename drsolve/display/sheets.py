"""A nonogram that is partly filled in: one line before and after a step, or the whole sheet."""

from rich.console import Console
from rich.text import Text

from drsolve.display.escaping import printable
from drsolve.display.glyphs import MARK
from drsolve.display.terminal import ascii_only, has_color
from drsolve.hints.move import Place, cells_at
from drsolve.hints.nonogram.colors import with_plain_names
from drsolve.hints.views import View
from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN, Solution
from drsolve.puzzles.nonogram import Block, Nonogram

_LABEL = 8  # characters before a line's cells
_RULED = 5  # cells from one number of the ruler to the next
_ON_PAPER = "on #ffffff"  # or black would be lost on a dark terminal

Sign = tuple[str, str]  # two characters, and their style


class _Signs:
    def __init__(self, puzzle: Nonogram, console: Console) -> None:
        self.puzzle = with_plain_names(puzzle)
        self.is_ascii = ascii_only(console)
        self.is_painted = len(puzzle.palette) > 1 and has_color(console) and not self.is_ascii

    def cell(self, value: int, is_marked: bool = False) -> Sign:
        if value in (UNKNOWN, 0):
            unknown, white = ("? ", "x ") if self.is_ascii else ("· ", "× ")
            faint = f"#57606a {_ON_PAPER}" if self.is_painted else "dim"
            return white if value == 0 else unknown, f"bold {MARK}" if is_marked else faint
        if self.is_painted:
            return "██", self.puzzle.palette[value - 1].rgb
        filled = "# " if self.is_ascii else "■ "
        sign = filled if len(self.puzzle.palette) == 1 else f"{self.puzzle.symbol(value)} "
        return sign, MARK if is_marked else ""

    def block(self, block: Block) -> Text:
        """Of a clue."""
        if self.is_painted:
            ink = self.puzzle.palette[block.color - 1].rgb
            return Text.assemble((str(block.length), f"bold {ink} {_ON_PAPER}"))
        if len(self.puzzle.palette) > 1:
            return Text(f"{block.length}:{self.puzzle.symbol(block.color)}")
        return Text(str(block.length))

    def key(self, colors: set[int], with_symbols: bool = False) -> list[Text]:
        """A line that names these colours, if the puzzle has several."""
        if len(self.puzzle.palette) == 1 or not (shown := sorted(colors - {0, UNKNOWN})):
            return []
        parts = []
        for color in shown:
            name = printable(self.puzzle.palette[color - 1].name)
            symbol = f" ({self.puzzle.symbol(color)})" if with_symbols and self.is_painted else ""
            parts.append(
                Text.assemble(self.cell(color), " " if self.is_painted else "", name, symbol)
            )
        return [Text("  ").join(parts)]


def before_and_after(view: View, puzzle: Nonogram, console: Console) -> list[Text]:
    """A colour that is only ruled out gets a row of its own."""
    if not view.move.changed:
        return []
    signs, (line,) = _Signs(puzzle, console), view.move.focus
    cells = cells_at([line], view.before.shape)
    is_new = view.changed[cells].tolist()
    before, after = view.before[cells].tolist(), view.after[cells].tolist()
    rows = [
        ("before", list(map(signs.cell, before))),
        ("after", list(map(signs.cell, after, is_new))),
    ]
    barred = {color for *_, color in view.move.removed}
    for color in sorted(barred):
        places = [Place(row, column) for row, column, own in view.move.removed if own == color]
        is_barred = cells_at(places, cells.shape)[cells]
        rows.append(("not", [signs.cell(color) if own else ("  ", "") for own in is_barred]))
    rows.append(("", [("^ " if own else "  ", MARK) for own in is_new]))

    lines = []
    room = max(1, (console.width - _LABEL - 4) // (2 * _RULED)) * _RULED
    for first in range(0, len(is_new), room):
        lines.append(
            Text(f"{line.name:{_LABEL}}{_ruler(first, min(first + room, len(is_new)))}", "dim")
        )
        for label, own in rows:
            part = own[first : first + room]
            if any(sign.strip() for sign, _ in part):
                lines.append(Text.assemble((f"{label:{_LABEL}}", "dim"), *part))
                lines[-1].rstrip()
    return lines + signs.key({*after, *barred})


def whole_sheet(
    puzzle: Nonogram, entries: Solution, marked: Flags, focus: list[Place], console: Console
) -> list[Text]:
    """With the rows' clues to the right, and the columns' below, where they need no alignment."""
    signs = _Signs(puzzle, console)
    height, width = entries.shape
    columns = [list(map(signs.block, clue)) or [Text("0")] for clue in puzzle.columns]
    pitch = max(2, 1 + max(len(block) for clue in columns for block in clue))
    margin = len(str(height)) + 1
    ruler = "".join(str(n + 1).ljust(_RULED * pitch) for n in range(0, width, _RULED))
    lines = [Text(" " * margin + ruler.rstrip(), "dim")]
    for row, clue in enumerate(puzzle.rows):
        line = Text.assemble((f"{row + 1:>{margin - 1}} ", "dim"))
        for value, is_marked in zip(entries[row].tolist(), marked[row].tolist(), strict=True):
            sign, style = signs.cell(value, is_marked)
            padded = sign.ljust(pitch, sign[-1])
            line.append(padded[:-1] + "*" if is_marked else padded, style)
        blocks = Text(" ").join(map(signs.block, clue)) or Text("0")
        lines.append(
            Text.assemble(line, " ", blocks, (" <" if Place(row, None) in focus else "", MARK))
        )
    for depth in range(max(map(len, columns))):
        line = Text(" " * margin)
        for column in columns:
            block = column[depth] if depth < len(column) else Text()
            line.append(block).append(" " * (pitch - len(block)))
        lines.append(line)
    for place in focus:
        if place.column is not None:
            lines.append(Text(" " * (margin + pitch * place.column) + "^", MARK))
    return lines + signs.key(set(range(1, len(puzzle.palette) + 1)), with_symbols=True)


def _ruler(first: int, stop: int) -> str:
    numbers = (str(place + 1).ljust(2 * _RULED) for place in range(first, stop, _RULED))
    return "".join(numbers).rstrip()
