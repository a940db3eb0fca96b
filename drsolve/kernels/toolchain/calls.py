"""One kernel's call of another, through its address."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic


@intrinsic
def call(_context: Any, bound: Any) -> Any:
    """Make a `layout.Call`, and give its result."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        entry, words = (builder.extract_value(values[0], field) for field in range(2))
        pointer = ir.FunctionType(ir.IntType(64), [words.type]).as_pointer()
        return builder.call(builder.inttoptr(entry, pointer), [words])

    return types.int64(bound), lower
