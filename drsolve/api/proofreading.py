"""A puzzle checks its own reading: the likeliest reading of a picture that is sound is taken."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import heappop, heappush
from itertools import islice
from math import log
from typing import Any, NamedTuple

from drsolve.formats.catalog import as_line
from drsolve.formats.items import Hints
from drsolve.formats.pictures import Draft, read_drafts
from drsolve.puzzles.guess import Guess
from drsolve.solver.driver import solve
from drsolve.solver.options import UNASKED
from drsolve.wording import clauses, listed

# A change's cost is the logarithm of how much less likely it makes the reading.
_DEAREST_CHANGE, _DEAREST_READING = log(2000), log(200_000)
_RIVAL = log(10)  # a sound reading that costs less than this beyond the best leaves a doubt
_MOST_READINGS = 1500
_MOST_VERDICTS = {"sudoku": 300, "nonogram": 8}
_MOST_NAMED = 5


class Change(NamedTuple):
    cost: float
    place: int
    value: Any


class Sighting(Guess):
    """The account of a picture whose reading was changed, or is in doubt."""

    @property
    def account(self) -> str:
        return f"read from a picture as {self.taken}"

    def doubt(self, flaw: str) -> str:
        advice = "correct that text and give it in place of the picture"
        return f"{flaw} as it was read; if it was misread, {advice}"


def read_pictured(kind: str, chunks: Iterable[bytes], hints: Hints) -> Iterator[Any]:
    """The puzzles in a picture. Any that is not plainly right has a `guess` that says why."""
    return (settled(kind, draft) for draft in read_drafts(kind, chunks, hints))


def settled(kind: str, draft: Draft) -> Any:
    likeliest = draft.likeliest
    changes = _changes(draft, likeliest)
    sound = _sound_readings(kind, draft, likeliest, changes)
    values = _changed(likeliest, sound[0] if sound else ())
    remarks = []
    if sound and sound[0]:
        remarks.append(_mending(draft, likeliest, sound[0]))
    if sound:
        rivals = [_changed(likeliest, reading) for reading in sound[1:]]
    else:
        rivals = [_changed(likeliest, [change]) for change in changes]
    if rivals:
        remarks.append(_doubts(draft, values, rivals))
    remarks += [f"it {caution}" for caution in draft.cautions]
    puzzle = draft.puzzle_with(values)
    puzzle.unread = (0, draft.unused) if draft.unused else None
    if remarks or not sound:
        aside = f" ({'; '.join(remarks)})" if remarks else ""
        puzzle.guess = Sighting(taken=f"'{as_line(kind, puzzle)}'{aside}", missed="")
        puzzle.unread = 0, ""  # so that its verdict is vetted
    return puzzle


def _changes(draft: Draft, likeliest: list[Any]) -> list[Change]:
    """The cheapest first."""
    changes = [
        Change(log(choices[best] / likelihood), place, value)
        for place, ((_, choices), best) in enumerate(zip(draft.places, likeliest, strict=True))
        for value, likelihood in choices.items()
        if value != best and likelihood > 0
    ]
    return sorted(change for change in changes if change.cost < _DEAREST_CHANGE)


def _changed(values: list[Any], changes: Iterable[Change]) -> list[Any]:
    values = list(values)
    for change in changes:
        values[change.place] = change.value
    return values


def _by_cost(changes: list[Change]) -> Iterator[tuple[float, list[Change]]]:
    """Every set of changes to different places, the cheapest first.

    Each set leads to two dearer ones: it gains the change after its last, or swaps its last for it.
    """
    waiting: list[tuple[float, tuple[int, ...]]] = [(0, ())]
    while waiting:
        cost, chosen = heappop(waiting)
        reading = [changes[at] for at in chosen]
        is_possible = len({change.place for change in reading}) == len(reading)
        if is_possible:
            yield cost, reading
        following = chosen[-1] + 1 if chosen else 0
        if following == len(changes):
            continue
        dearer = cost + changes[following].cost
        if is_possible:
            heappush(waiting, (dearer, (*chosen, following)))
        if chosen:
            heappush(waiting, (dearer - reading[-1].cost, (*chosen[:-1], following)))


def _sound_readings(
    kind: str, draft: Draft, likeliest: list[Any], changes: list[Change]
) -> list[list[Change]]:
    """The cheapest, and then its rivals."""
    sound: list[list[Change]] = []
    judged, limit = set[Any](), _DEAREST_READING
    for cost, reading in islice(_by_cost(changes), _MOST_READINGS):
        if cost > limit or len(judged) == _MOST_VERDICTS[kind]:
            break
        puzzle = draft.puzzle_with(_changed(likeliest, reading))
        if puzzle.conflict() or puzzle in judged:
            continue
        judged.add(puzzle)
        if _is_sound(kind, puzzle):
            limit = limit if sound else cost + _RIVAL
            sound.append(reading)
    return sound


def _is_sound(kind: str, puzzle: Any) -> bool:
    """A misread nonogram almost never has a solution, so it need not have only one."""
    if kind == "nonogram":
        return solve(puzzle, replace(UNASKED, unique=False)).status != "infeasible"
    return solve(puzzle, replace(UNASKED, method="search")).solutions == 1


def _word(value: Any) -> str:
    return str(value or "blank")


def _mending(draft: Draft, likeliest: list[Any], reading: list[Change]) -> str:
    changes = [
        f"{draft.places[place].name} as {_word(value)} rather than {_word(likeliest[place])}"
        for _, place, value in reading
    ]
    return f"to make it sound, drsolve took {listed(changes)}"


def _doubts(draft: Draft, values: list[Any], rivals: list[list[Any]]) -> str:
    others: dict[str, dict[str, None]] = {}
    for rival in rivals:
        for place, value, other in zip(draft.places, values, rival, strict=True):
            if value != other:
                others.setdefault(place.name, {})[_word(other)] = None
    doubts = [f"{name} may be {' or '.join(islice(own, 2))}" for name, own in others.items()]
    return clauses(doubts[:_MOST_NAMED])
