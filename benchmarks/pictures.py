"""Seeded pictures that make hard nonograms: large, thin-lined, and opaque to line logic."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

Picture = NDArray[np.bool_]
Generator = np.random.Generator


def _smooth_noise(size: int, grain: float, rng: Generator) -> NDArray[np.float64]:
    frequency = np.hypot(*np.meshgrid(np.fft.fftfreq(size), np.fft.fftfreq(size)))
    spectrum = np.fft.fft2(rng.normal(size=(size, size))) * np.exp(-((frequency * grain) ** 2))
    field = np.fft.ifft2(spectrum).real
    return (field - field.mean()) / field.std()


def contours(size: int, rng: Generator) -> Picture:
    """Winding lines one or two cells thick, like a map."""
    return np.abs(_smooth_noise(size, 16, rng)) < 0.28


def spots(size: int, rng: Generator) -> Picture:
    """Camouflage."""
    return _smooth_noise(size, 6, rng) > 0.45


def shaded(size: int, rng: Generator) -> Picture:
    """Solid shapes with grainy edges, like a photograph."""
    return _smooth_noise(size, 16, rng) + 0.6 * rng.normal(size=(size, size)) > 0.25


def sketch(size: int, rng: Generator) -> Picture:
    """Outlines, strokes and a few filled shapes, like a drawing."""
    image = Image.new("1", (size, size))
    pen = ImageDraw.Draw(image)
    for _ in range(size // 3):
        left, top = rng.integers(-4, size - 4, 2).tolist()
        across, down = rng.integers(4, size // 2, 2).tolist()
        thickness, shape = int(rng.integers(1, 3)), rng.random()
        if shape < 0.5:
            pen.ellipse((left, top, left + across, top + down), outline=1, width=thickness)
        elif shape < 0.8:
            pen.line((left, top, *rng.integers(0, size, 2).tolist()), fill=1, width=thickness)
        else:
            pen.ellipse((left, top, left + across // 2, top + down // 2), fill=1)
    return np.array(image)


def lettering(size: int, rng: Generator) -> Picture:
    """Scattered capitals."""
    image = Image.new("1", (size, size))
    pen = ImageDraw.Draw(image)
    for _ in range(size * size // 110):
        font = ImageFont.load_default(int(rng.integers(12, 28)))
        letter = chr(ord("A") + int(rng.integers(26)))
        pen.text(tuple(rng.integers(-6, size - 6, 2).tolist()), letter, fill=1, font=font)
    return np.array(image)


def outlines(size: int, rng: Generator) -> Picture:
    """The borders of shapes, one cell thick."""
    inside = _smooth_noise(size, 11, rng) > 0
    core = inside & np.roll(inside, 1, 0) & np.roll(inside, -1, 0)
    return inside & ~(core & np.roll(inside, 1, 1) & np.roll(inside, -1, 1))


def dithered(size: int, rng: Generator) -> Picture:
    """Greys made of scattered dots."""
    grey = (128 + 150 * _smooth_noise(size, 18, rng)).clip(0, 255).astype(np.uint8)
    return np.array(Image.fromarray(grey).convert("1"))


def automaton(size: int, rng: Generator) -> Picture:
    """Nested triangles, grown row by row from a few cells."""
    rows = [np.isin(np.arange(size), rng.integers(0, size, 2))]
    while len(rows) < size:
        left, right = np.roll(rows[-1], 1), np.roll(rows[-1], -1)
        rows.append((left | rows[-1] | right) & ~(left & rows[-1] & right))
    return np.array(rows)


def ornament(size: int, rng: Generator) -> Picture:
    """Symmetric, so that many wrong pictures nearly fit."""
    quarter = sketch(size // 2, rng)
    half = np.hstack([quarter, quarter[:, ::-1]])
    return np.vstack([half, half[::-1]])


def noise(size: int, rng: Generator) -> Picture:
    return rng.random((size, size)) < 0.42


FAMILIES: dict[Callable[[int, Generator], Picture], tuple[int, ...]] = {
    contours: (60, 75, 90),
    spots: (80, 100, 120),
    shaded: (60, 80, 100),
    sketch: (60, 80, 100),
    lettering: (100, 125, 150),
    outlines: (80, 100, 120),
    dithered: (80, 100, 120),
    automaton: (64, 90, 120),
    ornament: (64, 90, 120),
    noise: (35, 42, 50),
}


def hard_pictures(seed: int) -> Iterator[tuple[str, Picture]]:
    for family, sizes in FAMILIES.items():
        for size in sizes:
            yield f"{family.__name__}-{size}", family(size, np.random.default_rng([seed, size]))
