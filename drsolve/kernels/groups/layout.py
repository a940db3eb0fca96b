"""The arrays that Python and the kernels on groups share."""

from typing import Annotated, Any, NamedTuple

from drsolve.kernels.layout import Bytes, Call, FloatLanes, IntLanes, Ints, Longs

EXACTLY_ONE, AT_MOST_ONE, AT_LEAST_ONE = 0, 1, 2
CONTRADICTION, FINISHED, PAUSED = range(-1, 2)  # how deduction ends
RIVALS, CELL_SINGLES, SINGLES, LOCKED, PAIRS = range(5)  # how far deduction may go
VARIABLES, GROUPS = range(2)  # the slots of `Groups.counts`


class Groups(NamedTuple):
    """Binary variables in groups, each with a rule on how many of its members are true.

    start    0         3
    member | 0  1  2 | 2  4 | ...       the variables
    rule     EXACTLY_ONE AT_MOST_ONE
    """

    counts: Longs  # how many VARIABLES and GROUPS, in an array since presolve sets them
    start: Ints  # by group, and one past the last: where its members begin
    member: Ints
    rule: Bytes


class Deduction(NamedTuple):
    """What presolve needs to know of a `Groups`, and its room to work.

    The last five arrays are reused, so each has room for the groups or the variables, and two more.
    """

    first_group: Ints  # by variable, and one past the last: where its groups begin in `group`
    group: Ints
    cell_groups: int  # a pair counts only if it lies in, or clears, groups numbered below this
    overlap: Ints  # by group: at least the most members that it shares with any other
    remaining: Ints  # by group: members not yet decided
    settled: Bytes  # by group: whether it needs no more attention
    examined: Ints  # by group: `remaining` when it was last tried for locked candidates
    pending: Ints  # a stack of groups with one member left, or none
    scratch: Ints  # by variable


NODES, DEPTH, CONSISTENT = range(3)  # of a search's progress
EXHAUSTED, TOO_DEEP = -1, -2  # depths at which a search is over


class Search(NamedTuple):
    """A depth-first search that can pause. A guess saves the state that it is about to change."""

    progress: Longs
    work: Deduction
    value: Bytes  # by variable
    failures: Longs  # by group: how often it has run empty
    ease: Ints  # by group: falls with its failures
    deepest: int  # how many guesses there is room for
    guess: Ints  # by depth: the variable that was made true
    saved_value: Bytes  # by depth and variable
    saved_remaining: Ints  # by depth and group
    saved_settled: Bytes


ONE = 2048  # the tuned iteration on groups counts in fractions of this


Point = Annotated[Any, "i2", {"floats": "f4"}]
Points = Annotated[Any, "i2x16", {"floats": "f4x16"}]


class GroupStarts(NamedTuple):
    """Many runs of the tuned iteration on groups. Two-dimensional arrays have a column for each."""

    progress: Longs  # one number: the iterations done
    keys: IntLanes  # one row: the lanes' seeds
    tuning: FloatLanes  # a row for each parameter
    in_turn: int  # whether a group's step moves the means at once, or else all groups step together
    x: Points  # by membership: the iterate
    share: Points  # by membership: this copy's part in its variable's mean
    twice_mean: Points  # by variable: 2 P_D x, where P_D projects onto the diagonal
    total: Points  # by variable: the next mean, while it is being summed
    in_integers: int  # whether these four are 16-bit integers, or else floats
    rounding: Point  # by variable: what `twice_mean` loses to rounding on average
    scale: FloatLanes  # by variable: turns a weight into a share
    weight: FloatLanes  # by group
    gap: FloatLanes  # by group: four times the squared distance from its projection to the mean


UNSOLVED = -1  # in place of a number of iterations
PRESOLVE_EFFORT = 6  # its cost on a 9x9, in iterations


class Leftover(NamedTuple):
    """Room to list the open members of a Sudoku's groups. `leftover.py` has a diagram."""

    groups: int  # 0 if the puzzles must go through presolve instead
    homes: Longs  # by cell: a bit for each of its units
    size: Ints  # by group
    member: Ints  # by group and place
    common: Longs  # by group: the earlier units that hold all of its members; all if it has none
    kept: Ints  # the groups that are left
    ranked: Ints  # the same, in order of size
    next_rank: Ints  # by size


class Batch(NamedTuple):
    """Room for one puzzle of many, whose variables are its cells' values, cell after cell.

    Outside this room, a puzzle is a row of *domains*: for each cell, a bit for each value left.
    """

    cells: int
    order: int  # the number of values, at most 16
    value: Bytes  # by variable
    presolve: Call  # on `value`
    leftover: Leftover  # the quicker way, where presolve would find nothing
    reduced: Groups  # what either leaves
