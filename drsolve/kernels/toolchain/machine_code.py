"""Put a compiled kernel into memory. Its first byte says what that takes."""

import ctypes
import mmap
import sys

READY = b"r"  # as `linker` lays it out; this needs no library, where llvmlite takes 45 ms to import
FOR_LLVM = b"o"  # an object file
FOR_NUMBA = b"n"  # as numba's own cache would keep it

IMPORTS = ("memset", "memcpy", "memmove")  # LLVM turns some loops into calls of these
SLOT = 16
ENTRY = SLOT * len(IMPORTS)
_JUMP_TO_NEXT_WORD = b"\xff\x25\0\0\0\0"

_owners: list[object] = []  # machine code lives as long as the object that loaded it


class CannotRun(OSError):
    """The system forbids executable memory."""


def through_numba() -> bool:
    """Whether code is loaded by numba: slower, but it knows each system's conventions."""
    return sys.platform == "win32"


def load(code: bytes) -> int:
    """The address of its entry."""
    loaders = {READY: _mapped, FOR_LLVM: _by_llvm, FOR_NUMBA: _by_numba}
    owner, address = loaders[code[:1]](code[1:])
    _owners.append(owner)
    return address


def _mapped(image: bytes) -> tuple[object, int]:
    system, memory = ctypes.CDLL(None, use_errno=True), mmap.mmap(-1, len(image), mmap.MAP_PRIVATE)
    memory.write(image)
    for number, name in enumerate(IMPORTS):
        memory.seek(number * SLOT)
        memory.write(_JUMP_TO_NEXT_WORD + bytes(ctypes.cast(system[name], ctypes.c_void_p)))
    start = ctypes.addressof(ctypes.c_char.from_buffer(memory))
    rights = mmap.PROT_READ | mmap.PROT_EXEC
    if system.mprotect(ctypes.c_void_p(start), ctypes.c_size_t(len(image)), rights):
        raise CannotRun(ctypes.get_errno(), "this system does not let compiled code run")
    return memory, start + ENTRY


def _by_llvm(code: bytes) -> tuple[object, int]:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine()
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine, engine.get_function_address("entry")


def _by_numba(code: bytes) -> tuple[object, int]:
    import pickle

    from numba.core.registry import cpu_target

    name, state = pickle.loads(code)
    context = cpu_target.target_context
    context.refresh()
    library = context.codegen().unserialize_library(state)
    return library, library.get_pointer_to_function(name)
