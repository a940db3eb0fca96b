"""A mode for tests, in which kernels check every access to an array: DRSOLVE_CHECK_BOUNDS=1.

An array is then four machine words, where it is usually only the first:

    | where index 0 lies | the array's first byte | one past its last byte | its label |

`after` moves only the first word, so a view may look back, but never leave the array that Python
gave. A kernel that would do so returns a fault with the label, and Python raises IndexError.
`pointers.py` is the kernels' side of this.
"""

import os

import numpy as np

IS_ON = os.environ.get("DRSOLVE_CHECK_BOUNDS") == "1"
FAULT = -(1 << 62)  # a kernel returns this less the label
LOCAL_LABEL = 1

_labels = {"an array of its own": LOCAL_LABEL}  # 0 would mean that all is well


def further_words(array: np.ndarray, address: int, name: str) -> list[int]:
    return [address, address + array.nbytes, _labels.setdefault(name, len(_labels) + 1)]


def checked(kernel: str, result: int) -> int:
    if FAULT - len(_labels) <= result < FAULT:
        name = list(_labels)[FAULT - result - 1]
        raise IndexError(f"the kernel {kernel} went outside {name}")
    return result
