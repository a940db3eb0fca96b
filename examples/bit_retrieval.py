"""Recover a sequence of ±1 from its cyclic autocorrelation, that is, its Fourier magnitudes."""

import numpy as np

from drsolve import find_feasible, sets

secret = np.random.default_rng(0).choice([-1, 1], 41)
magnitudes = np.abs(np.fft.fft(secret))

signs = sets.EntriesFrom([-1, 1])
spectrum = sets.FourierMagnitudes(magnitudes, real=True)
result = find_feasible([signs, spectrum], shape=41, relaxation=0.5)

# The magnitudes cannot tell a sequence from its shifts, its reversal or its negative.
print("secret:", "".join(np.where(secret > 0, "+", "-")))
print("found: ", "".join(np.where(result.closest > 0, "+", "-")))
print(f"{result.status} in {result.total_iterations} iterations")
