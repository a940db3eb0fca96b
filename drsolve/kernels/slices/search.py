"""Presolve and exhaustive search under any rules.

A *round* takes the top 512 nodes off a stack, sweeps them together, and puts back what is left of
each. A node with no solution is dropped. One that is still changing goes back as it is, so none
waits for another. Any other is split into a node for each value of one cell; or it has no open
cell, and has passed every constraint in that state, so it is a solution.

Every solution is thus in exactly one node on the stack, until it is given.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.slices.guessing import blame_cell, choose, let_blame_fade
from drsolve.kernels.slices.layout import (
    FRESH,
    HEIGHT,
    NO_CELL,
    WIDTH,
    WORDS,
    WORK,
    Guessing,
    Network,
    Nodes,
    Stack,
)
from drsolve.kernels.slices.sets import count_of, is_in
from drsolve.kernels.slices.stack import read_node, split_top, turn, write_node
from drsolve.kernels.slices.sweep import sweep, take_stock
from drsolve.kernels.toolchain.bits import shifted
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full
from drsolve.kernels.toolchain.memory import copy
from drsolve.kernels.toolchain.vectors import Lanes

FEW_CHANGING = 2  # sweeps go on until at most one node in so many is changing
FEW_NODES = WIDTH // 4
MOST_WORK_A_ROUND = 10_000_000  # so that even on a vast board, the kernel returns often
WORK_TO_MOVE = 10  # a slice, from the stack and back


@inline
def _take(net: Network, nodes: Nodes, stack: Stack) -> int:
    """Move nodes from the top of the stack into the slices. Returns how many."""
    progress = stack.progress
    # As the stack fills, fewer are taken, down to one at a time, for which the reserve is enough.
    spare = stack.room - stack.reserve - progress[HEIGHT]
    taken = min(progress[HEIGHT], WIDTH, max(spare // net.order, 1))
    height = progress[HEIGHT] = progress[HEIGHT] - taken
    for number in range(taken):
        write_node(nodes, number, after(stack.node, (height + number) * stack.words), stack.words)
    copy(after(stack.guessed, height), stack.taken_guessed, taken)
    turn(nodes.has, stack.words)
    for word in range(WORDS):
        nodes.alive_flat[word] = ~shifted(-1, max(taken - 64 * word, 0))

    # The marks of what is new only speak of the nodes that the last round made.
    has_older_nodes = height < progress[FRESH]
    progress[FRESH] = height
    for cell in range(net.cells):
        nodes.is_new[cell] |= has_older_nodes
    take_stock(net, nodes, False)
    return taken


@inline
def _put_back(
    net: Network,
    nodes: Nodes,
    guessing: Guessing,
    stack: Stack,
    taken: int,
    changed: Lanes,
    to_split: Lanes,
    room: int,
    found: Array,
) -> int:
    """Finished nodes go to `found`, as far as it has room. Returns how many do."""
    alive = nodes.alive[0]
    words = stack.words
    count = 0
    turn(nodes.has, words)
    for number in range(taken):
        guessed = stack.taken_guessed[number]
        if not is_in(alive, number):
            if guessed != NO_CELL:
                blame_cell(guessing, guessed, 1.0)
        elif is_in(changed | to_split, number) or count == room:
            height = stack.progress[HEIGHT]
            read_node(nodes, number, after(stack.node, height * words), words)
            stack.guessed[height] = guessed
            stack.progress[HEIGHT] = height + 1
            if is_in(to_split, number):
                split_top(net, stack, guessing.guess[number])
                nodes.is_new[guessing.guess[number]] = True
        else:
            read_node(nodes, number, after(found, count * words), words)
            count += 1
    return count


@jit
def advance(
    net: Network,
    nodes: Nodes,
    guessing: Guessing,
    stack: Stack,
    may_guess: int,
    until: int,
    room: int,
    found: Array,
) -> int:
    """Go on until the work is at `until`, or `room` nodes are in `found`. Returns how many are.

    Those are solutions; or, unless it `may_guess`, what deduction leaves of the nodes.
    """
    progress, count = stack.progress, 0
    while progress[HEIGHT] and progress[WORK] < until and count < room:
        taken = _take(net, nodes, stack)
        # A sweep costs the same for few nodes as for many, so few are split without waiting.
        is_eager = may_guess and taken < FEW_NODES and progress[HEIGHT] == 0
        work = WORK_TO_MOVE * net.cells * net.order
        while True:
            work += sweep(net, nodes, guessing, not may_guess)
            changed = take_stock(net, nodes, True)
            if is_eager or count_of(changed) * FEW_CHANGING <= taken or work > MOST_WORK_A_ROUND:
                break
        progress[WORK] += work

        alive = nodes.alive[0]
        to_split = full(nodes.has, 0)
        if may_guess:
            to_split = choose(net, nodes, guessing, alive if is_eager else alive & ~changed)
        rest = after(found, count * stack.words)
        count += _put_back(
            net, nodes, guessing, stack, taken, changed, to_split, room - count, rest
        )
        let_blame_fade(net, guessing, taken - count_of(alive))
    return count
