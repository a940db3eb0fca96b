"""Presolve and exhaustive search, for one puzzle or for many on one stack.

A *round* takes the top 32 nodes, sweeps them together, and puts back what is left of each, in its
place. A node with no solution is dropped. One that is still changing goes back as it is, so no lane
waits for another. Any other is split in two: a cell has its least value, or has not.

Every solution is thus in exactly one node on the stack, until it is given. The tree of guesses
depends on the puzzle alone, since only a node that has stopped changing is split. And a solution
is given only once no node of its puzzle lies above it. So a puzzle's solutions come in the same
order whatever shares the stack.
"""

from drsolve.kernels.groups.layout import CELL_SINGLES, LOCKED, PAIRS
from drsolve.kernels.toolchain.bits import greatest, least, size_of, widened
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, lane_bits
from drsolve.kernels.toolchain.memory import BLOCK, copy, from_lanes, to_lanes
from drsolve.kernels.units.bands import bands
from drsolve.kernels.units.guessing import choose
from drsolve.kernels.units.layout import (
    BANDED_UNITS,
    HEIGHT,
    NEXT_PUZZLE,
    ROUNDS,
    WIDTH,
    Nodes,
    Puzzles,
    Stack,
    Units,
)
from drsolve.kernels.units.sweep import locked_candidates, no_repeats, pairs, singles

FEW_CHANGING = 5  # sweeps go on until at most one node in so many is changing


@inline
def _sweep(board: Units, nodes: Nodes, puzzles: Puzzles) -> tuple[int, int]:
    """Apply each rule once. Returns the lanes that changed, and those that have no solution."""
    rules = puzzles.rules
    hidden = 0 if rules == CELL_SINGLES else -1
    uses_bands = board.bands > 0 and rules >= LOCKED
    changed, dead = singles(board, nodes, BANDED_UNITS if uses_bands else 0, hidden)
    more_changed, more_dead = no_repeats(board, nodes)
    changed |= more_changed
    dead |= more_dead
    if uses_bands:
        more_changed, more_dead = bands(board, nodes)
        changed |= more_changed
        dead |= more_dead
    if rules >= LOCKED:
        changed |= locked_candidates(board, nodes)
    if rules == PAIRS:
        changed |= pairs(board, nodes)
    return lane_bits(changed != 0), lane_bits(dead != 0)


@inline
def _top_up(board: Units, stack: Stack, puzzles: Puzzles) -> None:
    """New puzzles join only if a lane would be idle."""
    progress = stack.progress
    while progress[HEIGHT] < WIDTH and progress[NEXT_PUZZLE] < puzzles.total:
        height, puzzle = progress[HEIGHT], progress[NEXT_PUZZLE]
        start = after(puzzles.start, puzzle * board.cells)
        copy(start, after(stack.node, height * stack.stride), board.cells)
        stack.owner[height] = puzzle
        progress[HEIGHT] += 1
        progress[NEXT_PUZZLE] += 1


@inline
def _drop(stack: Stack, puzzle: int) -> None:
    """Its nodes that are not in the lanes lie on top, if it has any."""
    progress = stack.progress
    while progress[HEIGHT] and stack.owner[progress[HEIGHT] - 1] == puzzle:
        progress[HEIGHT] -= 1


@inline
def _give_answers(
    board: Units, nodes: Nodes, stack: Stack, puzzles: Puzzles, alive: int, ready: int
) -> int:
    """Of the `ready` lanes, those whose turn it is. Returns the lanes that are still alive."""
    while ready:
        lane = greatest(ready)
        ready ^= 1 << lane
        puzzle = nodes.owner[lane]
        above = alive >> lane + 1
        if above and nodes.owner[lane + 1 + least(above)] == puzzle:
            continue
        given = puzzles.answers[puzzle]
        if given == puzzles.wanted:
            continue
        answer = after(puzzles.answer, (puzzle * puzzles.wanted + given) * board.cells)
        copy(after(nodes.swept, lane * stack.stride), answer, board.cells)
        puzzles.answers[puzzle] = given + 1
        alive ^= 1 << lane
        if given + 1 == puzzles.wanted and not puzzles.pauses:
            while lane >= 0 and nodes.owner[lane] == puzzle:
                alive &= ~(1 << lane)
                lane -= 1
            ready &= alive
            _drop(stack, puzzle)
    return alive


@inline
def _put_back(nodes: Nodes, stack: Stack, puzzles: Puzzles, alive: int, split: int) -> None:
    height, stride = stack.progress[HEIGHT], stack.stride
    while alive:
        lane = least(alive)
        alive &= alive - 1
        swept = after(nodes.swept, lane * stride)
        lower = after(stack.node, height * stride)
        upper = after(lower, stride)
        copy(swept, lower, stride)
        copy(swept, upper, stride)
        # The upper node is written always and kept sometimes: a branch would mispredict.
        is_split = split >> lane & 1
        cell = nodes.guess_flat[lane]
        values = widened(swept[cell])
        guessed = values & -values
        upper[cell] = guessed
        lower[cell] = values - guessed * is_split
        puzzle = stack.owner[height] = stack.owner[height + 1] = nodes.owner[lane]
        puzzles.guesses[puzzle] += is_split
        height += 1 + is_split
    stack.progress[HEIGHT] = height


@jit
def advance(board: Units, nodes: Nodes, stack: Stack, puzzles: Puzzles, until: int) -> int:
    """Go on to round `until`, or to a pause. Returns whether any puzzle is unfinished."""
    progress, stride = stack.progress, stack.stride
    _top_up(board, stack, puzzles)
    while progress[HEIGHT] and progress[ROUNDS] < until:
        if puzzles.pauses and puzzles.answers[0] == puzzles.wanted:
            break
        progress[ROUNDS] += 1
        taken = min(progress[HEIGHT], WIDTH)
        progress[HEIGHT] -= taken
        first = after(stack.node, progress[HEIGHT] * stride)
        copy(after(stack.owner, progress[HEIGHT]), nodes.owner, WIDTH)
        for cell in range(0, board.cells, BLOCK):
            to_lanes(after(first, cell), stride, after(nodes.domain, cell))

        # These sets of lanes are integers.
        alive = changed = (1 << taken) - 1
        while True:
            changed, dead = _sweep(board, nodes, puzzles)
            alive &= ~dead
            if size_of(changed & alive) * FEW_CHANGING <= taken:
                break
        ready = ~changed
        if puzzles.most_guesses:
            settled, dead = choose(board, nodes)
            alive &= ~dead
            ready &= settled

        for cell in range(0, board.cells, BLOCK):
            from_lanes(after(nodes.domain, cell), after(nodes.swept, cell), stride)
        alive = _give_answers(board, nodes, stack, puzzles, alive, alive & ready)
        _put_back(nodes, stack, puzzles, alive, ~changed & ~ready)

        # The puzzle on top is the one that grows, so it is the one to give up.
        if progress[HEIGHT]:
            puzzle = stack.owner[progress[HEIGHT] - 1]
            is_full = progress[HEIGHT] + 2 * WIDTH > stack.room
            if is_full or puzzles.guesses[puzzle] > puzzles.most_guesses:
                puzzles.is_abandoned[puzzle] = True
                _drop(stack, puzzle)
        _top_up(board, stack, puzzles)
    return progress[HEIGHT] > 0
