"""The packing of the JSON in a link of f-puzzles or SudokuPad."""

import json
from collections.abc import Callable
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import quote

_MOST_CHARACTERS = 1_000_000  # that a link may unpack to
_BASE_64 = ascii_uppercase + ascii_lowercase + digits + "+/"


def unpack_link(code: str, parse: Callable[[str], Any] = json.loads) -> Any:
    """The JSON in a link. lz-string is LZW, where codes 0 and 1 bring a new character and 2 ends.

    Its libraries have no limit on their output, which may grow as the square of the input.
    """
    bits = "".join(f"{_BASE_64.index(letter):06b}" for letter in code)
    phrases = ["", "", ""]  # by code; the first three codes stand for no phrase
    parts = [""]
    place = 0  # among the bits
    size = 0  # of the text so far

    def take(width: int) -> int:
        nonlocal place
        place += width
        if place > len(bits):
            raise InputError("the link is cut short")
        return int(bits[place - width : place][::-1], 2)

    try:
        while (number := take((len(phrases) - (size == 0)).bit_length())) != 2:
            if number < 2:
                phrases.append(chr(take(8 << number)))  # a character of 8 or 16 bits
                number = len(phrases) - 1
            if number == len(phrases):  # the phrase that this very step is about to add
                parts.append(parts[-1] + parts[-1][0])
            else:
                parts.append(phrases[number])
            if size:
                phrases.append(parts[-2] + parts[-1][0])
            size += len(parts[-1])
            if size > _MOST_CHARACTERS:
                raise InputError(f"the link unpacks to more than {_MOST_CHARACTERS:,} characters")
        return parse("".join(parts).encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    except InputError:
        raise
    except (IndexError, ValueError, RecursionError):
        raise InputError(f"the link {quote(code)} is damaged") from None


def packed_link(text: str) -> str:
    """The inverse, of ASCII text."""
    codes: dict[str, int] = {}
    bits, before, place, size = "", "", 0, 3
    while place < len(text):
        end, width = place + 1, (size - (place == 0)).bit_length()
        while end < len(text) and text[place : end + 1] in codes:
            end += 1
        bits += f"{codes.get(phrase := text[place:end], 0):0{width}b}"[::-1]
        if phrase not in codes:
            bits = bits + f"{ord(phrase):08b}"[::-1]
            codes[phrase] = size
            size = size + 1
        if before:
            codes[before + phrase[0]], size = size, size + 1
        before, place = phrase, end
    bits += f"{2:0{size.bit_length()}b}"[::-1] + "0" * 6
    code = "".join(_BASE_64[int(bits[at : at + 6], 2)] for at in range(0, len(bits) - 5, 6))
    return code + "=" * (-len(code) % 4)
