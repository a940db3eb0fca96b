"""Messages that point at a place in a setter's text."""

from drsolve.errors import InputError

MOST_CHARACTERS, MOST_DEPTH = 10_000, 30
TOO_DEEP = f"it is nested deeper than the limit, {MOST_DEPTH} levels"
_SHOWN = 20  # characters on each side of the place


def mistake(text: str, place: int, cause: str) -> InputError:
    """The place counts from 0."""
    before = text[max(place - _SHOWN, 0) : place]
    if place > _SHOWN:
        before = "..." + before
    after = text[place : place + _SHOWN]
    if len(text) > place + _SHOWN:
        after += "..."
    return InputError(f"{cause}, at character {place + 1}: {before}>>>{after}")


def check_length(text: str) -> None:
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"it has {len(text):,} characters, and the limit is {MOST_CHARACTERS:,}")
