"""Deduction and exhaustive search on a network of constraints, by the kernels on slices."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import FALSE, OPEN
from drsolve.kernels.slices.layout import (
    FRESH,
    GRAPH,
    HEIGHT,
    NO_CELL,
    SIZES,
    SUM,
    WIDTH,
    WORDS,
    WORK,
    Guessing,
    Network,
    Nodes,
    Parts,
    Stack,
)
from drsolve.kernels.toolchain.loader import Flat, Kernel
from drsolve.models.base import (
    Contradiction,
    Enumeration,
    Flags,
    Tick,
    Values,
    lane_array,
)
from drsolve.models.rules.parts import MOST_SETS

_advance = Kernel("slices.search.advance")

MOST_SEARCH_BITS = 1_000_000_000  # the open variables times all, which the stack may have to hold
_MOST_WORDS_FOR_WIDTH = 1 << 21  # of the stack, beyond its reserve
_MOST_FOUND_WORDS = 1 << 13
_SECONDS_PER_WORK = 1e-9
_WORK_BETWEEN_TICKS = 10_000_000
_RESTARTS = 5_000_000, 30_000_000  # the work at which the search begins again


class SlicesEnumeration(Enumeration):
    """Its `nodes` are the kernel's operations, since a node's cost varies too much to budget by."""

    cost = _SECONDS_PER_WORK

    def __init__(self, network: Network, possible: Flags, wanted: Flags, may_guess: bool) -> None:
        words = _as_node(possible).size
        # The guesses on the way down to a node leave fewer nodes than this behind.
        reserve = int(np.count_nonzero(wanted)) if may_guess else 0
        self._stack = _new_stack(words, reserve)
        self._guessing = _new_guessing(network)
        nodes = _new_nodes(network, words)
        self._arguments = Flat(network, nodes, self._guessing, self._stack, may_guess)
        self._restarts = list(_RESTARTS) if may_guess else []
        self.begin(possible, wanted)

    def begin(self, possible: Flags, wanted: Flags) -> None:
        """It starts from the `possible` variables, and gives the values of the `wanted` ones."""
        self._wanted, self._root = wanted, _as_node(possible)
        self._start_afresh()

    @property
    def nodes(self) -> int:
        return self._stack.progress.item(WORK)

    @property
    def exhausted(self) -> bool:
        return not self._stack.progress.item(HEIGHT)

    def advance(self, until: int, most: int) -> Flags:
        words = self._root.size
        found = np.empty((min(most, 1 + _MOST_FOUND_WORDS // words), words), "<i8")
        count = _advance(self._arguments, min([until, *self._restarts]), len(found), found.ravel())
        if count or self.exhausted:
            self._restarts.clear()  # or a solution would be given twice
        elif self._restarts and self.nodes >= self._restarts[0]:
            del self._restarts[0]
            self._start_afresh()
        bits = found[:count].view(np.uint8)
        whole = np.unpackbits(bits, axis=1, count=self._wanted.size, bitorder="little")
        return whole.view(bool)[:, self._wanted]

    def _start_afresh(self) -> None:
        """The first guesses matter most. Made again, they know of every failure so far."""
        stack, guessing = self._stack, self._guessing
        stack.node[: self._root.size] = self._root
        stack.guessed[0] = NO_CELL
        stack.progress[[HEIGHT, FRESH]] = 1
        guessing.blame[:] = guessing.lasting * guessing.growth


def enumeration_of(network: Network, possible: Flags, wanted: Flags) -> SlicesEnumeration | None:
    """None if its stack would take too much memory."""
    if np.count_nonzero(wanted) * possible.size > MOST_SEARCH_BITS:
        return None
    return SlicesEnumeration(network, possible, wanted, may_guess=True)


class Deducer:
    """A search that makes no guesses, with its room to work kept from one call to the next."""

    def __init__(self, network: Network) -> None:
        everything = np.ones(network.cells * network.order, bool)
        self._search = SlicesEnumeration(network, everything, everything, may_guess=False)

    def ruled_out(self, known: Values, tick: Tick) -> Flags:
        """The open variables that the constraints show to be false. Raises Contradiction."""
        search, false = self._search, known == OPEN
        search.begin(known != FALSE, known == OPEN)
        while not len(left := search.advance(search.nodes + _WORK_BETWEEN_TICKS, most=1)):
            if search.exhausted:
                raise Contradiction
            tick()
        false[known == OPEN] = ~left[0]
        return false


class Adviser:
    """Presolve's deduction by one constraint alone, so that a person can be told which it was.

    A set of variables is an integer, as `bitsets` has it, which is just a node at rest.
    """

    def __init__(self, network: Network) -> None:
        self._network = network
        self._words = -(-network.cells * network.order // 64)
        self._stack = _new_stack(self._words, reserve=0)
        self._room = Flat(_new_nodes(network, self._words), _new_guessing(network), self._stack)
        self._left = np.empty(self._words, "<i8")
        self._calls: dict[int, Callable[[], int]] = {}

    def narrowed(self, constraint: int, possible: int) -> int:
        """What it leaves of the `possible` variables: none, if it cannot hold."""
        stack = self._stack
        stack.node[: self._words] = np.frombuffer(
            possible.to_bytes(8 * self._words, "little"), "<i8"
        )
        stack.guessed[0] = NO_CELL
        stack.progress[HEIGHT] = stack.progress[FRESH] = 1
        if not self._call(constraint)():
            return 0
        return int.from_bytes(self._left.tobytes(), "little")

    def _call(self, constraint: int) -> Callable[[], int]:
        if constraint not in self._calls:
            whole = self._network
            alone = whole._replace(
                constraints=1,
                kind=whole.kind[constraint:],
                number=whole.number[constraint:],
                first=whole.first[constraint:],
            )
            may_guess = False
            until = 2**62
            room = 1
            self._calls[constraint] = _advance.prepared(
                alone, self._room, may_guess, until, room, self._left
            )
        return self._calls[constraint]


def _as_node(possible: Flags) -> NDArray[np.int64]:
    padded = np.zeros(-(-possible.size // 64) * 64, bool)
    padded[: possible.size] = possible
    return np.packbits(padded, bitorder="little").view("<i8")


def _new_stack(words: int, reserve: int) -> Stack:
    room = 1 + reserve + min(WIDTH * reserve, _MOST_WORDS_FOR_WIDTH // words)
    return Stack(
        progress=np.zeros(3, np.int64),
        room=room,
        reserve=reserve,
        words=words,
        node=np.empty(room * words + 1, np.int64),  # a cell's bits are read as two words
        guessed=np.empty(room, np.int32),
        taken_guessed=np.empty(WIDTH, np.int32),
    )


def _slices(count: int) -> NDArray[np.int64]:
    return lane_array(count, WORDS, np.int64, is_set=False)


def _new_nodes(network: Network, words: int) -> Nodes:
    order, longest = network.order, int(np.diff(network.first).max())
    spans = np.add.reduceat(abs(network.weight.astype(np.int64)), network.first[:-1]) * order
    partial_sums = int(((np.diff(network.first) + 1) * (spans + 1)).max())
    states = int(network.layer_stop.max()) + 1
    fits = longest * MOST_SETS
    alive, has = _slices(1), _slices(64 * words)
    return Nodes(
        alive=alive,
        has=has,
        offered=np.zeros(network.cells, np.int64),
        is_new=np.zeros(network.cells, np.uint8),
        had=_slices(64 * words),
        alive_flat=alive.ravel(),
        has_flat=has.ravel(),
        open_cell=np.empty(longest, np.int32),
        settled=_slices(order),
        placed=_slices(order),
        lone=_slices(order),
        allowed=_slices(order),
        required=_slices(order),
        segment=_slices(order * order),
        reach=_slices(max(states, partial_sums)),
        leads_on=_slices(int(spans.max()) + 1),
        total=_slices(longest * order),
        fit=_slices(fits),
        fit_set=np.empty(fits, np.int64),
        fit_total=np.empty(fits, np.int64),
        parts=Parts(*np.empty((len(Parts._fields), longest + 1), np.int64)),
    )


def _new_guessing(network: Network) -> Guessing:
    is_rule = ((network.kind == GRAPH) | (network.kind == SUM)).repeat(np.diff(network.first))
    blame = np.bincount(network.cell[is_rule], minlength=network.cells) + 1.0
    return Guessing(
        blame=blame,
        lasting=blame.copy(),
        growth=np.ones(1),
        ranking=np.argsort(-blame, kind="stable").astype(np.int32),
        of_size=_slices(network.cells * SIZES),
        place=np.empty(SIZES, np.int64),
        guess=np.empty(WIDTH, np.int32),
    )
