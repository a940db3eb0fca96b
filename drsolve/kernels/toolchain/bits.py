"""Sets of up to 64 small numbers, each held in one integer: bit i says that i is a member."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_WORD = ir.IntType(64)


def _on_word(emit: Callable[[Any, Any], Any]) -> Any:
    @intrinsic
    def operation(_context: Any, _members: Any) -> Any:
        return types.int64(types.int64), lambda _c, builder, _s, values: emit(builder, *values)

    return operation


def _reversed(builder: Any, word: Any) -> Any:
    signature = ir.FunctionType(_WORD, [_WORD])
    function = cgutils.get_or_insert_function(builder.module, signature, "llvm.bitreverse.i64")
    return builder.call(function, [word])


# The same number in 64 bits. A variable that starts narrower and grows would have two types.
widened = _on_word(lambda _builder, word: word)
size_of = _on_word(lambda builder, word: builder.ctpop(word))
least = _on_word(lambda builder, word: builder.cttz(word, cgutils.false_bit))  # of none: 64
greatest = _on_word(  # of none: -1
    lambda builder, word: builder.sub(_WORD(63), builder.ctlz(word, cgutils.false_bit))
)
mirrored = _on_word(_reversed)  # i becomes 63 − i
# Python's operators would do, but numba tells LLVM that they never overflow.
without_least = _on_word(lambda builder, word: builder.and_(word, builder.sub(word, _WORD(1))))
only_least = _on_word(lambda builder, word: builder.and_(word, builder.neg(word)))


@intrinsic
def shifted(_context: Any, _members: Any, _by: Any) -> Any:
    """Each member plus `by`, which may be any number. Those that leave 0 to 63 are dropped."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        word, by = values
        up = builder.icmp_signed(">=", by, _WORD(0))
        distance = builder.select(up, by, builder.neg(by))
        moved = builder.select(up, builder.shl(word, distance), builder.lshr(word, distance))
        return builder.select(builder.icmp_unsigned("<", distance, _WORD(64)), moved, _WORD(0))

    return types.int64(types.int64, types.int64), lower
