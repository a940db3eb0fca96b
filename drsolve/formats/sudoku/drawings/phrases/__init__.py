"""Rules that have no key, put together from the words of a sentence as `custom` rules.

Most such rules are a subject and a test: "adjacent digits on a red line" and "sum to 7 or 9".
`amounts`, `relations`, `properties`, `counts` and `variety` read the tests, each of which serves
any subject in `marked` and `unmarked`. `equations` reads sentences that equate two quantities.
The other modules hold idioms, which setters know by name.
"""

from drsolve.formats.sudoku.drawings.phrases import (  # noqa: F401
    cages,
    cells,
    equations,
    lines,
    marked,
    outside,
    sight,
    unmarked,
)
from drsolve.formats.sudoku.drawings.phrases.writing import PHRASES

__all__ = ["PHRASES"]
