"""Make a picture's nonogram solvable by line logic alone, and so unique."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Flags, Tick
from drsolve.models.lines.clues import picture_clues
from drsolve.models.lines.logic import MOST_CASES, Cases
from drsolve.models.lines.placements import Indices, Placements

Picture = NDArray[np.int64]

_OPEN_FOR_A_GIVEN, _OPEN_FOR_A_CHANGE = 1500, 1200  # a step takes one more for so many open cells
_UNDO_CELLS = 5_000_000  # over all trials of doing without a change, each of which starts afresh
_MOST_TURNS, _CELLS_REDONE = 20, 30_000
_FEWEST_TRIED, _CELLS_TRIED = 24, 60_000  # changes tried in a step: more, the smaller the picture


class _Progress(NamedTuple):
    """How far line logic has got."""

    placements: Placements
    possible: Flags

    @classmethod
    def of(cls, case: Cases, tick: Tick) -> "_Progress":
        case.deduce(tick)
        return cls(case.placements, case.possible())

    @property
    def open(self) -> Flags:
        return self.possible.view(np.uint8) @ np.ones(self.possible.shape[2], np.uint8) > 1

    @property
    def excess(self) -> int:
        """The wrong colours that are not yet ruled out; 0 once the puzzle is solved."""
        return int(np.count_nonzero(self.possible)) - self.possible[..., 0].size


def _afresh(picture: Picture, colors: int, tick: Tick) -> _Progress:
    anything = np.ones((*picture.shape, colors + 1), bool)
    return _Progress.of(Cases(Placements.anywhere(picture_clues(picture, colors)), anything), tick)


def needed_givens(picture: Picture, colors: int, tick: Tick) -> Flags:
    """Few cells to give, none of which can be spared. Each step gives those that help most."""

    def giving(progress: _Progress, cells: Indices) -> _Progress:
        case = Cases(*progress)
        case.assume(np.zeros_like(cells), cells, picture.flat[cells])
        return _Progress.of(case, tick)

    def indispensable(progress: _Progress, cells: Indices) -> Indices:
        """Halving lets all trials in one half share what follows from the other."""
        if not progress.excess:
            return cells[:0]
        if cells.size == 1:
            return cells
        early, late = np.array_split(cells, 2)
        early = indispensable(giving(progress, late), early)
        return np.concatenate([early, indispensable(giving(progress, early), late)])

    rng, chosen = np.random.default_rng(0), [np.zeros(0, int)]
    progress = unaided = _afresh(picture, colors, tick)
    while progress.excess:
        open_cells = np.flatnonzero(progress.open)
        tried = np.resize(rng.permutation(open_cells), MOST_CASES)
        cases = Cases(*progress, MOST_CASES)
        cases.assume(np.arange(MOST_CASES), tried, picture.flat[tried])
        cases.deduce(tick)
        best = cases.freedom().argsort(kind="stable")[: 1 + open_cells.size // _OPEN_FOR_A_GIVEN]
        chosen.append(np.unique(tried[best]))
        progress = giving(progress, chosen[-1])
    given = np.zeros(picture.shape, bool)
    given.flat[indispensable(unaided, np.concatenate(chosen))] = True
    return given


def retouched(picture: Picture, colors: int, tick: Tick) -> Picture:
    """The picture with few cells changed, on the edges of its shapes if that will do.

    A cell loses its ink at most once, so this ends: at worst with no white left.
    """
    rng = np.random.default_rng(0)
    original = picture
    picture = picture.copy()
    touched, gains = np.zeros(picture.shape, bool), {}
    while (progress := _afresh(picture, colors, tick)).excess:
        open_cells = progress.open
        changes = _changes(picture, original, open_cells, touched, rng)
        ranked = sorted((_doubt_after(picture, progress, one, tick), one) for one in changes)
        rows, columns = set(), set()
        for doubt, (cell, color) in ranked[: 1 + int(open_cells.sum()) // _OPEN_FOR_A_CHANGE]:
            row, column = divmod(cell, picture.shape[1])
            if row not in rows and column not in columns:  # as it was tried
                picture.flat[cell], touched.flat[cell] = color, True
                gains[cell] = progress.excess - doubt
                rows.add(row)
                columns.add(column)
    return _undone(picture, original, sorted(gains, key=gains.__getitem__), colors, tick)


def least_retouched(picture: Picture, colors: int, tick: Tick) -> Picture:
    """Then some changes are taken back and made anew, again and again, and the best is kept."""
    rng, best = np.random.default_rng(0), retouched(picture, colors, tick)
    for turn in range(min(_MOST_TURNS, _CELLS_REDONE // picture.size)):
        changed = rng.permutation(np.flatnonzero(best != picture))
        if changed.size <= 1:
            break
        trial, dropped = best.copy(), changed[: (turn > 1) * (1 + changed.size // 8)]
        trial.flat[dropped] = picture.flat[dropped]
        trial = retouched(trial, colors, tick)
        order = rng.permutation(np.flatnonzero(trial != picture)).tolist()
        trial = _undone(trial, picture, order, colors, tick)
        best = trial if (trial != picture).sum() <= changed.size else best
    return best


def _undone(
    picture: Picture, original: Picture, cells: list[int], colors: int, tick: Tick
) -> Picture:
    """Without the changes that later ones made needless. After a success it tries more at once."""
    count = 1
    for _ in range(_UNDO_CELLS // picture.size):
        if not cells:
            break
        trial = picture.copy()
        trial.flat[cells[:count]] = original.flat[cells[:count]]
        if not _afresh(trial, colors, tick).excess:
            picture = trial
            cells = cells[count:]
            count = count + 2
        else:
            cells, count = cells[count == 1 :], max(1, count // 2)
    return picture


def _changes(
    picture: Picture, original: Picture, open_cells: Flags, touched: Flags, rng: np.random.Generator
) -> list[tuple[int, int]]:
    """Some open cells, each with the colour that it might take. The likeliest to help come first:
    those on the original's edges, those that join or end blocks, and those beside known cells.
    """
    around, at_first = _neighbours(picture, 0), _neighbours(original, 0)
    recolored = np.where(picture == 0, np.maximum(around.max(axis=0), 1), 0)
    on_edge = (at_first != original).any(axis=0)
    beside_known = ~_neighbours(open_cells, False).all(axis=0)
    unlike = (around != picture).sum(axis=0)
    promise = (
        3 * on_edge + unlike + 2 * (unlike > 0) + 2 * beside_known + 3 * rng.random(picture.shape)
    )
    # A thin line would break, so ink is taken only where it is thick both ways, or a lone speck.
    inked = around > 0
    erasable = inked[:2].any(axis=0) & inked[2:].any(axis=0) | ~_near_ink(picture)
    (allowed,) = (open_cells & ((picture == 0) | erasable & ~touched)).ravel().nonzero()
    most = max(_FEWEST_TRIED, _CELLS_TRIED // picture.size)
    cells: Indices = allowed[np.argsort(-promise.flat[allowed])[:most]]
    return list(zip(cells.tolist(), recolored.flat[cells].tolist(), strict=True))


def _near_ink(picture: Picture) -> Flags:
    """Whether any of a cell's eight neighbours has ink."""
    inked = np.pad(picture > 0, 1).astype(np.uint8)
    columns = inked[:-2] + inked[1:-1] + inked[2:]
    return columns[:, :-2] + columns[:, 1:-1] + columns[:, 2:] > inked[1:-1, 1:-1]


def _neighbours(cells: NDArray, beyond: object) -> NDArray:
    padded = np.pad(cells, 1, constant_values=beyond)  # type: ignore[call-overload]
    return np.stack([padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]])


def _doubt_after(picture: Picture, progress: _Progress, change: tuple[int, int], tick: Tick) -> int:
    """An estimate: it keeps what the old clues showed, and so solves only a few lines again."""
    (cell, color), changed = change, picture.copy()
    changed.flat[cell] = color
    possible = progress.possible.copy()
    possible.reshape(picture.size, -1)[cell] = True
    placements = Placements.anywhere(picture_clues(changed, progress.placements.clues.colors))
    case = Cases(placements, possible)
    case.start_only_from(cell)
    return _Progress.of(case, tick).excess
