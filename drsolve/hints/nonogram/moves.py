"""A nonogram's moves: the line that gives progress most simply, or else a contradiction."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from drsolve.bitsets import members, set_of
from drsolve.hints.move import Move, as_last_resort, revealed
from drsolve.hints.nonogram.colors import with_plain_names
from drsolve.hints.nonogram.lines import Line, Solved, settled, solve_line
from drsolve.hints.nonogram.sheet import Sheet
from drsolve.hints.nonogram.trials import contradictions, only
from drsolve.models.base import Flags, Tick
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Candidate
from drsolve.puzzles.nonogram import Nonogram
from drsolve.wording import sentence

_FINISHED, _FULL, _OVERLAP, _LOGIC = range(4)  # the techniques of one line, the simplest first
_CONTRADICTION, _REVEAL = "contradiction", "reveal"
TECHNIQUE_NAMES = ["finished line", "full line", "overlap", "line logic", _CONTRADICTION, _REVEAL]


class _Offer(NamedTuple):
    """What one line gives. The least is the simplest."""

    settles_nothing: bool  # in colour, it may only rule some out
    technique: int
    open_blocks: int
    loss: int  # the cells that it settles, negated
    number: int
    solved: Solved


class NonogramMoves:
    """The `solution` serves only to reveal a cell."""

    def __init__(
        self, puzzle: Nonogram, marks: Flags, solution: Solution, is_unique: bool, tick: Tick
    ) -> None:
        self._solution, self._is_unique, self._tick = solution, is_unique, tick
        self._possible = puzzle.model().possible & marks
        self._sheet = Sheet(with_plain_names(puzzle), self._possible)

    def possible(self) -> Flags:
        """By row, column and colour."""
        return self._possible.copy()

    def in_turn(self) -> Iterator[Move]:
        sheet = self._sheet
        offers: dict[int, _Offer | None] = {}
        stale = list(range(len(sheet.lines)))
        while (self._possible.sum(axis=2) > 1).any():
            offers |= {number: self._offer(number) for number in stale}
            if best := min(filter(None, offers.values()), default=None):
                number, line, move = self._by_line(best)
            else:
                number, line, move = next(self._by_contradiction(), None) or self._by_reveal()
            yield as_last_resort(move) if move.technique == _REVEAL else move
            stale = [number, *sheet.narrow(number, line)]
            self._possible.flat[move.lost] = False

    def every(self, technique: str) -> Iterator[Move]:
        """All in the position as it stands."""
        if not (self._possible.sum(axis=2) > 1).any():
            return
        if technique == _CONTRADICTION:
            yield from (move for *_, move in self._by_contradiction())
        elif technique == _REVEAL:
            yield self._by_reveal()[-1]
        else:
            offers = filter(None, map(self._offer, range(len(self._sheet.lines))))
            wanted = (one for one in offers if TECHNIQUE_NAMES[one.technique] == technique)
            yield from (self._by_line(offer)[-1] for offer in sorted(wanted))

    # Each of these gives the number of the line that changes, what it becomes, and the move.

    def _by_line(self, offer: _Offer) -> tuple[int, Line, Move]:
        technique, sentences = TECHNIQUE_NAMES[offer.technique], _told(self._sheet, offer)
        return self._change(technique, offer.number, offer.solved.line, [offer.number], sentences)

    def _by_contradiction(self) -> Iterator[tuple[int, Line, Move]]:
        for trial in contradictions(self._sheet, self._possible, self._tick):
            yield self._change(_CONTRADICTION, *trial)

    def _by_reveal(self) -> tuple[int, Line, Move]:
        row, column = np.argwhere(self._possible.sum(axis=2) > 1)[0].tolist()
        line = only(self._sheet.lines[row], column, self._solution.item(row, column))
        sentences = [revealed(self._is_unique, self._sheet.changes(row, line))]
        return self._change(_REVEAL, row, line, [], sentences)

    def _change(
        self, technique: str, number: int, line: Line, cited: list[int], sentences: list[str]
    ) -> tuple[int, Line, Move]:
        sheet, before = self._sheet, self._sheet.lines[number]
        filled = settled(line) & ~settled(before)
        placed = []
        removed = []
        lost = []
        for place in range(sheet.size(number)):
            for color, (had, has) in enumerate(zip(before, line, strict=True)):
                candidate = Candidate(*sheet.cell(number, place), color)
                if (filled & has) >> place & 1:
                    placed.append(candidate)
                if (had & ~has) >> place & 1:
                    lost.append(candidate)
                if (had & ~has & ~filled) >> place & 1:
                    removed.append(candidate)
        move = Move(
            technique=technique,
            where=f"Look at {sheet.short_name(number)}.",
            focus=[sheet.place(number)],
            sentences=sentences,
            placed=placed,
            removed=removed,
            cited=list(map(sheet.place, cited)),
            lost=np.asarray(np.ravel_multi_index(np.transpose(lost), self._possible.shape)),
        )
        return number, line, move

    def _offer(self, number: int) -> _Offer | None:
        self._tick()
        sheet = self._sheet
        clue = sheet.clues[number]
        line = sheet.lines[number]
        size = sheet.size(number)
        solved, known = sheet.solved(number), settled(line)
        alone = solve_line(clue, ((1 << size) - 1,) * len(line), size)
        assert solved and alone
        if solved.line == line:
            return None
        open_blocks = sum(
            starts.bit_count() > 1 or starts * (2**length - 1) & ~known > 0
            for (length, _), starts in zip(clue, solved.starts, strict=True)
        )
        technique = _LOGIC if open_blocks else _FINISHED
        fixed = settled(alone.line)
        if open_blocks and fixed & ~known:
            # The clue alone gives something, which is simpler to tell than all that follows.
            technique = _FULL if fixed.bit_count() == size else _OVERLAP
            colors = zip(line, alone.line, strict=True)
            solved = Solved(tuple(own & (cells | ~fixed) for own, cells in colors), alone.starts)
        count = (settled(solved.line) & ~known).bit_count()
        return _Offer(not count, technique, open_blocks, -count, number, solved)


def _told(sheet: Sheet, offer: _Offer) -> list[str]:
    number, (line, starts) = offer.number, offer.solved
    name = sheet.name(number)
    clue = sheet.clues[number]
    outcome = sheet.changes(number, line)
    if offer.technique == _FINISHED:
        return [sentence(f"{name} has {'all its' if clue else 'no'} blocks, so {outcome}")]
    if offer.technique == _FULL:
        return [sentence(f"the clue of {name} takes up the whole line, so {outcome}")]
    lead = "by its clue alone" if offer.technique == _OVERLAP else "with the cells that are known"
    sentences = [f"Look at {name}, {lead}."]

    # Each block explains the new cells that it covers wherever it lies.
    new = settled(line) & ~settled(sheet.lines[number])
    white = new & line[0]
    for index, (length, color) in enumerate(clue):
        own = members(starts[index])
        covered = range(own[-1], own[0] + length)
        if new & set_of(covered):
            size = f"{sheet.color(color)} {length}" if sheet.puzzle.palette[1:] else length
            is_alone = clue.count(clue[index]) == 1
            block = f"The {size}" if is_alone else f"Block {index + 1}, the {size},"
            room = sheet.span(number, range(own[0], own[-1] + length))
            verb = f"lies within {room}, and so covers" if own[1:] else "can lie only at"
            sentences.append(f"{block} {verb} {sheet.span(number, covered)}.")
            new &= ~set_of(covered)
    if rest := new & ~white:
        sentences.append(f"However the blocks lie, one covers {sheet.span(number, members(rest))}.")
    if white:
        sentences.append(f"No block can cover {sheet.span(number, members(white))}.")
    return [*sentences, f"So {outcome}."]
