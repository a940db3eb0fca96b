"""Plain names for a nonogram's colours, where its file has only codes or letters."""

import re
from colorsys import rgb_to_hsv
from dataclasses import replace

from drsolve.puzzles.nonogram import Color, Nonogram

# The name of each hue, up to so many degrees.
_HUES = {15: "red", 45: "orange", 70: "yellow", 165: "green", 195: "cyan", 255: "blue"}
_HUES |= {290: "purple", 345: "pink", 361: "red"}


def with_plain_names(puzzle: Nonogram) -> Nonogram:
    """The names are all different, and none is the background's."""
    names = [one.name if _is_plain(one.name) else _hue(one.rgb) for one in puzzle.palette]
    brightness = [sum(bytes.fromhex(one.rgb[1:])) for one in puzzle.palette]
    palette = []
    for number, (name, color) in enumerate(zip(names, puzzle.palette, strict=True)):
        alike = [other for other, own in enumerate(names) if own == name]
        alike.sort(key=brightness.__getitem__)
        if len(alike) == 2:
            name = f"{'dark' if alike[0] == number else 'light'} {name}"
        elif len(alike) > 2:
            name = f"{name} {alike.index(number) + 1}"
        palette.append(Color(name, color.rgb))
    return replace(puzzle, palette=tuple(palette))


def _is_plain(name: str) -> bool:
    is_words = re.fullmatch(r"[^\W\d_]{3,}(?:[ _-][^\W\d_]+)*", name)
    is_code = re.fullmatch(r".?[0-9a-fA-F]{6}|[a-fA-F]{3}", name)
    return bool(is_words) and not is_code and name.lower() != "white"


def _hue(rgb: str) -> str:
    hue, saturation, value = rgb_to_hsv(*(part / 255 for part in bytes.fromhex(rgb[1:])))
    if value < 0.2:
        return "black"
    if saturation < 0.15:
        return "grey"
    name = next(name for limit, name in _HUES.items() if 360 * hue < limit)
    if name == "orange" and value < 0.7:
        return "brown"
    if name == "red" and saturation < 0.5:
        return "pink"
    return name
