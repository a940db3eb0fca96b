"""The arrays that Python and the kernels on units share.

A cell's *domain* is the set of values still open to it, a bit for each, in 16 bits. A *node* of the
search is a domain for every cell. At rest a node is one row of memory. To be worked on, 32 nodes
are turned on their side, so that one instruction treats the same cell in all of them:

    at rest                                   in the lanes
    node 0   | r1c1 r1c2 r1c3 ... |           r1c1  | node 0, node 1, ... node 31 |
    node 1   | r1c1 r1c2 r1c3 ... |    ◀──▶   r1c2  | node 0, node 1, ... node 31 |
    ...                                       ...

No lane ever sees another, so the nodes may belong to different puzzles.
"""

from typing import Annotated, Any, NamedTuple

from drsolve.kernels.layout import Bytes, Ints, Longs, Masks

WIDTH = 32  # lanes; on a processor with shorter vectors, each operation takes several
MOST_VALUES = 16
BANDED_UNITS = 27

NodeLanes = Annotated[Any, "u2x32"]


class Units(NamedTuple):
    """A board as tables.

    A *unit* holds every value once. A *region* is smaller, and only lets no value repeat. Two units
    that share several cells make a *crossing*, in which each has a *side*: its cells not shared.
    """

    cells: int
    order: int  # the number of values
    places: int  # the cells that are no gap in the board
    place: Ints
    units: int
    unit_cell: Ints  # by unit and place
    bands: int  # 6 if the first BANDED_UNITS are those of the usual 9x9, and otherwise 0
    crossings: int  # without those that lie in a band
    first_side: Ints  # by crossing, and one past the last: where its cells begin in `side_cell`
    side_cell: Ints  # a cell of the one side and a cell of the other, by turns
    regions: int
    first_region_cell: Ints  # by region, and one past the last
    region_cell: Ints
    home: Ints  # by cell: three of its units, which guide the choice of a guess


class Nodes(NamedTuple):
    """The nodes that are being worked on, one in each lane, and room to work."""

    domain: NodeLanes  # by cell
    paired: NodeLanes  # by place in one unit: the cell's values, if it is in a naked pair
    narrowed: NodeLanes  # by place in one unit: what hidden pairs leave of its values
    crowd: NodeLanes  # by unit: how many candidates it has
    linked: NodeLanes  # by unit: the values that are in several of its cells with two values
    guess: NodeLanes  # one row: the cell to branch on
    guess_flat: Masks  # the same memory, lane after lane
    swept: Masks  # by lane and cell: the nodes at rest again, in rows like those of the stack
    owner: Ints  # by lane: the node's puzzle


HEIGHT, NEXT_PUZZLE, ROUNDS = range(3)  # of a stack's progress


class Stack(NamedTuple):
    """The nodes that wait. A puzzle's lie together, with its next solution nearest the top.

    node    | puzzle 0 | puzzle 0 | puzzle 3 | puzzle 4 | puzzle 4 | puzzle 4 |  unused
                                  └──── the top 32 are taken together ────────┘ HEIGHT
    """

    progress: Longs
    room: int  # in nodes
    stride: int  # from one node to the next: the cells, rounded up to whole vectors
    node: Masks  # by height and cell
    owner: Ints  # by height: the node's puzzle


class Puzzles(NamedTuple):
    """What is asked of some puzzles on one board, and the answers so far."""

    total: int
    start: Masks  # by puzzle and cell: the domains
    rules: int  # how far deduction goes, as `groups.layout` names it
    most_guesses: int  # for one puzzle. With none, its answer is what deduction leaves of it
    wanted: int  # answers for each puzzle
    pauses: int  # whether a puzzle that has them waits to give more, or else is finished
    answer: Masks  # by puzzle, answer and cell: the domains
    answers: Ints  # by puzzle: how many it has
    guesses: Longs  # by puzzle
    is_abandoned: Bytes  # by puzzle: whether it ran out of guesses, or the stack out of room
