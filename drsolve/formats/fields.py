"""An object's fields by any spelling of their keys, with an account of those that were used."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from drsolve.formats.patterns import pattern

_WORD = pattern(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+")


@lru_cache(maxsize=1024)
def plain_key(key: str) -> str:
    """`rowClues`, `Row Clues` and `row_clues` all become `rowclues`."""
    return re.sub(r"[\s_]|-(?!$)", "", key[:200].lower())


def words_in(label: str) -> list[str]:
    """`rowClues2` and `ROW_CLUES` both have the words `row` and `clues`."""
    return [word.lower() for word in _WORD.findall(label[:400])]


class Record:
    """What holds for an outer object, such as a palette or a rule, holds for those inside it."""

    def __init__(self, fields: Mapping[Any, Any], outer: "Record | None" = None) -> None:
        self.fields = {str(name): value for name, value in fields.items()}
        self.names = {plain_key(name): name for name in self.fields}
        self.outer = outer
        self.used: set[str] = set()
        self.is_collection = False  # then its title is not that of the puzzles inside

    def get(self, key: str) -> Any:
        """A look at one of its own fields, by its plain key, which does not count as a use."""
        return self.fields[self.names[key]] if key in self.names else None

    def has_any(self, keys: frozenset[str]) -> bool:
        return not keys.isdisjoint(self.names) or bool(self.outer and self.outer.has_any(keys))

    def take(self, *keys: str) -> Any:
        """Use the first of these fields that has a value."""
        for key in keys:
            if key in self.names and (value := self.get(key)) is not None:
                self.used.add(self.names[key])
                return value
        return self.outer.take(*keys) if self.outer else None

    def remove(self, key: str) -> None:
        """Use one of its own fields up, so that it cannot be taken again."""
        del self.fields[self.names.pop(key)]

    def unused(self) -> list[tuple[str, Any]]:
        own = [field for field in self.fields.items() if field[0] not in self.used]
        return own + self.outer.unused() if self.outer else own

    @property
    def title(self) -> str | None:
        for title in map(self.get, ("title", "name")):
            if isinstance(title, str | int) and title != "":
                return str(title)
        return self.outer.title if self.outer and not self.outer.is_collection else None
