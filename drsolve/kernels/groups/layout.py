"""The arrays that Python and the kernels on groups share."""

from typing import NamedTuple

from drsolve.kernels.layout import Array

EXACTLY_ONE, AT_MOST_ONE, AT_LEAST_ONE = 0, 1, 2
CONTRADICTION, FINISHED, PAUSED = -1, 0, 1  # how deduction ends
CELL_SINGLES, SINGLES, PAIRS = range(3)  # how far a grade lets deduction go
UNIQUE, SEVERAL, UNDECIDED = 1, 2, 3  # a verdict of the search


class Groups(NamedTuple):
    """Binary variables in groups, each with a rule on how many of its members are true."""

    counts: Array  # variables, groups
    start: Array  # by group, and one past the last: where its members begin
    member: Array
    rule: Array


class Deduction(NamedTuple):
    """What presolve needs to know of a `Groups`, and its room to work.

    The last five arrays are reused, so each has room for the groups or the variables, and two more.
    """

    first_group: Array  # by variable, and one past the last: where its groups begin in `group`
    group: Array
    places: int  # a pair counts only if it lies in, or clears, groups numbered below this
    overlap: Array  # by group: at least the most members that it shares with any other
    remaining: Array  # by group: members not yet decided
    settled: Array  # by group: whether it needs no more attention
    examined: Array  # by group: `remaining` when it was last tried for locked candidates
    pending: Array  # a stack of groups with one member left, or none
    scratch: Array  # by variable


NODES, DEPTH, CONSISTENT = range(3)  # of a search's progress
EXHAUSTED, TOO_DEEP = -1, -2  # depths at which a search is over


class Search(NamedTuple):
    """A depth-first search that can pause. A guess saves the state that it is about to change."""

    progress: Array
    work: Deduction
    value: Array  # by variable
    failures: Array  # by group: how often it has run empty
    ease: Array  # by group: falls with its failures
    deepest: int  # how many guesses there is room for
    guess: Array  # by depth: the variable that was made true
    saved_value: Array  # by depth and variable
    saved_remaining: Array  # by depth and group
    saved_settled: Array


ONE = 2048  # the tuned iteration on groups counts in fractions of this


class GroupStarts(NamedTuple):
    """Many runs of the tuned iteration on groups. Two-dimensional arrays have a column for each."""

    progress: Array  # one number: the iterations done
    keys: Array  # one row: the lanes' seeds
    tuning: Array  # a row for each parameter
    x: Array  # by membership: the iterate
    share: Array  # by membership: this copy's part in its variable's mean
    twice_mean: Array  # by variable: 2 P_D x, where P_D projects onto the diagonal
    total: Array  # by variable: the next mean, while it is being summed
    moved: Array  # by place in one group: its next x
    in_integers: int  # whether these five are 16-bit integers, or else floats
    rounding: Array  # by variable: one number, what `twice_mean` loses to rounding on average
    scale: Array  # by variable: turns a weight into a share
    weight: Array  # by group
    gap: Array  # by group: four times the squared distance from its projection to the mean
