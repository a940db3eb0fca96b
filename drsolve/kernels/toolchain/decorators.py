"""`jit` and `inline`, which mark the functions that kernels are made of.

They are numba's `njit`, less two kinds of repeated work that would double a first run's wait.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from numba import njit, types
from numba.core.compiler import Compiler


class _OptimisedLater(Compiler):
    """A function is only ever linked into a kernel, so it is neither optimised nor loaded alone."""

    def __init__(self, typing: Any, target: Any, _library: Any, *more: Any, **named: Any) -> None:
        library = target.codegen().create_library("function")
        library._optimize_final_module = lambda: None
        super().__init__(typing, target, library, *more, **named)
        library._finalize_final_module = partial(setattr, library, "_finalized", True)
        # numba files the function under this, which has to be a built-in method that is unique.
        self.state.targetctx.get_executable = lambda *_: library.finalize() or [].copy


def _compiled(function: Callable[..., Any], forceinline: bool) -> Any:
    # Kernels neither allocate nor raise: their object code must run without numba's runtime.
    dispatcher = njit(
        function,
        error_model="numpy",
        no_cpython_wrapper=True,
        no_cfunc_wrapper=True,
        forceinline=forceinline,
        pipeline_class=_OptimisedLater,
    )
    template_for = dispatcher.get_call_template

    def for_any_integers(arguments: Any, named: Any) -> Any:
        """Otherwise each width of integer, and each constant, compiles the function again."""
        widened = [types.int64 if isinstance(kind, types.Integer) else kind for kind in arguments]
        return template_for(widened, named)

    dispatcher.get_call_template = for_any_integers
    return dispatcher


jit = partial(_compiled, forceinline=False)
inline = partial(_compiled, forceinline=True)
