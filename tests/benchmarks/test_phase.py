"""The model of phase retrieval is right, and its benchmark runs."""

import numpy as np
from numpy.testing import assert_allclose

from benchmarks import phase


def test_a_crystal_comes_back_from_its_intensities():
    side, rng = 32, np.random.default_rng(0)
    atoms = np.zeros((side, side))
    atoms.flat[rng.choice(side**2, 12, replace=False)] = 5
    crystal = atoms + np.roll(atoms, 1, axis=1)  # two pixels wide, so that column 16 of F x is 0
    intensities = abs(np.fft.rfft2(crystal, norm="ortho"))[:, :-1] ** 2
    magnitudes = phase.magnitudes_from(intensities)
    assert_allclose(magnitudes, abs(np.fft.fft2(crystal)), atol=1e-9)

    magnitudes[0, 0] = 0
    image = phase.retrieve(magnitudes, np.count_nonzero(crystal), seed=0).solution
    # The magnitudes cannot tell a crystal from its shifts, or from itself upside down.
    overlap = max(
        np.fft.ifft2(np.fft.fft2(crystal) * np.fft.fft2(view).conj()).real.max()
        for view in (image, np.flip(image))
    )
    assert overlap > 0.9 * np.linalg.norm(crystal) * np.linalg.norm(image)


def test_a_published_instance_is_solved(shared):
    assert phase.row("100E", shared / "libraries/phase/data100E", starts=2)[1] == "2 of 2"


def test_phase_retrieval_says_why_it_skips(tmp_path, capsys):
    phase.phase_retrieval(tmp_path, quick=False)
    output = capsys.readouterr().out
    assert f"data175E: not found under {tmp_path}" in output
    assert "|" not in output
