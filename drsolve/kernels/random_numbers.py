"""Random numbers without state: a hash of a lane's key and a counter."""

from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import to_float
from drsolve.kernels.toolchain.vectors import Lanes


@inline
def uniform(keys: Lanes, counter: int) -> Lanes:
    """A number in [-1/2, 1/2] for each lane."""
    bits = keys + counter * 0x9E3779B9
    bits = (bits ^ bits >> 16) * 0x85EBCA6B
    bits = (bits ^ bits >> 13) * 0xC2B2AE35
    return to_float(bits) * 2.0**-32
