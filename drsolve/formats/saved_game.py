"""The saved games of Simon Tatham's puzzles, whose parameters and description make a game ID."""

from collections.abc import Iterator

from drsolve.errors import InputError
from drsolve.formats.catalog import load
from drsolve.formats.items import Hints, Item, Lines, Note, pattern, quote
from drsolve.formats.syntax.lines import document

_FIELD = pattern(r"([A-Z]+) *:\d+:(.*)")


def read_sudoku(lines: Lines, hints: Hints) -> Iterator[Item]:
    games = "Solo", "Keen", "Unequal", "Towers"
    return _read(lines, hints, games, "sudoku.text.reader:read")


def read_nonogram(lines: Lines, hints: Hints) -> Iterator[Item]:
    return _read(lines, hints, ("Pattern",), "nonogram.ids:read")


def _read(lines: Lines, hints: Hints, games: tuple[str, ...], id_reader: str) -> Iterator[Item]:
    values: dict[str, str] = {}
    places: dict[str, int] = {}
    for number, line in document(lines):
        if field := _FIELD.fullmatch(line.strip()):
            key, value = field.groups()
            if key == "DESC" and key in values:
                raise InputError("the input holds several saved games; give one a file")
            values[key] = value
            places.setdefault(key, number)
    for key in ("GAME", "PARAMS", "DESC"):
        if key not in values:
            raise InputError(f"the saved game has no {key} line")
    if values["GAME"] not in games:
        raise InputError(f"this is a saved game of {quote(values['GAME'])}")
    if "MOVE" in places:
        yield Note(places["MOVE"], "read the puzzle as it began, without the saved moves")
    # PARAMS are those of the next new game, which need not be this one's.
    parameters = values.get("CPARAMS", values["PARAMS"])
    game_id = f"{parameters}:{values['DESC']}"
    yield from load(id_reader)(iter([(places["DESC"], game_id)]), hints)
