"""What the solver asks of a model. A model's variables are binary, and numbered from 0."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import OPEN
from drsolve.kernels.toolchain.loader import address_of

if TYPE_CHECKING:
    from drsolve.models.cnf import Cnf
    from drsolve.sets import Set

LANES = 16

Setting = float | tuple[float, ...]  # a tuple is dealt round the lanes
Tick = Callable[[], None]  # called now and then during long work; it may raise, to stop that
Flags = NDArray[np.bool_]
Values = NDArray[np.uint8]  # FALSE, TRUE or OPEN for each variable


class Contradiction(Exception):
    """Presolve has shown that there is no solution. The message, if any, says where."""


class Premise(NamedTuple):
    """A part of the input: a variable given as true, or a constraint. Lines count rows first."""

    kind: Literal["variable", "group", "line", "rule"]
    number: int


class Frame(NamedTuple):
    """One start at one iteration, over all of the model's variables."""

    mean: NDArray[np.floating]  # P_D x
    gap: float  # the distance between P_D x and P_C R_D x
    disputed: Flags  # where the sets' projections disagree

    @classmethod
    def of(cls, mean: NDArray, variable: NDArray, projected: NDArray) -> Frame:
        """From the mean, and each copy's variable and projection."""
        ones, zeros = (
            np.bincount(variable[side], minlength=mean.size) > 0
            for side in (projected > 0.5, projected <= 0.5)
        )
        return cls(mean, float(np.sqrt(np.square(projected - mean[variable]).sum())), ones & zeros)


class Plan(NamedTuple):
    """How long a set of starts may run, and the kernel's parameters."""

    length: int
    tuning: tuple[Setting, ...]


class Share(NamedTuple):
    """When a rival of DR gets its turns, in nominal seconds of DR's own work."""

    after: float  # DR's head start
    ratio: float  # the time that the rival then gets, for each second of DR
    between: float = 0.25  # at least, from one turn to the next


class Run(ABC):
    """Starts that advance together, one in each lane."""

    lanes = 1
    cost: float  # nominal seconds an iteration: budgets use this and never the clock
    progress: NDArray[np.int64]

    @property
    def iteration(self) -> int:
        return int(self.progress[0])

    @abstractmethod
    def advance(self, until: int) -> int | None:
        """Iterate up to step `until`. Stops early at a solution, and returns its lane."""

    @abstractmethod
    def frame(self, lane: int) -> Frame: ...

    def values(self, lane: int) -> Flags:
        return self.frame(lane).mean > 0.5

    def nearest_lane(self) -> int:
        return 0

    def disputed(self, lane: int) -> int:
        """How many variables the lane's projections disagree on."""
        return int(self.frame(lane).disputed.sum())


class TunedRun(Run):
    @abstractmethod
    def votes(self) -> NDArray[np.floating]:
        """By open variable of the core: the share of the lanes that take it to be true."""


class Enumeration(ABC):
    """An exhaustive search for the solutions of a core, which can pause at any node."""

    cost: float  # nominal seconds a node

    @property
    @abstractmethod
    def nodes(self) -> int: ...

    @property
    @abstractmethod
    def exhausted(self) -> bool:
        """Whether it has given every solution."""

    @property
    def stuck(self) -> bool:
        """Whether it has run out of room."""
        return False

    @abstractmethod
    def advance(self, until: int, most: int) -> Flags:
        """Go on to node `until`, or to `most` more solutions. Returns their open values in rows."""


class Core(ABC):
    """What presolve leaves open. Its own variables are the open ones, in order."""

    cost: float  # of an iteration, as for a Run
    prover_share = Share(after=1.0, ratio=1.0)
    search_share: Share | None = None  # if the exhaustive search is good enough to take turns too

    def __init__(self, known: Values) -> None:
        self.known = known
        self.open = np.flatnonzero(known == OPEN)

    def expand(self, open_values: NDArray) -> NDArray:
        """Fill in the known variables around the open ones. Leading axes may hold many."""
        whole = np.empty((*open_values.shape[:-1], self.known.size), open_values.dtype)
        whole[...] = self.known
        whole[..., self.open] = open_values
        return whole

    def widen(self, frame: Frame) -> Frame:
        disputed = self.expand(frame.disputed) & (self.known == OPEN)
        return Frame(self.expand(frame.mean), frame.gap, disputed)

    @abstractmethod
    def plans(self) -> Iterator[Plan]:
        """The endless schedule of restarts."""

    @abstractmethod
    def run(self, plan: Plan, seed: bytes, lanes: int) -> TunedRun: ...

    @property
    @abstractmethod
    def clauses(self) -> int:
        """Roughly how many `cnf` would make."""

    @abstractmethod
    def cnf(self) -> Cnf: ...

    def neighbours(self, solution: Flags) -> Iterator[Flags]:
        """Other solutions that a small change to this one gives."""
        return iter(())

    def enumeration(self) -> Enumeration | None:
        """None if the model has no exhaustive search, or is too large for it."""
        return None

    @property
    def search_limit(self) -> str:
        """Why there is no `enumeration`."""
        return "this kind of puzzle has no exhaustive search"

    def search_given(self, variable: int) -> Enumeration | None:
        """For the solutions in which an open variable is true, if it can rival the prover."""
        return None

    def probed(self, solution: Flags, seconds: float, tick: Tick) -> Core:
        """A core with the same solutions, less what so many nominal seconds of probing rule out."""
        return self


class Model(ABC):
    known: Values

    @property
    @abstractmethod
    def premises(self) -> list[Premise]:
        """The parts of the input that may be to blame if there is no solution."""

    @abstractmethod
    def presolve(self, deduce: bool, tick: Tick) -> Core:
        """Raises Contradiction."""

    @abstractmethod
    def paper_run(self, start: NDArray[np.float64], project: bool) -> Run:
        """The paper's iteration from a point of the diagonal: DR, or with `project` DR+Proj."""

    @abstractmethod
    def sets(self) -> list[Set]:
        """The same constraints as sets of `drsolve.sets`."""

    @property
    @abstractmethod
    def clauses(self) -> int:
        """Roughly how many `guarded_cnf` would make."""

    def keeping(self, premises: Sequence[Premise]) -> Model | None:
        """The model with only these premises, if it can be built again that way."""
        return None

    @abstractmethod
    def guarded_cnf(self) -> tuple[Cnf, dict[Premise, int]]:
        """The unreduced clauses, and for each premise the literal that switches it on."""


def lane_array(rows: int, lanes: int, dtype: type = np.float32, is_set: bool = True) -> NDArray:
    """Each row is aligned for vector loads. If it `is_set`, it is set to zeros."""
    size = rows * lanes * np.dtype(dtype).itemsize
    memory = (np.zeros if is_set else np.empty)(size + 128, np.uint8)
    skip = -address_of(memory) % 128
    return memory[skip : skip + size].view(dtype).reshape(rows, lanes)


def lane_settings(plan: Plan, seed: bytes, lanes: int) -> tuple[NDArray, NDArray]:
    """The lanes' keys and parameters."""
    keys, tuning = lane_array(1, lanes, np.int32), lane_array(len(plan.tuning), lanes)
    keys[0] = np.frombuffer(seed, "<i4", lanes)
    for row, value in zip(tuning, plan.tuning, strict=True):
        row[:] = (value * lanes)[:lanes] if isinstance(value, tuple) else value
    return keys, tuning


def first_lane(bits: int) -> int | None:
    return (bits & -bits).bit_length() - 1 if bits else None
