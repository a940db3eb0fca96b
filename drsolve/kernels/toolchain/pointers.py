"""What an array is within a kernel: a bare pointer, or the four words that `bounds.py` draws."""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model

from drsolve.kernels.toolchain import bounds

_WORD = ir.IntType(64)
_ONE = _WORD(1)
_ORIGIN, _FIRST, _STOP, _LABEL = range(4)


class Bounded(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"bounded {dtype}")


@register_model(Bounded)
class BoundedModel(models.StructModel):
    def __init__(self, manager: Any, array: Bounded) -> None:
        words = [(name, types.int64) for name in ("first", "stop", "label")]
        super().__init__(manager, array, [("origin", types.CPointer(array.dtype)), *words])


def array_of(element: Any) -> Any:
    return Bounded(element) if bounds.IS_ON else types.CPointer(element)


def moved(builder: Any, array: Any, count: Any) -> Any:
    """The array from this index on."""
    if not bounds.IS_ON:
        return builder.gep(array, [count])
    origin = builder.gep(builder.extract_value(array, _ORIGIN), [count])
    return builder.insert_value(array, origin, _ORIGIN)


def address_in(context: Any, builder: Any, array: Any, index: Any, count: Any = _ONE) -> Any:
    """A pointer to an element, from which `count` are about to be read or written."""
    if not bounds.IS_ON:
        return builder.gep(array, [index])
    pointer = builder.gep(builder.extract_value(array, _ORIGIN), [index])
    first = builder.ptrtoint(pointer, _WORD)
    stop = builder.ptrtoint(builder.gep(pointer, [count]), _WORD)
    is_before = builder.icmp_signed("<", first, builder.extract_value(array, _FIRST))
    is_beyond = builder.icmp_signed(">", stop, builder.extract_value(array, _STOP))
    with builder.if_then(builder.or_(is_before, is_beyond), likely=False):
        fail(context, builder, builder.extract_value(array, _LABEL))
    return pointer


def fail(context: Any, builder: Any, label: Any) -> None:
    """Leave by numba's way for exceptions, which every caller passes on."""
    context.call_conv._return_errcode_raw(builder, builder.trunc(label, ir.IntType(32)))


def local_array(context: Any, builder: Any, array_type: Any, count: int) -> Any:
    pointer = cgutils.alloca_once(builder, context.get_value_type(array_type.dtype), count)
    if not bounds.IS_ON:
        return pointer
    first = builder.ptrtoint(pointer, _WORD)
    stop = builder.ptrtoint(builder.gep(pointer, [_WORD(count)]), _WORD)
    return cgutils.make_anonymous_struct(builder, [pointer, first, stop, _WORD(bounds.LOCAL_LABEL)])


@infer_global(operator.getitem)
class _Read(AbstractTemplate):
    def generic(self, operands: Any, _keywords: Any) -> Any:
        array, index = operands
        if isinstance(array, Bounded) and isinstance(index, types.Integer):
            return array.dtype(array, types.int64)
        return None


@infer_global(operator.setitem)
class _Write(AbstractTemplate):
    def generic(self, operands: Any, _keywords: Any) -> Any:
        array, index, _ = operands
        if isinstance(array, Bounded) and isinstance(index, types.Integer):
            return types.none(array, types.int64, array.dtype)
        return None


@lower_builtin(operator.getitem, Bounded, types.Integer)
def _read(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
    return builder.load(address_in(context, builder, *values))


@lower_builtin(operator.setitem, Bounded, types.Integer, types.Any)
def _write(context: Any, builder: Any, _signature: Any, values: Any) -> None:
    array, index, value = values
    builder.store(value, address_in(context, builder, array, index))
