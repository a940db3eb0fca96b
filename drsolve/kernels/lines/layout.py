"""The arrays that Python and the kernels on lines share."""

from typing import Annotated, Any, NamedTuple

from drsolve.kernels.layout import Bytes, FloatLanes, Floats, IntLanes, Ints, Longs, Masks

Cases = Annotated[Any, "i8x1", {"probing": "i8x8"}]
Scores = Annotated[Any, "f4x16", {"paper": "f8x1"}]
Words = Annotated[Any, "i4x16", {"paper": "i4x1"}]


class Clues(NamedTuple):
    """A nonogram's lines, rows first, and their blocks."""

    height: int
    width: int
    colors: int  # without white
    first_block: Ints  # by line, and one past the last
    length: Ints  # by block
    color: Ints
    leftmost: Ints  # the block's first cell when all blocks are pushed to the line's start


class LineState(NamedTuple):
    """What line logic knows, and its room to work. Two-dimensional arrays have a bit a case."""

    possible: Cases  # by cell and colour, white first
    alive: Cases  # one row: the cases that have met no contradiction
    stale: Bytes  # by line: whether a cell has changed since it was last solved
    low: Ints  # by block: its least and greatest offset in any case
    high: Ints
    effort: Longs  # one number: the cells and offsets visited
    cells: Cases  # by colour and place in the line being solved: as `possible`
    seen: Cases  # the same: whether some valid line has that colour there
    window: Cases  # by place in one block's reach
    wanted: Cases  # by offset: whether the following block can lie there
    placed: Cases  # by block and offset: whether the start of the line allows the block there
    reached: Cases  # the same: there or earlier, with only white since


class Lines(NamedTuple):
    """Rows, then columns, as the projection sees them: each a run of slots and of movable blocks.

    A slot stands for a cell and a colour. A colour line is its cells once for each colour, so a
    block's colour is only a matter of where its slots lie.
    """

    total: int
    rows: int  # how many of the lines are rows
    first_slot: Ints  # by line, and one past the last
    variable: Ints  # by slot; the two numbers after the last variable mean known false and true
    first_block: Ints  # by line, and one past the last
    place: Ints  # by block: its first slot in the line, at offset 0
    length: Ints
    low: Ints  # its least and greatest offset
    high: Ints


WORD_BITS = 31  # used in each 32-bit word, since a shift by 32 is undefined


class LineWork(NamedTuple):
    """Room to project one line."""

    prefix: Scores  # by slot, and one past the last: the sum of the scores before it
    best: Scores  # by offset: the best total for the blocks so far, none beyond this offset
    records: Words  # by block and word: a bit for each offset at which `best` rose
    picture: Words  # by word: a bit for each slot that the nearest line fills


class Strokes(NamedTuple):
    """The picture with a white margin of two cells, to judge its patterns of 3x3 cells."""

    used: int  # if not, the arrays are empty
    places: int
    across: int  # the steps in the grid to the next cell of the same colour
    down: int
    grid: Ints  # by place: its variable, as in `Lines`
    place: Ints  # by variable
    gain: Floats  # by bit and pattern: how much better the pattern is with that bit than without
    pattern: IntLanes  # by place: the nine cells of which it is the top left, as bits
    bias: FloatLanes  # by variable


SMOOTHED, FEWEST = range(2)  # the rows of `disputes`


class LineStarts(NamedTuple):
    """Many runs of the tuned iteration on lines. Two-dimensional arrays have a column for each."""

    progress: Longs  # one number: the iterations done
    keys: IntLanes  # one row: the lanes' seeds
    tuning: FloatLanes  # a row for each parameter
    variables: int
    slot: Ints  # by variable: its slot in its row, then its slot in its column
    state: FloatLanes  # by variable: three rows, for the mean, the tension and the weight
    consensus: Floats  # by variable: a number shared by all lanes
    filled: Masks  # by slot: a bit for each lane whose projection fills it
    disputes: FloatLanes  # how many variables are in dispute: SMOOTHED, and the FEWEST so far
    strokes: Strokes
