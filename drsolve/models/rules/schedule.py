"""The tuning of `auto` on rules. See docs/method.md."""

from collections.abc import Iterator
from itertools import cycle

from drsolve.kernels.slices.layout import GRAPH, SUM, Network
from drsolve.models.base import Plan, Share
from drsolve.models.groups.schedule import GroupTuning
from drsolve.models.restarts import luby

# DR needs under 3 ms for nearly every published puzzle, and after that seldom beats the search.
SEARCH_SHARE = Share(after=0.004, ratio=16.0, between=0.004)


def prover_share(network: Network) -> Share:
    """The prover is far behind the search on sums, and often ahead of it on other rules."""
    mostly_sums = (network.kind == SUM).sum() > (network.kind == GRAPH).sum()
    return Share(after=0.06, ratio=1.0 if mostly_sums else 32.0, between=0.06)


def rule_plans(variables: int) -> Iterator[Plan]:
    """Rules want shorter steps than groups do, and weights that adapt more slowly."""
    tunings = cycle([GroupTuning(0.82, 0.05), GroupTuning(0.72, 0.0), GroupTuning(0.88, 0.15)])
    length = min(2 * variables + 500, 30_000)
    return (Plan(multiple * length, next(tunings)) for multiple in luby())
