"""Regular expressions that are compiled on first use, since one input needs few of them."""

import re
from typing import Any, cast


class _Pattern:
    def __init__(self, *source: Any) -> None:
        self._source = source

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, member := getattr(re.compile(*self._source), name))
        return member


def pattern(text: str, flags: int = 0) -> re.Pattern[str]:
    """Use its methods: the functions of `re` do not take it."""
    return cast("re.Pattern[str]", _Pattern(text, flags))
