"""The fonts, by their Debian packages, and text drawn in them."""

import subprocess
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from drsolve.vision.tiles import Floats

# Most puzzles are set in something like Helvetica, so its kin are named more than once.
PRINTED = """
    liberation liberation liberation urw-base35 urw-base35 texgyre texgyre freefont-ttf
    dejavu-core dejavu-core dejavu-extra roboto-unhinted roboto-unhinted open-sans open-sans lato
    cantarell inter crosextra-carlito crosextra-caladea linuxlibertine firacode hack inconsolata
    oxygen paratype quicksand comfortaa cabin karla league-spartan sil-charis sil-andika vollkorn
    roboto-slab b612 manrope adf-gillius adf-universalis adf-verana adf-switzera clear-sans
    oldstandard go
"""
HANDWRITTEN = "dkg-handwriting breip humor-sans rufscript sjfonts kristi bwht bwht"
# Symbols, ornaments, scripts and hairlines.
_UNFIT = "d050 symbol z003 chorus math _i. _k. thin hair extralight outline"
_SIZE = 64


def packages() -> list[str]:
    return sorted({f"fonts-{name}" for name in (PRINTED + HANDWRITTEN).split()})


@cache
def _files(package: str) -> list[Path]:
    listing = subprocess.check_output(["dpkg", "--listfiles", f"fonts-{package}"], text=True)
    paths = (Path(line) for line in listing.splitlines() if line.endswith((".ttf", ".otf")))
    return sorted(p for p in paths if not any(word in p.name.lower() for word in _UNFIT.split()))


@cache
def font_at(path: Path, size: int = _SIZE) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def any_font(rng: np.random.Generator, names: str = PRINTED) -> Path:
    """Slanted print is rare in puzzles, so it gets a second draw and a third."""
    files = _files(rng.choice(names.split()))
    for _ in range(3):
        path = files[rng.integers(len(files))]
        style = font_at(path).getname()[1] or ""
        if "Italic" not in style and "Oblique" not in style:
            break
    return path


def drawn(font: ImageFont.FreeTypeFont, text: str, tracking: float = 0) -> Floats:
    """Ink from 0 to 1, cut close. `tracking` is added to each letter's width, in ems."""
    size = int(font.size)
    image = Image.new("L", (size * (2 * len(text) + 1), 3 * size))
    pen, left = ImageDraw.Draw(image), size / 2
    for letter in text:
        pen.text((left, size), letter, 255, font)
        left += font.getlength(letter) + tracking * size
    return np.asarray(image.crop(image.getbbox()), np.float32) / 255


@cache
def glyph(path: Path, text: str) -> Floats:
    return drawn(font_at(path), text)
