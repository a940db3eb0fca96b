"""The arrays that Python and the kernels share. Python owns them all."""

from typing import Any, NamedTuple

Array = Any  # a NumPy array in Python, a bare pointer in a kernel


class Clues(NamedTuple):
    """A nonogram's lines, rows first, and their blocks."""

    height: int
    width: int
    first_block: Array  # by line, and one past the last
    length: Array  # by block
    color: Array
    leftmost: Array  # the block's first cell when all blocks are pushed to the line's start


class Deduction(NamedTuple):
    """What line logic knows, and its room to work."""

    domain: Array  # by cell: a bit for each colour still possible, bit 0 for white
    stale: Array  # by line: whether a cell has changed since it was last solved
    low: Array  # by block: its least and greatest offset
    high: Array
    cells: Array  # by place in the line being solved: its domain
    seen: Array  # by place: the colours that some valid line gives it
    wanted: Array  # by offset: whether the following block can lie there
    marks: Array  # by block and offset: whether the start of the line allows it


EXACTLY_ONE, AT_MOST_ONE, AT_LEAST_ONE = 0, 1, 2
FALSE, TRUE, OPEN = 0, 1, 2


class Groups(NamedTuple):
    """Binary variables in groups, each with a rule on how many of its members are true."""

    counts: Array  # variables, groups
    start: Array  # by group, and one past the last: where its members begin
    member: Array
    rule: Array


class Reduction(NamedTuple):
    """What presolve needs to know of a `Groups`, and its room to work.

    The last five arrays are reused, so each has room for the groups or the variables, and two more.
    """

    first_group: Array  # by variable, and one past the last: where its groups begin in `group`
    group: Array
    remaining: Array  # by group: members not yet decided
    settled: Array  # by group: whether it needs no more attention
    examined: Array  # by group: `remaining` when it was last tried for locked candidates
    pending: Array  # a stack of groups with one member left, or none
    scratch: Array  # by variable


ONE = 2048  # the tuned iteration on groups counts in fractions of this


class GroupStarts(NamedTuple):
    """Many runs of the tuned iteration on groups. Two-dimensional arrays have a column for each."""

    progress: Array  # one number: the iterations done
    keys: Array  # one row: the lanes' seeds
    tuning: Array  # a row for each parameter
    x: Array  # by membership: the iterate
    share: Array  # by membership: this copy's part in its variable's mean
    mean: Array  # by variable: the projection of x onto the diagonal
    total: Array  # by variable: the next mean, while it is being summed
    degree: Array  # by variable: one number, its count of copies
    scale: Array  # by variable: turns a weight into a share
    weight: Array  # by group
    gap: Array  # by group: the squared distance from its projection to the mean


class Copies(NamedTuple):
    """One run of the paper's iteration, in double precision. A row of x is a copy of a variable."""

    progress: Array  # one number: the iterations done
    variables: int
    copies: int
    variable: Array  # by copy
    x: Array
    projected: Array  # by copy: the last projection of the reflected x onto C
    degree: Array  # by variable: the number of its copies
    mean: Array  # by variable: the projection of x onto the diagonal
    total: Array  # by variable: the sum of its copies, while they move
    given: Array  # by variable: FALSE, TRUE or OPEN; the last copies belong to the givens' set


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
