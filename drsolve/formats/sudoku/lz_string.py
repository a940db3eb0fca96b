"""The packing of the JSON in an f-puzzles link."""

import json
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import quote

_MOST_CHARACTERS = 1_000_000  # that a link may unpack to
_BASE_64 = ascii_uppercase + ascii_lowercase + digits + "+/"


def unpack_link(code: str) -> Any:
    """The JSON in a link. lz-string is LZW, where codes 0 and 1 bring a new character and 2 ends.

    Its libraries have no limit on their output, which may grow as the square of the input.
    """
    bits = "".join(f"{_BASE_64.index(letter):06b}" for letter in code)
    phrases, parts, place, size = ["", "", ""], [""], 0, 0

    def take(width: int) -> int:
        nonlocal place
        if (place := place + width) > len(bits):
            raise InputError("the f-puzzles link is cut short")
        return int(bits[place - width : place][::-1], 2)

    try:
        while (number := take((len(phrases) - (size == 0)).bit_length())) != 2:
            if number < 2:
                phrases.append(chr(take(8 << number)))
                number = len(phrases) - 1
            parts.append(parts[-1] + parts[-1][0] if number == len(phrases) else phrases[number])
            if size:
                phrases.append(parts[-2] + parts[-1][0])
            if (size := size + len(parts[-1])) > _MOST_CHARACTERS:
                raise InputError(f"the link unpacks to more than {_MOST_CHARACTERS:,} characters")
        return json.loads("".join(parts).encode("utf-16", "surrogatepass"))
    except InputError:
        raise
    except (IndexError, ValueError, RecursionError):
        raise InputError(f"the f-puzzles link {quote(code)} is damaged") from None
