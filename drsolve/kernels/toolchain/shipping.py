"""Put machine code for each level of this processor family into the package, for `make wheel`."""

import sys
from concurrent.futures import ProcessPoolExecutor

from drsolve.kernels.catalog import FORMS, Form
from drsolve.kernels.toolchain import cache, processor
from drsolve.kernels.toolchain.compiler import compile_for


def ship(form: Form) -> str:
    levels = list(processor.LEVELS[processor.family()])
    for level, code in zip(levels, compile_for(*form, levels), strict=True):
        path = cache.shipped_path(*form, level)
        path.parent.mkdir(parents=True, exist_ok=True)
        cache.write(path, code)
    return f"{form.name}: {', '.join(levels)}"


if __name__ == "__main__":
    if processor.family() not in processor.LEVELS:
        sys.exit(f"A wheel can carry machine code only for Linux on {', '.join(processor.LEVELS)}.")
    with ProcessPoolExecutor(processor.usable_cores()) as pool:
        for line in pool.map(ship, FORMS):
            print(line, flush=True)
