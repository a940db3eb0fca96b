"""Exhaustive search on a rules model, and the deduction at its root."""

import numpy as np

from drsolve.kernels.groups.layout import CONSISTENT, DEPTH, EXHAUSTED, NODES
from drsolve.kernels.layout import FALSE, OPEN
from drsolve.kernels.rules.layout import Domains, Network, Search
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Contradiction, Enumeration, Flags, Values
from drsolve.models.rules.graphs import as_flags, as_sets

_advance = Kernel("rules.search.advance")

_MOST_SAVED, _MOST_FOUND = 1 << 23, 1 << 15  # domains
_SECONDS_PER_NODE, _AND_PER_MEMBER, _AND_PER_EDGE = 2e-7, 8e-9, 3e-10


class RulesEnumeration(Enumeration):
    def __init__(self, network: Network, known: Values, deepest: int) -> None:
        self.network, self.is_open = network, known == OPEN
        self.search = _new_search(network, known, deepest)
        work = _AND_PER_MEMBER * network.cell.size + _AND_PER_EDGE * network.follower.size
        self.cost = _SECONDS_PER_NODE + work

    @property
    def nodes(self) -> int:
        return self.search.progress.item(NODES)

    @property
    def exhausted(self) -> bool:
        return self.search.progress.item(DEPTH) == EXHAUSTED

    @property
    def stuck(self) -> bool:
        return False

    def advance(self, until: int, most: int) -> Flags:
        network = self.network
        found = np.empty((min(most, 1 + _MOST_FOUND // network.cells), network.cells), np.int64)
        count = _advance(network, self.search, until, len(found), found.ravel())
        return as_flags(found[:count], network.order).reshape(-1, self.is_open.size)[
            :, self.is_open
        ]


def enumeration_of(network: Network, known: Values) -> RulesEnumeration | None:
    """None if its saved domains would take too much memory. Each guess settles a cell."""
    deepest = int((known == OPEN).reshape(network.cells, -1).any(axis=1).sum())
    fits = deepest * network.cells <= _MOST_SAVED
    return RulesEnumeration(network, known, deepest) if fits else None


def ruled_out(network: Network, known: Values) -> Flags:
    """The open variables that the constraints show to be false. Raises Contradiction."""
    search = _new_search(network, known, deepest=0)
    _advance(network, search, 1, 1, search.saved)
    if not search.progress[CONSISTENT]:
        raise Contradiction
    return (known == OPEN) & ~as_flags(search.work.domain, network.order).ravel()


def _new_search(network: Network, known: Values, deepest: int) -> Search:
    cells, nodes = network.cells, network.onward.size + 1
    changes, members = cells * (network.order + 1) + 1, network.cell.size + 1
    work = Domains(
        domain=as_sets(known.reshape(cells, -1) != FALSE),
        waiting=np.empty(network.constraint_words, np.int64),
        changed=np.empty(changes, np.int32),
        changed_to=np.empty(changes, np.int64),
        member=np.empty(members, np.int32),
        part=np.empty(4 * members, np.int64),
        reached=np.empty(nodes, np.int32),
        is_reached=np.zeros(nodes, np.uint8),
        needed=np.empty(nodes, np.int64),
        edge=np.empty(3 * network.follower.size, np.int32),
    )
    return Search(
        progress=np.zeros(3, np.int64),
        work=work,
        blame=np.bincount(network.cell, minlength=cells) + 1.0,
        growth=np.ones(1),
        guess=np.empty(deepest, np.int32),
        saved=np.empty(deepest * cells, np.int64),
    )
