"""The arrays that Python and the kernels on slices share.

A *node* of the search says which values each cell may still take. At rest it is a string of bits,
one for each cell and value. To be worked on, 512 nodes are turned on their side. A *slice* is then
a set of nodes, a bit for each, and one AND or OR of slices reasons about all the nodes at once:

    at rest                                        as slices
    node 0  | r1c1=1 r1c1=2 ... r9c9=9 |           r1c1=1 | node 0, node 1, ... node 511 |
    node 1  | r1c1=1 r1c1=2 ... r9c9=9 |   ◀──▶    r1c1=2 | node 0, node 1, ... node 511 |
    ...                                            ...

Values count from 0. A set of values is one integer, as `toolchain.bits` has it.
"""

from typing import Annotated, Any, NamedTuple

from drsolve.kernels.layout import Bytes, Doubles, Ints, Longs

WORDS = 8  # in a slice
WIDTH = 64 * WORDS  # the nodes in a slice

Slices = Annotated[Any, "i8x8"]

UNIT, BAND, PEERS, GRAPH, SUM = range(5)  # the kinds of constraint


class Network(NamedTuple):
    """The rules as constraints. The *members* of each are cells, and lie together:

        first    0       3       6
        cell   | 0  1  2 | 4  5  9 | ...
        kind     GRAPH     SUM

    | Kind  | Its members                                         | Its `number`                |
    | UNIT  | hold every value once                               |                             |
    | BAND  | are lines that cross as many boxes, line after line | how many lines              |
    | PEERS | are a cell, and others that it must differ from     |                             |
    | GRAPH | spell a path of a graph of `rules.layout`           | its first row in `follower` |
    | SUM   | add up, each times its weight, to a total           | the total                   |
    """

    cells: int
    order: int  # the number of values
    on_board: Longs  # by cell: every value, or none for a gap in the board
    constraints: int
    kind: Bytes  # by constraint
    number: Longs  # by constraint
    first: Ints  # by constraint, and one past the last
    cell: Ints  # by member
    layer_stop: Ints  # by member of a graph: one past the last node of its layer
    onward: Longs  # by node of a graph: the values that do not lead to DEAD
    follower: Ints  # by node of a graph and value
    weight: Ints  # by member of a sum
    part_stop: Ints  # by member of a sum: its part's end. A part has one weight, and no repeats
    totals: int  # one more than the sum of all values
    first_set: Ints  # by size × `totals` + total: where such sets of values begin in `value_set`
    value_set: Longs
    cell_words: int  # in a set of cells
    peer_set: Longs  # by cell: the set of those that differ from it


class Parts(NamedTuple):
    """One sum while it is worked on. Each array has an entry for each part that has open cells."""

    first_open: Longs  # and one past the last: where its cells begin in `Nodes.open_cell`
    weight: Longs
    offered: Longs  # the values that its open cells have in some node
    low: Longs  # the least total that those cells may have...
    high: Longs  # ...and the greatest
    total_row: Longs  # plus a total: its row in `Nodes.total`
    first_fit: Longs  # and one past the last: where its sets begin in `Nodes.fit`
    # These have one more entry. They are about the partial sum of the parts before this one:
    least_before: Longs
    most_before: Longs
    reach_row: Longs  # plus a partial sum: its row in `Nodes.reach`


class Nodes(NamedTuple):
    """The nodes that are being worked on, in the first four arrays, and room to work."""

    alive: Slices  # one row: the nodes in use that may have a solution
    has: Slices  # by cell and value: the nodes in which the cell may take it
    offered: Longs  # by cell: at least the values that it has in some live node
    is_new: Bytes  # by cell: whether it has changed since its constraints last saw it
    had: Slices  # `has`, as it was before the latest sweep
    alive_flat: Longs  # the same memory as `alive`, word after word
    has_flat: Longs  # likewise of `has`
    open_cell: Ints  # those of one constraint's cells that are offered several values
    settled: Slices  # by place in `open_cell`: the nodes in which that has one value
    placed: Slices  # by value
    lone: Slices  # by value
    allowed: Slices  # by value
    required: Slices  # by value
    segment: Slices  # by line and box of one band: the nodes in which a value may be there
    reach: Slices  # by node of one graph, or by partial sum of one sum
    leads_on: Slices  # by partial sum before one part: the nodes in which the rest can follow
    total: Slices  # by part of one sum and total: the nodes in which the part may have it
    fit: Slices  # by set of values that a part may hold: the nodes in which it may
    fit_set: Longs  # the same: the set...
    fit_total: Longs  # ...and its total
    parts: Parts


SIZES = 5  # guessing tells cells apart by their number of values: 2, 3, 4, 5, or more


class Guessing(NamedTuple):
    """What the search has learnt about where to guess, and room to choose."""

    blame: Doubles  # by cell: rises when it takes part in a failure
    lasting: Doubles  # by cell: the same, but none of it fades
    growth: Doubles  # one number: the weight of new blame; it grows, so that old failures fade
    ranking: Ints  # the cells, the most blamed first
    of_size: Slices  # by cell and size: the nodes in which it has so many values
    place: Longs  # by size: how far down the ranking that size has been used
    guess: Ints  # by node in the slices: the cell to split


# The slots of a stack's progress. From the height FRESH on, its nodes are the last round's.
HEIGHT, WORK, FRESH = range(3)
NO_CELL = -1


class Stack(NamedTuple):
    """The nodes that wait. The top ones are taken together."""

    progress: Longs
    room: int  # in nodes
    reserve: int  # so much of it is enough to finish any one node, a guess at a time
    words: int  # in a node
    node: Longs  # by height and word
    guessed: Ints  # by height: the cell whose split made this node, or NO_CELL
    taken_guessed: Ints  # the same, by node in the slices
