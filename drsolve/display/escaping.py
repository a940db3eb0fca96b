"""Keep text from the input inert wherever it is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING
from unicodedata import category

if TYPE_CHECKING:
    from drsolve.hints.hint import Hint
    from drsolve.solver.result import Result

_UNSAFE = {"Cc", "Cf", "Cs", "Zl", "Zp"}  # controls, direction marks, surrogates, line breaks


def printable(text: str) -> str:
    """Without anything that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(map(_harmless, text))


def _harmless(character: str) -> str:
    if character.isspace():
        return " "
    return "?" if category(character) in _UNSAFE else character


def spreadsheet_safe(text: str) -> str:
    text = printable(text)
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) and text != "-" else text


def name_of(result: Result | Hint) -> str:
    """A heading for one result."""
    source = "standard input" if result.source == "-" else result.source or "puzzle"
    place = f"{source} #{result.index}"
    return printable(result.title or place)
