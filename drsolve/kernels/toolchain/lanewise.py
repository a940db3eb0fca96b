"""The operations on vectors that have no operator."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from drsolve.kernels.toolchain.pointers import address_in, moved
from drsolve.kernels.toolchain.vectors import Vector, broadcast, common_vector


@intrinsic
def where(_context: Any, mask: Any, yes: Any, no: Any) -> Any:
    """`yes` in the lanes of the mask and `no` elsewhere; two scalars give 32-bit lanes."""
    element = types.float32 if isinstance(yes, types.Float) else types.int32
    vector = common_vector(yes, no) or Vector(element, mask.width)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = (broadcast(context, builder, values[i], signature.args[i], vector) for i in (1, 2))
        return builder.select(values[0], a, b)

    return vector(mask, yes, no), lower


@intrinsic
def full(_context: Any, rows: Any, value: Any) -> Any:
    """A vector like those of `rows`, with `value` in every lane."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return broadcast(context, builder, values[1], signature.args[1], rows.dtype)

    return rows.dtype(rows, value), lower


@intrinsic
def lane_bits(_context: Any, mask: Any) -> Any:
    """A mask as an integer: bit i is lane i."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.zext(builder.bitcast(values[0], ir.IntType(mask.width)), ir.IntType(64))

    return types.int64(mask), lower


def _conversion(source: Any, element: Any) -> Any:
    """Of the last argument, from integers to floats or back, or to wider integers."""
    vector = Vector(element, source.width)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        if source == vector:
            return values[-1]
        to_integers = builder.fptosi if isinstance(source.element, types.Float) else builder.sext
        convert = builder.sitofp if isinstance(element, types.Float) else to_integers
        return convert(values[-1], context.get_value_type(vector))

    return vector(source), lower


@intrinsic
def to_float(_context: Any, numbers: Any) -> Any:
    return _conversion(numbers, types.float32)


@intrinsic
def like(_context: Any, rows: Any, numbers: Any) -> Any:
    """In the type of the numbers in `rows`. Integers are rounded towards zero."""
    signature, lower = _conversion(numbers, rows.dtype.element)
    return signature.return_type(rows, numbers), lower


@intrinsic
def high_product(_context: Any, a: Any, b: Any) -> Any:
    """a * b / 65536. On 16-bit lanes it is rounded down, and is one instruction."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        if isinstance(a.element, types.Float):
            scale = ir.Constant(values[0].type, [2.0**-16] * a.width)
            return builder.fmul(builder.fmul(*values), scale)
        wide = ir.VectorType(ir.IntType(32), a.width)
        product = builder.mul(*(builder.sext(value, wide) for value in values))
        high = builder.ashr(product, ir.Constant(wide, [16] * a.width))
        return builder.trunc(high, values[0].type)

    return a(a, b), lower


@intrinsic
def leading_zeros(_context: Any, words: Any) -> Any:
    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        vector = values[0].type
        function = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(vector, [vector, ir.IntType(1)]),
            f"llvm.ctlz.v{vector.count}i{vector.element.width}",
        )
        return builder.call(function, [values[0], cgutils.false_bit])

    return words(words), lower


@intrinsic
def sizes_of(_context: Any, sets: Any) -> Any:
    """How many bits each lane has."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        vector = values[0].type
        function = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(vector, [vector]),
            f"llvm.ctpop.v{vector.count}i{vector.element.width}",
        )
        return builder.call(function, values)

    return sets(sets), lower


@intrinsic
def after(_context: Any, array: Any, _count: Any) -> Any:
    """`array[count:]`, for the bare pointers that arrays are in a kernel."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return moved(builder, *values)

    return array(array, types.int64), lower


@intrinsic
def lane(_context: Any, vector: Any, index: Any) -> Any:
    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.extract_element(*values)

    return vector.element(vector, index), lower


@intrinsic
def lane_mask(_context: Any, rows: Any, bits: Any) -> Any:
    """The inverse of `lane_bits`, as wide as the vectors of `rows`."""
    mask = Vector(types.boolean, rows.dtype.width)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        narrow = builder.trunc(values[1], ir.IntType(mask.width))
        return builder.bitcast(narrow, context.get_value_type(mask))

    return mask(rows, types.int64), lower


@intrinsic
def lane_sum(_context: Any, vector: Any) -> Any:
    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        total, width = values[0], vector.width
        while width := width // 2:
            shifted = [(lane + width) % vector.width for lane in range(vector.width)]
            order = ir.Constant(ir.VectorType(ir.IntType(32), vector.width), shifted)
            total = builder.fadd(total, builder.shuffle_vector(total, total, order))
        return builder.extract_element(total, ir.IntType(32)(0))

    return vector.element(vector), lower


@intrinsic
def gather(_context: Any, table: Any, indices: Any) -> Any:
    """`table[index]` in each lane."""
    vector = Vector(table.dtype, indices.width)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        found = ir.Constant(context.get_value_type(vector), None)
        for number in map(ir.IntType(32), range(indices.width)):
            index = builder.zext(builder.extract_element(values[1], number), ir.IntType(64))
            entry = builder.load(address_in(context, builder, values[0], index))
            found = builder.insert_element(found, entry, number)
        return found

    return vector(table, indices), lower
