"""An image file as greys, at a size that is quick to search."""

import numpy as np
from PIL import Image

from drsolve.images import decoded
from drsolve.vision.tiles import Grey

# Pixels: an A4 page at 145 dots an inch for a Sudoku, and at 230 for the small print of clues.
COARSE, FINE = 2_000_000, 5_000_000
_LONGEST = 16_000  # pixels a side; OpenCV counts some in sixteen bits


def grey_of(data: bytes, most_pixels: int = COARSE) -> Grey:
    # A JPEG file can be decoded in grey and at half its size, if that is nearly large enough.
    image = decoded(data, lambda image: image.draft("L", _size_within(image, most_pixels // 2)))
    grey = _on_paper(image) if image.has_transparency_data else image.convert("L")
    return np.asarray(grey.resize(_size_within(grey, most_pixels), Image.Resampling.HAMMING))


def _size_within(image: Image.Image, most: int) -> tuple[int, int]:
    scale = min(1, (most / (image.width * image.height)) ** 0.5, _LONGEST / max(image.size))
    return max(1, round(scale * image.width)), max(1, round(scale * image.height))


def _on_paper(image: Image.Image) -> Image.Image:
    """White paper, or black if all that is drawn is light."""
    grey, opacity = image.convert("RGBA").convert("LA").split()
    drawn = grey.histogram(opacity)
    paper = Image.new("L", image.size, 255 if any(drawn[:128]) else 0)
    paper.paste(grey, mask=opacity)
    return paper
