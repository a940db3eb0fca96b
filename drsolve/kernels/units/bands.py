"""Singles and locked candidates on the usual 9x9, at a third of the cost of going unit by unit.

A *band* is three rows with their three boxes, or the same of columns. A row crosses a box in a
*triad* of three cells:

             box 0   box 1   box 2
    row 0  | . . . | . . . | . . . |
    row 1  | . . . | . . . | . . . |
    row 2  | . . . | . . . | . . . |

In a solution, a value stands in one triad of each row and one of each box. All else follows:

- A value that is settled in a triad is in no other triad of its row or of its box.
- A value can be in a triad only if the two other rows can take it in the two other boxes.
- A value that only one triad of a row can take is there. If only one of its cells can, it is that
  cell's value.

The two cells that share a triad with a settled one lose its value in the band that runs across.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after, full, where
from drsolve.kernels.toolchain.memory import local_rows
from drsolve.kernels.toolchain.vectors import Lanes
from drsolve.kernels.units.layout import Nodes, Units
from drsolve.kernels.units.sweep import if_single

EVERY_VALUE = 511
TRIADS = 9


@inline
def _at(triads: Array, row: int, box: int) -> Lanes:
    """Rows and boxes count round: after the last comes the first."""
    return triads[row % 3 * 3 + box % 3]


@inline
def _band(corner: Array, across: int, along: int) -> tuple[Lanes, Lanes]:
    """The next row is `across` cells further on, and a row's next cell `along`."""
    possible = local_rows(corner, TRIADS)
    settled = local_rows(corner, TRIADS)
    allowed = local_rows(corner, TRIADS)
    for row in range(3):
        for box in range(3):
            cells = after(corner, row * across + 3 * box * along)
            a = cells[0]
            b = cells[along]
            c = cells[2 * along]
            possible[3 * row + box] = a | b | c
            settled[3 * row + box] = if_single(a) | if_single(b) | if_single(c)

    for row in range(3):
        for box in range(3):
            in_row = _at(settled, row, box + 1) | _at(settled, row, box + 2)
            in_box = _at(settled, row + 1, box) | _at(settled, row + 2, box)
            possible[3 * row + box] &= ~(in_row | in_box)

    for row in range(3):
        for box in range(3):
            straight = _at(possible, row + 1, box + 1) & _at(possible, row + 2, box + 2)
            crossed = _at(possible, row + 1, box + 2) & _at(possible, row + 2, box + 1)
            allowed[3 * row + box] = _at(possible, row, box) & (straight | crossed)

    # A value that fits no pairing of rows with boxes is now missing from every row.
    dead = (allowed[0] | allowed[1] | allowed[2]) ^ EVERY_VALUE
    changed = full(corner, 0)
    for row in range(3):
        for box in range(3):
            cells = after(corner, row * across + 3 * box * along)
            a = cells[0]
            b = cells[along]
            c = cells[2 * along]
            own = _at(allowed, row, box)
            needed = own & ~(_at(allowed, row, box + 1) | _at(allowed, row, box + 2))
            lone = needed & ~(a & b | a & c | b & c)
            for place in range(3):
                values = cells[place * along]
                left = values & where(values & lone == 0, own, lone)
                changed |= left ^ values
                cells[place * along] = left
    return changed, dead


@inline
def bands(board: Units, nodes: Nodes) -> tuple[Lanes, Lanes]:
    """Bands of rows and of columns by turns. Returns as the functions of `sweep` do."""
    domain = nodes.domain
    changed = dead = full(domain, 0)
    for turn in range(board.bands):
        across, along = (1, 9) if turn % 2 else (9, 1)
        corner = after(domain, turn // 2 * 3 * across)
        its_changed, its_dead = _band(corner, across, along)
        changed |= its_changed
        dead |= its_dead
    return changed, dead
