"""The arrays that Python and the kernels on rules share.

A rule is a layered graph, with a layer for each of its cells, whose paths are its fillings:

    cell        r1c1        r1c2             the rule "they add up to 4"
             ┌── 1 ──▶ 2 ── 3 ──┐
    ROOT  1 ─┼── 2 ──▶ 3 ── 2 ──┼─▶ 5        any other value leads to the node DEAD
             └── 3 ──▶ 4 ── 1 ──┘

Nodes are numbered layer by layer. Values count from 0 in the kernels, and a cell's *domain* is the
set of values still open to it, a bit for each.
"""

from typing import NamedTuple

from drsolve.kernels.groups.layout import Groups
from drsolve.kernels.layout import Array

DEAD, ROOT = 0, 1
VALUE_BITS = 6  # a path's score keeps so many bits free, for the value that it begins with


class Paths(NamedTuple):
    """The rules as DR sees them, with room to project onto them.

    A long sum would need a vast table, so its edges are computed: a value leads from a node to
    node + jump + weight × value, if the next layer has that node.
    """

    rules: int
    order: int  # the number of values
    first_layer: Array  # by rule, and one past the last
    table: Array  # by rule: where its rows begin in `follower`, or -1 if its edges are computed
    follower: Array  # by node and value
    first_node: Array  # by layer
    stop_node: Array  # by layer: one past its last node, and so the first of the next layer
    stop_next: Array  # by layer: one past the last node of the next
    jump: Array  # by layer
    weight: Array  # by layer
    domain: Array  # by layer: that of its cell
    first_copy: Array  # by layer, and one past the last: a copy for each value, or none if settled
    score: Array  # by layer of one rule and by value, in lanes
    best: Array  # by node of one rule, in lanes: its best path's score, with that path's value
    best_flat: Array  # the same memory, lane after lane
    chosen: Array  # by layer, in lanes: the value of the projection
    chosen_flat: Array
    lanes: int


class Ruled(NamedTuple):
    """Groups and rules on the same variables."""

    groups: Groups
    paths: Paths
    everything: Groups  # the groups, and then each rule's copies as one more


UNIT, PAIR, GRAPH, SUM = range(4)  # the kinds of constraint; a PAIR is a GRAPH of two layers


class Network(NamedTuple):
    """The rules as deduction sees them: constraints on domains, the cheapest first."""

    cells: int
    order: int
    first_peer: Array  # by cell, and one past the last: where the cells that differ from it begin
    peer: Array
    cell_words: int  # in a set of cells
    peer_set: Array  # by cell
    constraint_words: int  # in a set of constraints
    watchers: Array  # by cell: the set of its constraints
    kind: Array  # by constraint
    number: Array  # by constraint: a sum's total, or a graph's first row in the next two
    onward: Array  # by node: the values that do not lead to DEAD
    follower: Array  # by node and value
    first: Array  # by constraint, and one past the last: where its members begin
    cell: Array  # by member
    weight: Array  # by member of a sum
    part_stop: Array  # by member of a sum: its part's end. A part has one weight, and no repeats
    first_set: Array  # by size × `sums` + sum: where such sets of values begin in `value_set`
    value_set: Array
    sums: int  # 0 if there are too many sets to list


class Domains(NamedTuple):
    """The state of deduction, and its room to work."""

    domain: Array  # by cell
    waiting: Array  # the set of constraints that have not seen the latest domains
    changed: Array  # a queue of cells...
    changed_to: Array  # ...and the domain that each was left with
    member: Array  # by member of one constraint, and one more
    part: Array  # by part of one sum: four numbers each
    reached: Array  # by node of one graph: a queue of them
    is_reached: Array  # by node; false between uses
    needed: Array  # by node: the values that every path from it takes
    edge: Array  # by edge of one graph: three numbers each


class Search(NamedTuple):
    """A depth-first search that can pause. Its progress is as that of the search on groups."""

    progress: Array
    work: Domains
    blame: Array  # by cell: rises when it takes part in a failure
    growth: Array  # one number: by how much; it grows, so that old failures fade
    guess: Array  # by depth: the cell
    saved: Array  # by depth and cell: the domains
