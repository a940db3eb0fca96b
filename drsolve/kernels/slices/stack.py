"""Move nodes between the stack, where each is a string of bits, and the slices.

The slices are turned in squares of 64 by 64 bits, eight squares side by side. Afterwards, word w of
row 64 b + i holds word b of node 64 w + i. Turning them again undoes it.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.slices.layout import HEIGHT, WORDS, Network, Nodes, Stack
from drsolve.kernels.toolchain.bits import only_least, shifted, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after
from drsolve.kernels.toolchain.memory import copy

SQUARE = 64 * WORDS  # in `has_flat`, from one word of a node to the next


@jit
def turn(slices: Array, squares: int) -> None:
    """Transpose each square: swap its two far quarters, then theirs, and so on down to bits."""
    for square in range(squares):
        rows = after(slices, 64 * square)
        side = 32
        low_bits = (1 << 32) - 1
        while side:
            for pair in range(32):
                upper = pair + (pair & -side)
                differences = (rows[upper] >> side ^ rows[upper + side]) & low_bits
                rows[upper] ^= differences << side
                rows[upper + side] ^= differences
            side >>= 1
            low_bits ^= low_bits << side


@inline
def _first_word(nodes: Nodes, number: int) -> Array:
    """Of a node, while the slices are turned."""
    return after(nodes.has_flat, (number & 63) * WORDS + (number >> 6))


@inline
def read_node(nodes: Nodes, number: int, target: Array, words: int) -> None:
    source = _first_word(nodes, number)
    for word in range(words):
        target[word] = source[word * SQUARE]


@inline
def write_node(nodes: Nodes, number: int, source: Array, words: int) -> None:
    target = _first_word(nodes, number)
    for word in range(words):
        target[word * SQUARE] = source[word]


@inline
def split_top(net: Network, stack: Stack, cell: int) -> None:
    """The top node gives way to one for each value that this cell has in it."""
    height = stack.progress[HEIGHT] - 1
    node = after(stack.node, height * stack.words)
    # The cell's bits may lie in two words.
    word = cell * net.order >> 6
    bit = cell * net.order & 63
    values = shifted(node[word], -bit) | shifted(node[word + 1], 64 - bit)
    rest = values = values & net.on_board[cell]
    while rest:
        child = after(stack.node, height * stack.words)
        copy(node, child, stack.words)
        value = only_least(rest)
        child[word] = child[word] & ~shifted(values, bit) | shifted(value, bit)
        child[word + 1] = child[word + 1] & ~shifted(values, bit - 64) | shifted(value, bit - 64)
        stack.guessed[height] = cell
        height += 1
        rest = without_least(rest)
    stack.progress[HEIGHT] = height
