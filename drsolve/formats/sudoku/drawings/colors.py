"""Colours as a drawing gives them, and how well a word fits one."""

import colorsys
import re
from functools import lru_cache
from math import inf
from typing import NamedTuple

# The hues, in degrees, that setters mean by each word.
_HUES = {
    "red": (345, 372),
    "maroon": (335, 365),
    "peach": (12, 38),
    "brown": (12, 42),
    "orange": (18, 42),
    "beige": (25, 55),
    "gold": (38, 56),
    "yellow": (46, 66),
    "olive": (55, 85),
    "lime": (70, 115),
    "green": (78, 150),
    "mint": (135, 170),
    "teal": (160, 188),
    "turquoise": (160, 190),
    "cyan": (172, 198),
    "aqua": (165, 195),
    "blue": (190, 245),
    "indigo": (240, 275),
    "lavender": (240, 285),
    "lilac": (250, 295),
    "violet": (252, 300),
    "purple": (258, 305),
    "magenta": (292, 325),
    "pink": (296, 350),
}
# These also tell a pale colour from a strong one of the same hue.
_PALE_WORDS = "peach", "beige", "mint", "lavender", "lilac"
_DARK_WORDS = "maroon", "brown", "olive", "indigo"
_LIGHTNESSES = {"black": (0, 0.25), "grey": (0.25, 0.9), "silver": (0.6, 0.9), "white": (0.93, 1)}
COLOR_WORDS = re.compile(rf"\b({'|'.join([*_HUES, *_LIGHTNESSES])})(?:en|ish)?\b")

_FAINTEST = 0.1  # opacity that can be seen
_PALE = 0.8  # lightness and saturation
_DEGREES_A_LIGHTNESS = 200
_WRONG_SHADE = 5  # degrees


class Color(NamedTuple):
    hue: float  # in degrees
    lightness: float
    chroma: float

    @property
    def is_neutral(self) -> bool:
        return self.chroma < 0.07

    @property
    def is_white(self) -> bool:
        return self.is_neutral and self.lightness > 0.96

    def distance(self, word: str) -> float:
        """In degrees of hue, or as if so."""
        if word in _LIGHTNESSES:
            low, high = _LIGHTNESSES[word]
            gap = max(low - self.lightness, self.lightness - high, 0)
            return _DEGREES_A_LIGHTNESS * (gap + max(self.chroma - 0.1, 0))
        if self.is_neutral:
            return inf
        low, high = _HUES[word]
        from_middle = abs((self.hue - (low + high) / 2 + 180) % 360 - 180)
        # Within the range, the middle is a little better, which settles a choice between two words.
        return max(from_middle - (high - low) / 2, 0) + from_middle / 10 + self._off_shade(word)

    def _off_shade(self, word: str) -> float:
        is_too_dark = word in _PALE_WORDS and self.lightness < 0.58
        is_too_pale = word in _DARK_WORDS and self.lightness > 0.7
        return _WRONG_SHADE if is_too_dark or is_too_pale else 0

    @property
    def name(self) -> str:
        usual = "red", "orange", "yellow", "green", "teal", "blue", "purple", "pink"
        return min(("black", "grey", "white") if self.is_neutral else usual, key=self.distance)

    @property
    def as_pale_code(self) -> str:
        """Such as #f5a3a3, on which a digit can be read."""
        channels = colorsys.hls_to_rgb(self.hue / 360, _PALE, 0 if self.is_neutral else _PALE)
        return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)

    def is_like(self, other: "Color") -> bool:
        if self.is_neutral or other.is_neutral:
            return self.is_neutral == other.is_neutral
        return abs((self.hue - other.hue + 180) % 360 - 180) < 20


def color_of(value: object) -> Color | None:
    """As it looks on white paper; None if it cannot be seen, or is not understood."""
    return _color_of(value.strip()) if isinstance(value, str) and len(value) < 60 else None


@lru_cache(maxsize=512)
def _color_of(text: str) -> Color | None:
    from PIL import ImageColor

    if lch := re.fullmatch(r"oklch\(([\d.]+)(%?) ([\d.]+) ([\d.]+).*", text):
        return _roughly(*lch.groups())
    if css := re.fullmatch(r"rgba(\(.*), *([01]?\.?\d*)\)", text):  # Pillow wants a whole alpha
        text = f"rgba{css[1]}, {round(255 * float(css[2] or 0))})"
    try:
        *channels, alpha = (*ImageColor.getrgb(text), 255)[:4]
    except ValueError:
        return None
    if (opacity := min(alpha / 255, 1)) < _FAINTEST:
        return None
    shown = [1 - opacity * (1 - min(channel, 255) / 255) for channel in channels]
    hue, lightness, _ = colorsys.rgb_to_hls(*shown)
    return Color(round(360 * hue), round(lightness, 2), round(max(shown) - min(shown), 2))


def _roughly(lightness: str, percent: str, chroma: str, hue: str) -> Color | None:
    """The hues of OKLCH lie about twenty degrees beyond the usual ones."""
    try:
        scale = 100 if percent else 1
        return Color((float(hue) - 20) % 360, float(lightness) / scale, 3 * float(chroma))
    except ValueError:
        return None
