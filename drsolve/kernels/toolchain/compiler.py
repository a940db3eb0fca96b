"""Compile a kernel to a C function of one argument: a pointer to its arguments' machine words."""

import pickle
from importlib import import_module
from typing import Any

import numba
import numpy as np
from llvmlite import binding
from numba import types
from numba.core.registry import cpu_target

from drsolve.kernels.toolchain.vectors import Vector


def compile_kernel(name: str, signature: tuple[Any, ...]) -> Any:
    # NUMBA_DISABLE_JIT is for debugging other code: a kernel has no meaning as plain Python.
    disabled, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, False
    try:
        module, function = name.rsplit(".", 1)
        kernel = getattr(import_module(f"drsolve.kernels.{module}"), function)
        arguments = types.Tuple([_numba_type(description) for description in signature])

        def entry(words: Any) -> int:
            return kernel(*words[0])

        return numba.cfunc(types.int64(types.CPointer(arguments)), error_model="numpy")(entry)
    finally:
        numba.config.DISABLE_JIT = disabled


def _numba_type(description: Any) -> Any:
    """Arrays become bare pointers: no reference counts, and no test for a negative index."""
    if description is int:
        return types.int64
    kind, detail = description
    if isinstance(kind, type):
        return types.BaseTuple.from_types([_numba_type(field) for field in detail], kind)
    element = numba.from_dtype(np.dtype(kind))
    return types.CPointer(element if detail is None else Vector(element, detail))


def object_code(function: Any) -> bytes | None:
    """The function as an object file that exports `entry`; None if it cannot stand alone."""
    try:
        machine = function._library.codegen._tm  # numba's own target honours NUMBA_CPU_NAME
        module = binding.parse_assembly(function.inspect_llvm())
        for symbol in [*module.functions, *module.global_variables]:
            if symbol.name == function.native_name:
                symbol.name = "entry"
            elif not symbol.is_declaration:
                symbol.linkage = "internal"
        # With nothing else exported, LLVM can prove numba's error reporting dead and drop it.
        builder = binding.create_pass_builder(machine, binding.create_pipeline_tuning_options())
        passes = binding.create_new_module_pass_manager()
        passes.add_ipsccp_pass()
        passes.add_simplify_cfg_pass()
        passes.add_global_dead_code_eliminate_pass()
        passes.run(module, builder)
    except (AttributeError, TypeError):  # another release of numba or llvmlite
        return None
    needs = [s.name for s in [*module.functions, *module.global_variables] if s.is_declaration]
    if not all(name.startswith("llvm.") for name in needs):
        return None
    return machine.emit_object(module)


def dump(function: Any) -> bytes:
    """The function as numba's own cache would keep it."""
    return pickle.dumps((function.native_name, function._library.serialize_using_object_code()))


def load(dumped: bytes) -> tuple[object, int]:
    name, state = pickle.loads(dumped)
    context = cpu_target.target_context
    context.refresh()
    library = context.codegen().unserialize_library(state)
    return library, library.get_pointer_to_function(name)
