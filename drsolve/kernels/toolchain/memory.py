"""Copies, local arrays and transposed blocks, for the bare pointers that arrays are in a kernel."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from drsolve.kernels.toolchain.pointers import address_in, local_array

BLOCK = 8  # the 16-bit numbers in 128 bits, within which every processor can shuffle quickly

_INDEX = ir.IntType(32)
_WORD = ir.IntType(64)
_SHORT = ir.IntType(16)


@intrinsic
def copy(_context: Any, source: Any, target: Any, _count: Any) -> Any:
    """`target[:count] = source[:count]`, for arrays of one type."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        *arrays, count = values
        origin, destination = (address_in(context, builder, one, _WORD(0), count) for one in arrays)
        size = context.get_abi_sizeof(context.get_value_type(source.dtype))
        cgutils.raw_memmove(builder, destination, origin, count, size)
        return context.get_dummy_value()

    return (types.none(source, target, types.int64), lower) if source == target else None


@intrinsic(prefer_literal=True)
def local_rows(_context: Any, rows: Any, count: Any) -> Any:
    """A constant number of unset rows like those of `rows`, which LLVM may keep in registers."""

    def lower(context: Any, builder: Any, _signature: Any, _values: Any) -> Any:
        return local_array(context, builder, rows, count.literal_value)

    return (rows(rows, count), lower) if isinstance(count, types.IntegerLiteral) else None


@intrinsic
def to_lanes(_context: Any, records: Any, _stride: Any, rows: Any) -> Any:
    """Lane i of `rows[k]` becomes `records[i * stride + k]`, for k below BLOCK."""
    width = rows.dtype.width

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        first, stride, target = values
        blocks = [
            builder.load(_block_at(context, builder, first, stride, lane), align=2)
            for lane in range(width)
        ]
        joined = [_joined(builder, blocks[place::BLOCK]) for place in range(BLOCK)]
        for place, row in enumerate(_transposed(builder, joined)):
            builder.store(row, address_in(context, builder, target, _WORD(place)))

    return types.none(records, types.int64, rows), lower


@intrinsic
def from_lanes(_context: Any, rows: Any, records: Any, _stride: Any) -> Any:
    """The inverse of `to_lanes`."""
    width = rows.dtype.width

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        source, first, stride = values
        loaded = [
            builder.load(address_in(context, builder, source, _WORD(place)))
            for place in range(BLOCK)
        ]
        for place, row in enumerate(_transposed(builder, loaded)):
            for start in range(0, width, BLOCK):
                block = _shuffled(builder, row, row, range(start, start + BLOCK))
                builder.store(
                    block, _block_at(context, builder, first, stride, start + place), align=2
                )

    return types.none(rows, records, types.int64), lower


def _block_at(context: Any, builder: Any, first: Any, stride: Any, lane: int) -> Any:
    address = address_in(context, builder, first, builder.mul(stride, _WORD(lane)), _WORD(BLOCK))
    return builder.bitcast(address, ir.VectorType(_SHORT, BLOCK).as_pointer())


def _shuffled(builder: Any, one: Any, other: Any, places: Any) -> Any:
    order = ir.Constant(ir.VectorType(_INDEX, len(places)), list(places))
    return builder.shuffle_vector(one, other, order)


def _joined(builder: Any, vectors: list[Any]) -> Any:
    while len(vectors) > 1:
        places = range(2 * vectors[0].type.count)
        pairs = zip(vectors[::2], vectors[1::2], strict=True)
        vectors = [_shuffled(builder, one, other, places) for one, other in pairs]
    return vectors[0]


def _transposed(builder: Any, rows: list[Any]) -> list[Any]:
    """Eight vectors are squares of 8 by 8, side by side. Three riffle shuffles transpose each."""
    width, half = rows[0].type.count, BLOCK // 2
    low_halves = [
        side + start + place
        for start in range(0, width, BLOCK)
        for place in range(half)
        for side in (0, width)
    ]
    high_halves = [place + half for place in low_halves]
    for _ in range(3):
        rows = [
            _shuffled(builder, one, other, halves)
            for one, other in zip(rows[:half], rows[half:], strict=True)
            for halves in (low_halves, high_halves)
        ]
    return rows
