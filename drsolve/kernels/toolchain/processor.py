"""What this machine's processor can run."""

import os
import sys
from contextlib import suppress
from functools import cache

_V2 = "cx16 lahf_lm popcnt pni sse4_1 sse4_2 ssse3"
_V3 = f"{_V2} avx avx2 bmi1 bmi2 f16c fma abm movbe xsave"
_V4 = f"{_V3} avx512f avx512bw avx512cd avx512dq avx512vl"
# Where NumPy's name of a feature is not Linux's in capitals.
_LINUX_NAMES = {
    "FMA3": "fma",
    "SSE3": "pni",
    "SSE41": "sse4_1",
    "SSE42": "sse4_2",
    "LAHF": "lahf_lm",
    "BMI": "bmi1",
    "LZCNT": "abm",
}
# By family, the best first: LLVM's name of each level, and the features that it takes.
LEVELS = {
    "x86_64": {"x86-64-v4": _V4, "x86-64-v3": _V3, "x86-64-v2": _V2},
    "aarch64": {"generic": "fp asimd"},
}


def family() -> str:
    return os.uname().machine if sys.platform == "linux" and sys.maxsize > 2**32 else ""


@cache
def features() -> frozenset[str]:
    """By Linux's names, where it tells them: asking LLVM would take longer than most puzzles."""
    import numpy  # noqa: F401

    # NumPy asks the processor itself, and so knows better under an emulator such as valgrind.
    probed = getattr(sys.modules.get("numpy._core._multiarray_umath"), "__cpu_features__", {})
    absent = {
        _LINUX_NAMES.get(name, name.lower())
        for name, is_present in probed.items()
        if not is_present
    }
    with suppress(OSError), open("/proc/cpuinfo", "rb") as facts:  # noqa: PTH123
        for line in facts:
            if line.startswith((b"flags", b"Features")):
                return frozenset(line.decode().split()[2:]) - absent
    from llvmlite import binding

    return frozenset([binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten()])


def levels() -> list[str]:
    """Those that it can run; none if the user has named a processor to compile for."""
    if "NUMBA_CPU_NAME" in os.environ or "NUMBA_CPU_FEATURES" in os.environ:
        return []
    needs = LEVELS.get(family(), {})
    return [level for level in needs if features().issuperset(needs[level].split())]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
