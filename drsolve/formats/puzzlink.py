"""puzz.link's addresses, which hold the whole puzzle and so are decoded offline."""

from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import Item, Note, pattern, quote

_ADDRESS = pattern(r"[?&]([a-z]+)(?:_edit|_play)?/(v:[^/\s]*/)?(\d{1,4})/(\d{1,4})/([\w.+-]*)")
_CODE = pattern(r"([0-9a-f]|-[0-9a-f]{2}|\+[0-9a-f]{3})|([g-z])|.")


class Link(NamedTuple):
    genre: str
    width: int
    height: int
    code: str
    is_variant: bool

    def notes(self, line: int) -> list[Item]:
        if not self.is_variant:
            return []
        return [Note(line, "the link's v: marks variant rules, which it does not give")]

    def numbers(self, count: int) -> list[int]:
        """Numbers are hexadecimal, and g to z are runs of 1 to 20 empty places, given as 0."""
        numbers: list[int] = []
        for code in _CODE.finditer(self.code):
            if not code.lastindex:
                raise InputError(f"{quote(code[0])} in the link is not a known number")
            numbers += [int(code[1].lstrip("+-"), 16)] if code[1] else [0] * (int(code[2], 36) - 15)
            if len(numbers) > count:
                raise InputError(f"the link has more numbers than fit {self.width}x{self.height}")
        if len(numbers) < count:
            raise InputError("the link is cut short")
        return numbers


def find_link(text: str) -> Link | None:
    found = _ADDRESS.search(text)
    return found and Link(found[1], int(found[3]), int(found[4]), found[5], bool(found[2]))
