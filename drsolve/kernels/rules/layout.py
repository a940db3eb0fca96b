"""The arrays that Python and the kernels on rules share.

A rule is a layered graph, with a layer for each of its cells, whose paths are its fillings:

    cell        r1c1        r1c2             the rule "they add up to 4"
             ┌── 1 ──▶ 2 ── 3 ──┐
    ROOT  1 ─┼── 2 ──▶ 3 ── 2 ──┼─▶ 5        any other value leads to the node DEAD
             └── 3 ──▶ 4 ── 1 ──┘

Nodes are numbered layer by layer. Values count from 0 in the kernels, and a cell's *domain* is the
set of values still open to it, a bit for each.
"""

from typing import Annotated, Any, NamedTuple

from drsolve.kernels.groups.layout import Groups
from drsolve.kernels.layout import Ints, Longs

DEAD, ROOT = 0, 1
VALUE_BITS = 6  # a path's score keeps so many bits free, for the value that it begins with


Scores = Annotated[Any, "i4x16", {"paper": "i8x1"}]
FlatScores = Annotated[Any, "i4", {"paper": "i8"}]
Choices = Annotated[Any, "i2x16", {"floats": "f4x16", "paper": "i8x1"}]
FlatChoices = Annotated[Any, "i2", {"floats": "f4", "paper": "i8"}]


class Paths(NamedTuple):
    """The rules as DR sees them, with room to project onto them.

    A long sum would need a vast table, so its edges are computed: a value leads from a node to
    node + jump + weight × value, if the next layer has that node.
    """

    rules: int
    order: int  # the number of values
    first_layer: Ints  # by rule, and one past the last
    table: Ints  # by rule: where its rows begin in `follower`, or -1 if its edges are computed
    follower: Ints  # by node and value
    onward: Longs  # by node: the values that do not lead to DEAD
    first_node: Ints  # by layer
    stop_node: Ints  # by layer: one past its last node, and so the first of the next layer
    stop_next: Ints  # by layer: one past the last node of the next
    jump: Ints  # by layer
    weight: Ints  # by layer
    domain: Longs  # by layer: that of its cell
    first_copy: Longs  # by layer, and one past the last: a copy for each value, or none if settled
    score: Scores  # by layer of one rule and by value, in lanes
    best: Scores  # by node of one rule, in lanes: its best path's score, with that path's value
    best_flat: FlatScores  # the same memory, lane after lane
    chosen: Choices  # by layer, in lanes: the value of the projection
    chosen_flat: FlatChoices
    lanes: int


class Ruled(NamedTuple):
    """Groups and rules on the same variables."""

    groups: Groups
    paths: Paths
    everything: Groups  # the groups, and then each rule's copies as one more
