"""The arrays that Python and the kernels for a person's steps share.

A *candidate* is an open variable: a value that a cell may yet take. Two candidates are *rivals* if
they share a group, so that they cannot both be true.
"""

from typing import NamedTuple

from drsolve.kernels.layout import Bytes, IntLanes, Ints, Longs


class Links(NamedTuple):
    """A Sudoku's groups, and how far it is filled in."""

    variables: int
    groups: int  # the arrays have one more, which a search for chains may be given
    cells: int
    order: int
    start: Ints  # by group, and one past the last: where its members begin
    member: Ints
    kind: Ints  # by group: equal for all rows, for all boxes, for all cages of one size
    first_group: Ints  # by variable, and one past the last: where its groups begin in `group`
    group: Ints
    cell: Ints  # by variable
    differ: Bytes  # by cell and cell: whether they share a region
    value: Bytes  # by variable
    remaining: Ints  # by group: its candidates


NO_VARIABLE = -1

# The slots of `Found.facts`. Of any step:
PLACED = 0  # the variable that it makes true, if any
REMOVED = 1  # how many it makes false
# Of a pattern:
RUNG = 2  # its place among the patterns
TABLE = 3
ROWS = 4  # the set of the table's rows that make it
HARDEST = 5  # the highest rung so far
# Of a chain:
LENGTH = 6
ASSUMED = 7  # the variable
ENTRIES = 8  # how many its trail has
BEATEN = 9  # the length of the best chain before it
TRIED = 10  # how many suspects have been assumed, while the search is paused
FACTS = 11


class Found(NamedTuple):
    """A step."""

    facts: Longs
    removed: Ints
    listed: Ints  # room for some variables
    is_known: Bytes  # by variable: a step that places or removes only these is passed over


LAST, SINGLE, LOCKED = range(-1, 2)  # in place of a subset's size


class Patterns(NamedTuple):
    """A *table* is some groups of one size, as rows, in which each column's members are rivals.

    So if k rows have all their candidates in k columns, the other rows have none there. That is a
    naked subset if the rows are cells, a hidden one if they are a unit's values, and a fish if they
    are one value's lines.

                      column 1   column 4   column 7        the table of the 5s in the rows
        5 in row 2        x          x          .      ◀─┐  Two rows have only two columns,
        5 in row 6        x          x          .      ◀─┘  so they take both,
        5 in row 8       (x)         .          x           and (x) is false.
    """

    first_row: Ints  # by table, and one past the last
    row: Ints  # a group
    size: Ints  # by rung: the k that it looks for
    is_direct: Ints  # by rung: whether it must leave a value one place
    first_table: Ints  # by rung
    stop_table: Ints
    columns: Longs  # by row of one table: the set of those with a candidate


class Graphs(NamedTuple):
    """Rules as layered graphs, which `kernels.rules.layout` describes."""

    rules: int
    first_layer: Ints  # by rule, and one past the last
    table: Ints  # by rule: where its rows begin in `follower`
    follower: Ints  # by node and value
    cell: Ints  # by layer
    first_node: Ints  # by layer
    stop_node: Ints
    allowed: Longs  # by layer: the set of values on some path
    state: Bytes  # by node of one rule, as `graphs` names them


# What a group does in a chain: a true member makes the others false; the last member left is true;
# the chain ends when none is left; and the last few members make their common rivals false.
WEAK, STRONG, ENDS, LOCKS = 1, 2, 4, 8


class Style(NamedTuple):
    """Which chains to look for."""

    role: Bytes  # by group
    is_dynamic: int  # whether a link may rest on all that is known by then, or on one fact
    is_closed: int  # whether its two ends must be rivals
    most_branches: int  # members of the group that ends it
    most_depth: int
    most_length: int
    rules: int  # so many of the graphs take part


VARIABLE, IS_TRUE, CAUSE, PARENT, SINCE, DEPTH, IS_NEEDED, FIELDS = range(8)  # of a trail's entry
NO_PARENT = -1


class Trail(NamedTuple):
    """What follows from one assumption, which is entry 0.

        entry   VARIABLE   IS_TRUE   CAUSE          PARENT   DEPTH
        0       r1c1=4     yes                      none     0
        1       r1c7=4     no        4 in row 1     0        1
        2       r1c7=9     yes       the cell r1c7  1        2
        ...
        last    none                 the group or rule that has nothing left

    A CAUSE is a group, or ~n for rule n. An entry with no PARENT rests on all that the entries
    before SINCE say of its cause's members. IS_NEEDED marks those that the last one rests on.
    """

    entry: Ints  # by entry and field
    denied: Ints  # by variable: 1 more than the entry that makes it false, or 0
    held: Ints  # the same for true
    # The groups without what is settled, in the places that `Links` gives them:
    role: Bytes
    size: Ints
    member: Ints
    degree: Ints  # by variable
    group: Ints  # with room for one more for each variable
    left: Ints  # by group: the members not yet followed up as false
    # For screening:
    active: Ints  # the groups that take part
    candidate: Ints
    suspect: Ints
    true_in: IntLanes  # by variable: a bit for each assumption that makes it true
    false_in: IntLanes
    true_words: Ints  # `true_in`, flat


LONGEST_LOOP, MOST_LOOPS = 14, 200
LOOP_SIZE, GREATER, PATH = range(3)  # where each begins, in a loop that is found
LOOP_WORDS = PATH + LONGEST_LOOP


class Loops(NamedTuple):
    """Room to seek deadly patterns. In `found`, each loop has LOOP_WORDS:

    | its number of cells | its greater value | its path ... unused |
    """

    is_free: Bytes  # by cell: whether no rule of a variant has a say in it
    domain: Longs  # by cell
    times: Ints  # by group: how many of its members are on the path
    path: Ints  # the cells so far, each as its variable for the lesser value
    edge: Ints  # by size of the path: the next member to try
    stop: Ints
    found: Ints
