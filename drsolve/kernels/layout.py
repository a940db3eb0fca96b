"""The arrays that Python and the kernels share. Python owns them all."""

from typing import Any, NamedTuple

Array = Any  # a NumPy array in Python, a bare pointer in a kernel


FALSE, TRUE, OPEN = 0, 1, 2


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
