"""An image file as greys, at a size that is quick to search."""

import numpy as np
from PIL import Image

from drsolve.images import decoded
from drsolve.vision.tiles import Grey

_MOST_PIXELS = 5_000_000  # an A4 page at 230 dots an inch
_LONGEST = 16_000  # pixels a side; OpenCV counts some in sixteen bits


def grey_of(data: bytes) -> Grey:
    image = decoded(data, _draft)
    grey = _on_paper(image) if image.has_transparency_data else image.convert("L")
    return np.asarray(grey.resize(_working_size(grey), Image.Resampling.HAMMING))


def _working_size(image: Image.Image, most: int = _MOST_PIXELS) -> tuple[int, int]:
    scale = min(1, (most / (image.width * image.height)) ** 0.5, _LONGEST / max(image.size))
    return max(1, round(scale * image.width)), max(1, round(scale * image.height))


def _draft(image: Image.Image) -> None:
    """A JPEG file can be decoded in grey and at half its size, which is nearly large enough."""
    image.draft("L", _working_size(image, _MOST_PIXELS // 2))


def _on_paper(image: Image.Image) -> Image.Image:
    """White paper, or black if all that is drawn is light."""
    grey, opacity = image.convert("RGBA").convert("LA").split()
    drawn = grey.histogram(opacity)
    paper = Image.new("L", image.size, 255 if any(drawn[:128]) else 0)
    paper.paste(grey, mask=opacity)
    return paper
