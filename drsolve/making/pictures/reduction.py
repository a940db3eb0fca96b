"""An image's pixels to a nonogram's cells: fewer of them, in black and white or in a few inks."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops

from drsolve.making.pictures.doubts import about_lost_colors, about_shape
from drsolve.making.pictures.options import Picture, Reduction
from drsolve.puzzles.nonogram import BLACK, MAX_COLORS, Color

_MID_GREY = 128
_NEARLY_WHITE = 240
_PAPER = 215  # among a few inks, one as light as this is the background
_FLAT = 12  # a pixel's contrast with its neighbours, of 510
_MARGIN = 40  # a margin differs from the corner by no more than this, of 255
_SAMPLES = 8  # along a side of each cell, which vote on its ink


def reduced(image: Image.Image, how: Reduction) -> Picture:
    """The image is RGBA."""
    paper = "black" if how.invert and _is_light_on_clear(image) else "white"
    flat = Image.alpha_composite(Image.new("RGBA", image.size, paper), image).convert("RGB")
    if how.trim and how.size:  # first, so that the size is that of what is left
        ground = Image.new("RGB", flat.size, flat.getpixel((0, 0)))
        is_inked = ImageChops.difference(flat, ground).point(lambda step: 255 * (step > _MARGIN))
        flat = flat.crop(is_inked.getbbox())
    size = _grid(flat, how.size)
    notes = tuple(about_shape(flat.size, size)) if isinstance(how.size, tuple) else ()
    if how.colors:
        return _in_inks(flat, size, how.colors)._replace(notes=notes)
    grey = flat.convert("L").resize(size, Image.Resampling.BOX)
    if (threshold := how.threshold) is None:
        threshold = _otsu(grey) if how.size else _MID_GREY
        notes += () if how.invert else tuple(about_lost_colors(image, threshold))
    cells = (np.asarray(grey) < threshold) != how.invert
    return Picture(cells.astype(int).tolist(), (BLACK,), notes)


def _grid(image: Image.Image, size: int | tuple[int, int] | None) -> tuple[int, int]:
    if not isinstance(size, int):
        return size or image.size
    width, height = (max(1, round(side * size / max(image.size))) for side in image.size)
    return width, height


def _is_light_on_clear(image: Image.Image) -> bool:
    opaque = image.convert("L").histogram(mask=image.getchannel("A"))
    return sum(opaque[_MID_GREY:]) > sum(opaque[:_MID_GREY])


def _otsu(grey: Image.Image) -> float:
    """The threshold that puts the most variance between dark and light."""
    counts = np.array(grey.histogram(), float)
    darker, sums = counts.cumsum(), (counts * np.arange(256)).cumsum()
    apart = (sums[-1] * darker - darker[-1] * sums) ** 2 / np.maximum(
        darker * (darker[-1] - darker), 1
    )
    return int(apart.argmax()) + 1 if apart.any() else _MID_GREY


def _in_inks(image: Image.Image, size: tuple[int, int], most: int) -> Picture:
    """A cell takes the commonest ink among its pixels: a mean would make up shades at the edges."""
    samples = 1 if size == image.size else max(1, min(_SAMPLES, 2000 // max(size))) | 1
    image = image.resize((size[0] * samples, size[1] * samples), Image.Resampling.NEAREST)
    labels, colors = _quantized(image, most)
    votes = labels.reshape(size[1], samples, size[0], samples)
    cells = np.argmax([(votes == label).sum(axis=(1, 3)) for label in range(len(colors))], axis=0)
    inks = [label for label in dict.fromkeys(cells.ravel().tolist()) if label]  # as they appear
    numbers = np.zeros(len(colors), int)
    numbers[inks] = np.arange(1, len(inks) + 1)
    codes = [f"#{colors[label].hex()}" for label in inks]
    palette = tuple(Color(code, code) for code in codes) if len(codes) > 1 else (BLACK,)
    return Picture(numbers[cells].tolist(), palette)


def _quantized(image: Image.Image, most: int) -> tuple[NDArray[np.intp], list[bytes]]:
    """Each pixel's label, and each label's colour. Label 0 is the background."""
    lightest = _NEARLY_WHITE
    allowed = MAX_COLORS if most is True else most
    found = image.getcolors(MAX_COLORS + 1)
    if found is None or sum(min(color) < lightest for _, color in found) > allowed:  # type: ignore[arg-type]
        if most is True:
            image = image.quantize(MAX_COLORS).convert("RGB")
        else:
            lightest, image = _PAPER, _clustered(image, allowed)
    pixels = np.asarray(image).astype(np.int32)
    codes = np.where(pixels.min(axis=2) < lightest, pixels @ [1 << 16, 1 << 8, 1], -1)
    inks = np.union1d(codes, [-1])
    return inks.searchsorted(codes), [max(ink, 0).to_bytes(3) for ink in inks.tolist()]


def _clustered(image: Image.Image, inks: int) -> Image.Image:
    """In so many inks, and the background too if the image has a light one.

    Only flat areas choose them, or the blurred edges of a logo would claim an ink.
    """
    pixels = np.asarray(image).astype(np.int16)
    contrast = sum(abs(pixels - np.roll(pixels, 1, axis)).max(axis=2) for axis in (0, 1))
    flat = pixels[np.less(contrast, _FLAT)]
    enough = np.unique((flat >> 5) @ [64, 8, 1]).size > inks
    sample = Image.fromarray(flat[None].astype(np.uint8)) if enough else image
    for count in inks + 1, inks:
        palette = sample.quantize(count, Image.Quantize.MAXCOVERAGE, kmeans=50)
        if np.asarray(palette.convert("RGB")).min(axis=2).max() >= _PAPER:
            break
    return image.quantize(palette=palette, dither=Image.Dither.NONE).convert("RGB")
