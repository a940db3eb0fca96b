"""Compile a kernel to a C function of one argument: a pointer to its arguments' machine words."""

import pickle
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache as once
from importlib import import_module
from typing import Any, get_args, get_origin, get_type_hints

import numba
import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core.registry import cpu_target

from drsolve.kernels.toolchain import bounds, cache, linker
from drsolve.kernels.toolchain.machine_code import FOR_LLVM, FOR_NUMBA, READY, through_numba
from drsolve.kernels.toolchain.pointers import array_of
from drsolve.kernels.toolchain.vectors import Vector


def compile_here(name: str, signature: str) -> bytes:
    """For this processor, or the one that NUMBA_CPU_NAME names."""
    if not through_numba():
        try:
            codegen = cpu_target.target_context.codegen()
            processor = codegen._get_host_cpu_name(), codegen._tm_features
            return _machine_code(_source(name, signature), *processor)
        except (AttributeError, TypeError, NotImplementedError):  # another release of numba
            _warn_of_fallback()
    with _compiling():
        kernel, arguments = _kernel(name, signature)
        compile_entry = numba.cfunc(types.int64(types.CPointer(arguments)), error_model="numpy")
        entry = compile_entry(lambda words: kernel(*words[0]))
    library = entry._library.serialize_using_object_code()
    return FOR_NUMBA + pickle.dumps((entry.native_name, library))


@once
def _warn_of_fallback() -> None:
    cache.on_trouble(
        f"numba {numba.__version__} works otherwise than drsolve expects, so every run will start"
        " more slowly; reinstall drsolve to get a version that it was tested with"
    )


def compile_for(name: str, signature: str, levels: Sequence[str]) -> list[bytes]:
    source = _source(name, signature)
    return [_machine_code(source, level, "") for level in levels]


@contextmanager
def _compiling() -> Iterator[None]:
    # NUMBA_DISABLE_JIT is for debugging other code: a kernel has no meaning as plain Python.
    disabled, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, False
    try:
        yield
    finally:
        numba.config.DISABLE_JIT = disabled


def _kernel(name: str, signature: str) -> tuple[Any, Any]:
    """The function, and its arguments' types. Its annotations say which words are in tuples."""
    module, function = name.rsplit(".", 1)
    kernel = getattr(import_module(f"drsolve.kernels.{module}"), function)
    *parameters, _ = get_type_hints(kernel.py_func).values()
    words = iter(signature.split())
    return kernel, types.Tuple([_numba_type(parameter, words) for parameter in parameters])


def _numba_type(annotation: Any, words: Iterator[str]) -> Any:
    """Arrays become bare pointers: no reference counts, and no test for a negative index."""
    if get_origin(annotation) is tuple:
        return types.Tuple([_numba_type(part, words) for part in get_args(annotation)])
    if hasattr(annotation, "_fields"):
        fields = [_numba_type(field, words) for field in annotation.__annotations__.values()]
        return types.BaseTuple.from_types(fields, annotation)
    kind, _, width = next(words).partition("x")
    if kind == "int":
        return types.int64
    element = numba.from_dtype(np.dtype(kind))
    return array_of(Vector(element, int(width)) if width else element)


def _source(name: str, signature: str) -> tuple[str, str]:
    """In LLVM's language: the function `entry`, and all that it calls."""
    with _compiling():
        kernel, arguments = _kernel(name, signature)
        kernel.compile(tuple(arguments))
    compiled, context = kernel.overloads[tuple(arguments)], cpu_target.target_context
    module, result = context.create_module("entry"), compiled.signature.return_type
    shape = ir.FunctionType(ir.IntType(64), [context.get_value_type(arguments).as_pointer()])
    entry = ir.Function(module, shape, "entry")
    builder = ir.IRBuilder(entry.append_basic_block())
    words = builder.load(entry.args[0])
    values = [builder.extract_value(words, place) for place in range(len(arguments))]
    callee = context.declare_function(module, compiled.fndesc)
    status, value = context.call_conv.call_function(builder, callee, result, arguments, values)
    value = context.cast(builder, value, result, types.int64)
    if bounds.IS_ON:
        fault = builder.sub(value.type(bounds.FAULT), builder.sext(status.code, value.type))
        value = builder.select(status.is_error, fault, value)
    builder.ret(value)
    return str(module), compiled.library.get_llvm_str()


def _machine_code(source: tuple[str, str], cpu: str, features: str) -> bytes:
    module, functions = map(binding.parse_assembly, source)
    module.link_in(functions)
    # With nothing else exported, LLVM can prove numba's error reporting dead and drop it.
    for symbol in [*module.functions, *module.global_variables]:
        if not (symbol.is_declaration or symbol.name == "entry"):
            symbol.linkage = "internal"
    target = binding.Target.from_triple(binding.get_process_triple())
    is_linked_here = sys.platform == "linux" and target.name == "x86-64"
    placing = {"reloc": "pic", "codemodel": "small"} if is_linked_here else {"jit": True}
    machine = target.create_target_machine(cpu, features, opt=3, **placing)
    passes = binding.create_pass_builder(machine, binding.create_pipeline_tuning_options(3))
    passes.getModulePassManager().run(module, passes)
    needs = [s.name for s in [*module.functions, *module.global_variables] if s.is_declaration]
    if not all(name.startswith("llvm.") for name in needs):
        raise NotImplementedError(f"the code needs numba's runtime: {needs}")
    code = machine.emit_object(module)
    return READY + linker.link(code) if is_linked_here else FOR_LLVM + code
