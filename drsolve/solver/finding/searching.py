"""Find a first solution by exhaustive search: in a turn beside DR, or as the only method."""

from drsolve.models.base import Core, Enumeration
from drsolve.solver.budget import SLICE_SECONDS, Expired
from drsolve.solver.finding.starts import Outcome


def first_solution(core: Core, search: Enumeration, seconds: float, expired: Expired) -> Outcome:
    """Take the search on for so many nominal seconds."""
    last = search.nodes + seconds / search.cost
    stride = 1 + int(min(SLICE_SECONDS, seconds) / search.cost)
    while search.nodes < last and not (expired() or search.stuck):
        found = search.advance(search.nodes + stride, most=1)
        if len(found) or search.exhausted:
            return Outcome("search", core.expand(found[0]) if len(found) else None)
    return Outcome()
