"""Recover an image from its Fourier magnitudes, its outline and the fact that it is not negative.

Usage: python phase_retrieval.py [PICTURE]
"""

import sys

import numpy as np

from drsolve import find_feasible, sets

row, column = np.mgrid[-16:16, -16:16]
# A triangle, because a symmetric outline would also admit the image turned upside down.
outline = (row <= 7) & (2 * abs(column) <= row + 7)
image = outline * (1.2 + np.cos(np.hypot(row - 2, column + 1)))
magnitudes = np.abs(np.fft.fft2(image))

support = sets.Box(0, np.where(outline, np.inf, 0))
spectrum = sets.FourierMagnitudes(magnitudes, real=True)
result = find_feasible([support, spectrum], shape=image.shape, relaxation=0.8, tol=1e-4)

print(f"{result.status} in {result.total_iterations} iterations")
print(f"largest error in a pixel: {np.abs(result.closest - image).max():.1e}")

if len(sys.argv) > 1:
    import matplotlib.pyplot as plt

    pictures = {
        "original": image,
        "measured (logarithm)": np.log1p(np.fft.fftshift(magnitudes)),
        "recovered": result.closest,
    }
    _, panels = plt.subplots(1, 3, figsize=(9, 3.3), layout="constrained")
    for axes, (title, picture) in zip(panels, pictures.items(), strict=True):
        axes.imshow(picture)
        axes.set(title=title, xticks=[], yticks=[])
    plt.savefig(sys.argv[1])
