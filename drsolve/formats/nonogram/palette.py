"""A nonogram's colours, however a file names them."""

import re

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.puzzles.nonogram import BLACK, MAX_COLORS, Color

_NAMED_COLORS = {
    "black": "#000000",
    "red": "#dd2222",
    "green": "#22aa22",
    "blue": "#2244dd",
    "yellow": "#eecc00",
    "orange": "#ff8800",
    "purple": "#8822aa",
    "brown": "#885522",
    "cyan": "#00bbcc",
    "magenta": "#dd22bb",
    "pink": "#ff99bb",
    "gray": "#888888",
    "grey": "#888888",
    "white": "#ffffff",
}


class Palette:
    """Colours, numbered from 1 as they are declared, and the keys that clues call them by."""

    def __init__(self, is_open: bool = False) -> None:
        self.is_open = is_open  # whether a clue may use a colour that was not declared
        self.colors: list[Color] = []
        self.numbers: dict[str, int] = {}

    def declare(self, key: str, name: str, rgb: str = "") -> int:
        if key not in self.numbers:
            if len(self.colors) == MAX_COLORS:
                raise InputError(f"more colours than the limit, {MAX_COLORS}")
            self.colors.append(Color(name, _rgb(rgb, name) or _spare_rgb(len(self.colors))))
            self.numbers[key] = len(self.colors)
        return self.numbers[key]

    def number(self, key: str) -> int:
        """Black needs no declaration, and is the colour of a block that names none."""
        if key in self.numbers:
            return self.numbers[key]
        if key not in ("", "black"):
            if self.is_open:
                return self.declare(key, key)
            raise InputError(f"the colour {quote(key)} is not declared")
        blacks = (n for n, color in enumerate(self.colors, 1) if color.name == BLACK.name)
        return next(blacks, 0) or self.declare("black", *BLACK)


def _rgb(code: str, name: str) -> str | None:
    digits = (code or name).strip().lower().removeprefix("#")
    if triple := re.fullmatch(r"(\d{1,3}), *(\d{1,3}), *(\d{1,3})", digits):
        digits = "".join(f"{int(part):02x}" for part in triple.groups())
    if re.fullmatch(r"[0-9a-f]{3}", digits):
        digits = "".join(digit * 2 for digit in digits)
    return (
        f"#{digits}"
        if re.fullmatch(r"[0-9a-f]{6}", digits)
        else _NAMED_COLORS.get(digits, _NAMED_COLORS.get(name.lower()))
    )


def _spare_rgb(index: int) -> str:
    """A colour for a number or a name that brings none."""
    usual = list(_NAMED_COLORS.values())[:-2]
    return usual[index] if index < len(usual) else f"#{index * 0x3D6B97 % 0xDDDDDD:06x}"
