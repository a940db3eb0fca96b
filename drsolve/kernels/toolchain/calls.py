"""One kernel's call of another, through its address."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from drsolve.kernels.toolchain import bounds
from drsolve.kernels.toolchain.pointers import address_in, fail

_WORD = ir.IntType(64)


@intrinsic
def call(_context: Any, bound: Any) -> Any:
    """Make a `layout.Call`, and give its result."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        entry, array = (builder.extract_value(values[0], field) for field in range(2))
        words = address_in(context, builder, array, _WORD(0))
        pointer = ir.FunctionType(_WORD, [words.type]).as_pointer()
        result = builder.call(builder.inttoptr(entry, pointer), [words])
        if bounds.IS_ON:
            with builder.if_then(builder.icmp_signed("<", result, _WORD(bounds.FAULT))):
                fail(context, builder, builder.sub(_WORD(bounds.FAULT), result))
        return result

    return types.int64(bound), lower
