"""Every technique of a hint, on rungs. A hint climbs to a rung only if those below give nothing."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from drsolve.techniques import deadly, trials
from drsolve.techniques.almost_locked import find_als_xz, find_xyz_wings
from drsolve.techniques.chains import SHAPES, find_chains
from drsolve.techniques.colouring import find_remote_pairs, find_simple_colouring
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.fins import find_finned
from drsolve.techniques.patterns import FISH, PATTERNS, find_patterns
from drsolve.techniques.position import Position
from drsolve.techniques.rules import find_by_clues

BY_CLUES = "clues"  # each of their deductions is named after its own rule
_EASY_CLUE = 3.4


class Technique(NamedTuple):
    name: str
    find: Callable[[Position], Iterable[Deduction]]
    most: int | None = None  # deductions that are worth finding at once, if each takes a search


Rung = list[Technique]


def _patterns(easiest: float, hardest: float) -> list[Technique]:
    chosen = (one for one in PATTERNS if easiest <= one.rating <= hardest)
    return [Technique(one.name, partial(find_patterns, one)) for one in chosen]


def _clues(is_wanted: Callable[[Deduction], bool]) -> Technique:
    return Technique(BY_CLUES, lambda position: filter(is_wanted, position.shared(find_by_clues)))


def _chains(*names: str) -> list[Technique]:
    shapes = {shape.name: shape for shape in SHAPES}
    return [Technique(name, partial(find_chains, shapes[name])) for name in names]


def _escapes(name: str) -> Technique:
    return Technique(name, partial(deadly.find_escapes, name))


def _finned(*sizes: int) -> list[Technique]:
    fish = (one for one in PATTERNS if one.tables == FISH and one.size in sizes)
    return [Technique(f"finned {one.name}", partial(find_finned, one)) for one in fish]


def _trials(method: trials.Method) -> Technique:
    return Technique(method.name, partial(trials.find_trials, method), most=24)


# These place a value. They are looked for whenever the candidates have changed.
PLACING = [
    *_patterns(1.0, 2.5),
    _clues(lambda one: one.rating <= _EASY_CLUE and one.places is not None),
]

# Of two that rule out the same and are as easy, a hint takes the earlier.
BASIC: list[Rung] = [
    [*_patterns(2.6, 3.0), _clues(lambda one: one.rating <= _EASY_CLUE)],
    [*_patterns(3.2, 4.0), _clues(lambda one: one.rating > _EASY_CLUE)],
]
ADVANCED: list[Rung] = [
    [
        *_chains("XY-wing"),
        Technique("XYZ-wing", find_xyz_wings),
        _escapes(deadly.RECTANGLE),
        _escapes(deadly.LOOP),
        *_patterns(5.0, 5.4),
        _escapes(deadly.GRAVE),
    ],
    [
        Technique("hidden rectangle", deadly.find_hidden_rectangles),
        *_chains("skyscraper", "two-string kite", "turbot fish", "empty rectangle", "W-wing"),
        Technique("remote pair", find_remote_pairs),
    ],
    [
        *_finned(2, 3, 4),
        Technique("simple colouring", find_simple_colouring),
        *_chains("XY-chain"),
    ],
    [
        *_chains("X-cycle", "XY-cycle", "X-chain", "alternating chain"),
        Technique("ALS-XZ", find_als_xz),
    ],
]
# A trial finds nearly all that the advanced techniques do, and sooner, but is harder to follow.
TRIALS: list[Rung] = [
    [_trials(trials.ALIGNED_PAIR), _trials(trials.SHORT_TRIAL)],
    [_trials(trials.NISHIO), _trials(trials.FORCING)],
    [_trials(trials.DYNAMIC)],
    [_trials(trials.DYNAMIC_PLUS)],
]

TECHNIQUES = [*PLACING, *(technique for rung in BASIC + ADVANCED + TRIALS for technique in rung)]
