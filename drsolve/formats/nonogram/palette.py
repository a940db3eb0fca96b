"""A nonogram's colours, however a file names them."""

import re
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import pattern, quote
from drsolve.formats.records import Record
from drsolve.formats.syntax.values import as_integer, as_list
from drsolve.puzzles.nonogram import BLACK, MAX_COLORS, Color

_NAMES = "black red green blue yellow orange purple brown cyan magenta pink gray grey white"
_CODES = """000000 dd2222 22aa22 2244dd eecc00 ff8800 8822aa 885522 00bbcc dd22bb ff99bb 888888
888888 ffffff"""
_NAMED_COLORS = {
    name: f"#{code}" for name, code in zip(_NAMES.split(), _CODES.split(), strict=True)
}
_DEFINITION = pattern(r"\s*(\w+)\s*=\s*\((.*)\)")  # nonogrid's `g = (green) +`


class Palette:
    """Colours, numbered from 1 as they are declared, and the keys that clues call them by."""

    def __init__(self, is_open: bool = False) -> None:
        self.is_open = is_open  # whether a clue may use a colour that was not declared
        self.colors: list[Color] = []
        self.numbers: dict[str, int] = {}
        self.first_is_default = False  # for a block that names no colour; otherwise black is

    @classmethod
    def of(cls, declared: Any) -> "Palette":
        """From a list or an object of colours, or from nothing."""
        palette = cls()
        defined = as_list(declared.get("defs")) if isinstance(declared, dict) else None
        if defined is not None:
            found = filter(None, (_DEFINITION.match(str(text)) for text in defined))
            declared = {one[1]: {"name": one[2], "rgb": one[2]} for one in found}
        entries = (
            declared.items()
            if isinstance(declared, dict)
            else enumerate(as_list(declared) or (), 1)
        )
        for key, entry in entries:
            fields = Record(entry if isinstance(entry, dict) else {"rgb": entry})
            rgb = str(fields.take("rgb", "hex", "color") or "")
            name = str(fields.get("name") or (key if isinstance(key, str) else rgb or key))
            palette.numbers.setdefault(name, palette.declare(str(key), name, rgb))
        palette.is_open = not palette.colors
        palette.first_is_default = defined is None and not palette.is_open
        return palette

    def declare(self, key: str, name: str, rgb: str = "") -> int:
        if key not in self.numbers:
            if len(self.colors) == MAX_COLORS:
                raise InputError(f"more colours than the limit, {MAX_COLORS}")
            self.colors.append(Color(name, _rgb(rgb, name) or _spare_rgb(len(self.colors))))
            self.numbers[key] = len(self.colors)
        return self.numbers[key]

    def number(self, key: Any) -> int:
        """By its key or its number. Black needs no declaration."""
        if not isinstance(key, str):
            number = as_integer(key, "a colour")
            limit = MAX_COLORS if self.is_open else len(self.colors)
            if not 1 <= number <= limit:
                raise InputError(f"colour {number} is not between 1 and {limit}")
            for missing in range(len(self.colors) + 1, number + 1):
                self.declare(str(missing), "black" if missing == 1 else f"colour {missing}")
            return number
        if key in self.numbers or (not key and self.first_is_default):
            return self.numbers.get(key, 1)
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
    if re.fullmatch(r"[0-9a-f]{6}", digits):
        return f"#{digits}"
    return _NAMED_COLORS.get(digits, _NAMED_COLORS.get(name.lower()))


def _spare_rgb(index: int) -> str:
    """A colour for a number or a name that brings none."""
    usual = list(_NAMED_COLORS.values())[:-2]
    return usual[index] if index < len(usual) else f"#{index * 0x3D6B97 % 0xDDDDDD:06x}"
