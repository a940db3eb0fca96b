"""SIMD vectors as a numba type, so that a kernel over many starts reads like one over a single one.

A kernel sees a two-dimensional array as a pointer to vectors: `x[i]` is the whole row, a lane for
each start. Operators work lane by lane and broadcast scalars. The vectors are LLVM's generic ones,
which compile for AVX-512, AVX2, SSE and NEON alike.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

# Kernels neither allocate nor raise: their object code must run without numba's runtime.
_OPTIONS = {"error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
jit: Callable[[Callable[..., Any]], Any] = njit(**_OPTIONS)
inline: Callable[[Callable[..., Any]], Any] = njit(**_OPTIONS, forceinline=True)

Lanes = Any  # in annotations: a value of type Vector


class Vector(types.Type):
    def __init__(self, element: Any, width: int) -> None:
        self.element, self.width = element, width
        super().__init__(f"<{width} x {element}>")


@register_model(Vector)
class VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        element = manager.lookup(vector.element).get_value_type()
        super().__init__(manager, vector, ir.VectorType(element, vector.width))


def _broadcast(context: Any, builder: Any, value: Any, given: Any, vector: Vector) -> Any:
    if isinstance(given, Vector):
        return value
    empty = ir.Constant(context.get_value_type(vector), None)
    scalar = context.cast(builder, value, given, vector.element)
    first = builder.insert_element(empty, scalar, ir.IntType(32)(0))
    everywhere = ir.Constant(ir.VectorType(ir.IntType(32), vector.width), None)
    return builder.shuffle_vector(first, empty, everywhere)


def _common(*operands: Any) -> Vector | None:
    vectors = {operand for operand in operands if isinstance(operand, Vector)}
    return vectors.pop() if len(vectors) == 1 else None


def _define(function: Any, on_floats: Any, on_integers: Any, compares: bool = False) -> None:
    """Teach numba a binary function of vectors, given how to emit it for each kind of element."""

    @infer_global(function)
    class Typing(AbstractTemplate):
        def generic(self, operands: Any, _keywords: Any) -> Any:
            vector = _common(*operands)
            if vector is None:
                return None
            return (Vector(types.boolean, vector.width) if compares else vector)(*operands)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = _common(*signature.args)
        assert vector is not None
        pairs = zip(values, signature.args, strict=True)
        a, b = (_broadcast(context, builder, value, given, vector) for value, given in pairs)
        emit = on_floats if isinstance(vector.element, types.Float) else on_integers
        return emit(builder, a, b)

    for operands in (Vector, Vector), (Vector, types.Number), (types.Number, Vector):
        lower_builtin(function, *operands)(lower)


def _instruction(name: str, *flags: str) -> Any:
    return lambda builder, a, b: getattr(builder, name)(a, b, flags=flags)


def _comparison(instruction: str, relation: str) -> Any:
    return lambda builder, a, b: getattr(builder, instruction)(relation, a, b)


def _choice(instruction: str, relation: str) -> Any:
    return lambda builder, a, b: builder.select(getattr(builder, instruction)(relation, a, b), a, b)


for _name, _float, _integer in [
    ("add", "fadd", "add"),
    ("sub", "fsub", "sub"),
    ("mul", "fmul", "mul"),
    ("truediv", "fdiv", "sdiv"),
    ("and", "and_", "and_"),
    ("or", "or_", "or_"),
    ("xor", "xor", "xor"),
    ("lshift", "shl", "shl"),
    ("rshift", "lshr", "lshr"),  # logical: integer vectors that are shifted hold bits
]:
    for _form in f"__{_name}__", f"__i{_name}__":
        _define(getattr(operator, _form), _instruction(_float, "contract"), _instruction(_integer))

for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}.items():
    _emitters = _comparison("fcmp_ordered", _sign), _comparison("icmp_signed", _sign)
    _define(getattr(operator, _name), *_emitters, compares=True)


def maximum(a: Lanes, b: Lanes) -> Lanes:
    """The larger, lane by lane."""


def minimum(a: Lanes, b: Lanes) -> Lanes:
    """The smaller, lane by lane."""


_define(maximum, _choice("fcmp_ordered", ">"), _choice("icmp_signed", ">"))
_define(minimum, _choice("fcmp_ordered", "<"), _choice("icmp_signed", "<"))


@intrinsic
def where(_context: Any, mask: Any, yes: Any, no: Any) -> Any:
    """`yes` in the lanes of the mask and `no` elsewhere; two scalars give 32-bit lanes."""
    element = types.float32 if isinstance(yes, types.Float) else types.int32
    vector = _common(yes, no) or Vector(element, mask.width)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = (_broadcast(context, builder, values[i], signature.args[i], vector) for i in (1, 2))
        return builder.select(values[0], a, b)

    return vector(mask, yes, no), lower


@intrinsic
def full(_context: Any, rows: Any, value: Any) -> Any:
    """A vector like those of `rows`, with `value` in every lane."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _broadcast(context, builder, values[1], signature.args[1], rows.dtype)

    return rows.dtype(rows, value), lower


@intrinsic
def lane_bits(_context: Any, mask: Any) -> Any:
    """A mask as an integer: bit i is lane i."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.zext(builder.bitcast(values[0], ir.IntType(mask.width)), ir.IntType(64))

    return types.int64(mask), lower


@intrinsic
def to_float(_context: Any, integers: Any) -> Any:
    vector = Vector(types.float32, integers.width)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.sitofp(values[0], context.get_value_type(vector))

    return vector(integers), lower


@intrinsic
def to_short(_context: Any, floats: Any) -> Any:
    """16-bit integers, rounded towards zero."""
    vector = Vector(types.int16, floats.width)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.fptosi(values[0], context.get_value_type(vector))

    return vector(floats), lower


@intrinsic
def high_product(_context: Any, a: Any, b: Any) -> Any:
    """a * b >> 16 of 16-bit lanes, which is one instruction."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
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
def after(_context: Any, array: Any, count: Any) -> Any:
    """`array[count:]`, for the bare pointers that arrays are in a kernel."""
    return array(array, count), lambda _context, builder, _, values: builder.gep(
        values[0], values[1:]
    )


@intrinsic
def lane(_context: Any, vector: Any, index: Any) -> Any:
    return vector.element(
        vector, index
    ), lambda _context, builder, _, values: builder.extract_element(*values)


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
