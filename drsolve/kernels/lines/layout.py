"""The arrays that Python and the kernels on lines share."""

from typing import NamedTuple

from drsolve.kernels.layout import Array


class Clues(NamedTuple):
    """A nonogram's lines, rows first, and their blocks."""

    height: int
    width: int
    colors: int  # without white
    first_block: Array  # by line, and one past the last
    length: Array  # by block
    color: Array
    leftmost: Array  # the block's first cell when all blocks are pushed to the line's start


class Deduction(NamedTuple):
    """What line logic knows, and its room to work. Two-dimensional arrays have a bit a case."""

    possible: Array  # by cell and colour, white first
    alive: Array  # one row: the cases that have met no contradiction
    stale: Array  # by line: whether a cell has changed since it was last solved
    low: Array  # by block: its least and greatest offset in any case
    high: Array
    effort: Array  # one number: the cells and offsets visited
    cells: Array  # by colour and place in the line being solved: as `possible`
    seen: Array  # the same: whether some valid line has that colour there
    window: Array  # by place in one block's reach
    wanted: Array  # by offset: whether the following block can lie there
    placed: Array  # by block and offset: whether the start of the line allows the block there
    reached: Array  # the same: there or earlier, with only white since


class Lines(NamedTuple):
    """Rows, then columns, as the projection sees them: each a run of slots and of movable blocks.

    A slot stands for a cell and a colour. A colour line is its cells once for each colour, so a
    block's colour is only a matter of where its slots lie.
    """

    total: int
    rows: int  # how many of the lines are rows
    first_slot: Array  # by line, and one past the last
    variable: Array  # by slot; the two numbers after the last variable mean known false and true
    first_block: Array  # by line, and one past the last
    place: Array  # by block: its first slot in the line, at offset 0
    length: Array
    low: Array  # its least and greatest offset
    high: Array


WORD_BITS = 31  # used in each 32-bit word, since a shift by 32 is undefined


class LineWork(NamedTuple):
    """Room to project one line."""

    prefix: Array  # by slot, and one past the last: the sum of the scores before it
    best: Array  # by offset: the best total for the blocks so far, none beyond this offset
    records: Array  # by block and word: a bit for each offset at which `best` rose
    picture: Array  # by word: a bit for each slot that the nearest line fills


class Strokes(NamedTuple):
    """The picture as a grid with a white margin, to judge its patterns of 3x3 cells."""

    used: int  # if not, the arrays are empty
    places: int
    across: int  # the steps in the grid to the next cell of the same colour
    down: int
    grid: Array  # by place: its variable, as in `Lines`
    place: Array  # by variable
    gain: Array  # by bit and pattern: how much better the pattern is with that bit than without
    pattern: Array  # by place: the nine cells of which it is the top left, as bits
    bias: Array  # by variable


class LineStarts(NamedTuple):
    """Many runs of the tuned iteration on lines. Two-dimensional arrays have a column for each."""

    progress: Array  # one number: the iterations done
    keys: Array  # one row: the lanes' seeds
    tuning: Array  # a row for each parameter
    variables: int
    slot: Array  # by variable: its slot in its row, then its slot in its column
    state: Array  # by variable: three rows, for the mean, the tension and the weight
    consensus: Array  # by variable: a number shared by all lanes
    filled: Array  # by slot: a bit for each lane whose projection fills it
    disputes: Array  # two rows: how many variables are in dispute, smoothed and at the least
    strokes: Strokes
