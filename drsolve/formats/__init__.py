"""Bytes to puzzles, and puzzles to text.

`syntax/` turns bytes into lines and plain values; `sudoku/` and `nonogram/` give them meaning.
`catalog` lists the formats, `detection` chooses one, and `unread` accounts for what is left over.
"""

from collections.abc import Iterable, Iterator
from itertools import repeat
from typing import Any, cast

from drsolve.errors import InputError
from drsolve.formats.catalog import KINDS, format_names
from drsolve.formats.detection import read_detected
from drsolve.formats.items import Doubt, Fault, Hints, Item, LineError, Note, box_shape, quote
from drsolve.formats.syntax.lines import numbered_lines
from drsolve.formats.unread import doubt

__all__ = ["KINDS", "Fault", "Hints", "Note", "box_shape", "format_names", "read"]

_NO_HINTS = Hints()
_MOST_QUOTED = 3


def read(
    kind: str, chunks: Iterable[bytes], hints: Hints = _NO_HINTS, stacks: bool = False
) -> Iterator[Item]:
    """Yield each puzzle, or a fault in its place, as soon as its text has arrived.

    A puzzle's `unread` quotes the words before it that may be a rule. For words below the last
    puzzle, a Doubt comes last. With `stacks`, a run of plain Sudokus may come as one item.
    Raises InputError when the input as a whole is unusable.
    """
    from drsolve.puzzles.base import Many

    doubts: dict[str, int] = {}
    item: Any
    found = False
    try:
        for item in read_detected(kind, numbered_lines(chunks), hints):
            if isinstance(item, Doubt):
                doubts |= {item.words: item.line} if len(doubts) < 100 else {}
                continue
            found |= not isinstance(item, Note)
            if isinstance(item, Many) and (hints.non_consecutive or not stacks):
                each = cast(Any, item)
                yield from map(with_options, each, repeat(hints)) if hints.non_consecutive else each
                continue
            if not isinstance(item, Note | Fault | Many):
                if kind == "sudoku":
                    doubts = _with_title(doubts, item, hints)
                item = with_options(item, hints)
                item.unread = _quoted(doubts) if doubts else None
                if guess := getattr(item, "guess", None):  # which always needs a verdict
                    item.unread = 0, guess.missed
            doubts = doubts if isinstance(item, Note | Many) else {}
            yield item
    except LineError as error:
        yield Fault(error.line, str(error))
        return
    if not found:
        cause = (
            f"line {min(doubts.values())} is {quote(next(iter(doubts)), 40)}; " if doubts else ""
        )
        raise InputError(f"no {KINDS[kind].noun} found in the input; {cause}{KINDS[kind].advice}")
    yield from [_quoted(doubts)] if doubts else []


def _with_title(doubts: dict[str, int], sudoku: Any, hints: Hints) -> dict[str, int]:
    """A title may name a rule, unless the file has shown that it states its rules by keys."""
    is_board_asked_for = hints.flags or hints.no_boxes or hints.box
    has_keyed_rules = sudoku.rules or not (sudoku.board.is_usual or is_board_asked_for)
    if has_keyed_rules or not sudoku.title or any(sudoku.title in words for words in doubts):
        return doubts
    return doubts | {words: line for line, words in doubt(0, sudoku.title)}


def _quoted(doubts: dict[str, int]) -> Doubt:
    """The longest are the likeliest to be rules."""
    longest = sorted(doubts, key=len, reverse=True)[:_MOST_QUOTED]
    return Doubt(doubts[longest[0]], " or ".join(quote(words, 160) for words in longest))


def with_options(puzzle: Any, hints: Hints) -> Any:
    """What the options say of a puzzle that is read in full, in whatever format."""
    if hints.transpose and hasattr(puzzle, "transposed"):
        return puzzle.transposed()
    if hints.non_consecutive and hasattr(puzzle, "rules"):
        from drsolve.puzzles.sudoku.rules.base import with_rules
        from drsolve.puzzles.sudoku.rules.pairs import Negative

        puzzle.rules = with_rules([*puzzle.rules, Negative(puzzle.board, (), of="differences")])
        if puzzle.as_drawn:
            with_options(puzzle.as_drawn, hints)
    return puzzle
