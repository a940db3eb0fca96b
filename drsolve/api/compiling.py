"""`drsolve.compile_kernels`."""

from collections.abc import Callable

from drsolve.errors import InputError
from drsolve.kernels.catalog import FORMS
from drsolve.kernels.toolchain import cache, workshop


def compile_kernels(progress: Callable[[int, int], None] | None = None) -> int:
    """Compile now all that any later run could need. Returns how many kernels were not ready.

    `progress` is told how many are ready, and of how many.
    """
    if not workshop.missing(FORMS):
        return 0
    compiled = (
        workshop.compile_all(progress or (lambda *_: None)) if cache.path_of(*FORMS[0]) else 0
    )
    if workshop.missing(FORMS):
        raise InputError("compiled code cannot be kept; set DRSOLVE_CACHE to a folder of your own")
    return compiled
