"""SIMD vectors as a numba type, so that a kernel over many starts reads like one over a single one.

A kernel sees a two-dimensional array as a pointer to vectors: `x[i]` is the whole row, a lane for
each start. Operators work lane by lane and broadcast scalars. The vectors are LLVM's generic ones,
which compile for AVX-512, AVX2, SSE and NEON alike.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model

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


def broadcast(context: Any, builder: Any, value: Any, given: Any, vector: Vector) -> Any:
    if isinstance(given, Vector):
        return value
    empty = ir.Constant(context.get_value_type(vector), None)
    scalar = context.cast(builder, value, given, vector.element)
    first = builder.insert_element(empty, scalar, ir.IntType(32)(0))
    everywhere = ir.Constant(ir.VectorType(ir.IntType(32), vector.width), None)
    return builder.shuffle_vector(first, empty, everywhere)


def common_vector(*operands: Any) -> Vector | None:
    vectors = {operand for operand in operands if isinstance(operand, Vector)}
    return vectors.pop() if len(vectors) == 1 else None


def _define(function: Any, on_floats: Any, on_integers: Any, compares: bool = False) -> None:
    """Teach numba a binary function of vectors, given how to emit it for each kind of element."""

    @infer_global(function)
    class Typing(AbstractTemplate):
        def generic(self, operands: Any, _keywords: Any) -> Any:
            vector = common_vector(*operands)
            if vector is None:
                return None
            return (Vector(types.boolean, vector.width) if compares else vector)(*operands)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = common_vector(*signature.args)
        assert vector is not None
        pairs = zip(values, signature.args, strict=True)
        a, b = (broadcast(context, builder, value, given, vector) for value, given in pairs)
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


@infer_global(operator.invert)
class _Complement(AbstractTemplate):
    def generic(self, operands: Any, _keywords: Any) -> Any:
        vector = common_vector(*operands)
        return vector(vector) if vector else None


@lower_builtin(operator.invert, Vector)
def _complement(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
    return builder.not_(values[0])


def maximum(a: Lanes, b: Lanes) -> Lanes:
    """The larger, lane by lane."""


def minimum(a: Lanes, b: Lanes) -> Lanes:
    """The smaller, lane by lane."""


_define(maximum, _choice("fcmp_ordered", ">"), _choice("icmp_signed", ">"))
_define(minimum, _choice("fcmp_ordered", "<"), _choice("icmp_signed", "<"))
