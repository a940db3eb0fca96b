"""The arrays that Python and the kernels share. Python owns them all."""

from typing import Annotated, Any, NamedTuple

# An array is a NumPy array in Python and a bare pointer in a kernel. Its annotation gives the type
# of its elements, then the length of its rows if it has two dimensions, so that a kernel can be
# compiled before it is first called. A dict gives the type in other forms of the kernel.
Array = Any
Bytes = Annotated[Any, "u1"]
Masks = Annotated[Any, "u2"]
Ints = Annotated[Any, "i4"]
Longs = Annotated[Any, "i8"]
Floats = Annotated[Any, "f4"]
Doubles = Annotated[Any, "f8"]
IntLanes = Annotated[Any, "i4x16"]
FloatLanes = Annotated[Any, "f4x16"]

FALSE, TRUE, OPEN = 0, 1, 2


class Call(NamedTuple):
    """A kernel with its arguments. Another kernel can call it, and need not be compiled with it."""

    entry: int
    words: Longs


class Copies(NamedTuple):
    """One run of the paper's iteration, in double precision. A row of x is a copy of a variable."""

    progress: Longs  # one number: the iterations done
    variables: int
    copies: int
    variable: Ints  # by copy
    x: Doubles
    projected: Doubles  # by copy: the last projection of the reflected x onto C
    degree: Doubles  # by variable: the number of its copies
    mean: Doubles  # by variable: the projection of x onto the diagonal
    total: Doubles  # by variable: the sum of its copies, while they move
    given: Bytes  # by variable: FALSE, TRUE or OPEN; the last copies belong to the givens' set


class Orders(NamedTuple):
    """The orders of nine columns that keep the stacks. A *mask* is a row's set of filled cells."""

    columns: Bytes  # by order and place
    lowest: Ints  # by mask: the least that an order makes of it
    start: Ints  # by mask, and one past the last: where those orders begin in `best`
    best: Ints


class Descent(NamedTuple):
    """Room to seek a least form. All but the grid are by depth, with one more entry."""

    grid: Longs  # by cell: the puzzle, perhaps transposed
    best: Longs  # the rows of the least form so far
    labels: Longs  # the table, after the rows above
    untried: Longs  # the set of rows that may yet come here
    used: Longs  # the set of rows above
