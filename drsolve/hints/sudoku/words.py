"""What the tellers of a Sudoku's deductions give, and the phrases that they share."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from drsolve.bitsets import members
from drsolve.puzzles.sudoku.board import Region
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.position import Position
from drsolve.wording import clauses, listed

_EVERY = 64  # no list of values or of a pattern's cells is cut short
_PLURALS = {"row": "rows", "column": "columns", "box": "boxes"}


class Account(NamedTuple):
    """Sets of variables are integers."""

    sentences: list[str]
    where: str  # a name for the part of the board to look at...
    focus: Sequence[int]  # ...and its cells
    cited: Sequence[int]  # the cells that it rests on
    links: Sequence[tuple[int, int, bool]] = ()  # two sets of variables, and whether it is strong
    first: int = 0  # the candidates of its pattern, in two colours
    second: int = 0


def a_value(position: Position, variable: int) -> str:
    symbol = position.symbol(variable)
    has_vowel = symbol in ("8", "11", "18") or symbol.upper() in list("AEFHILMNORSX")
    return f"{'an' if has_vowel else 'a'} {symbol}"


def cells(position: Position, variables: int, word: str = "and") -> str:
    """'r1c1 and r1c2'."""
    names = map(position.puzzle.board.cell_name, position.regions.cells_of(variables))
    return listed(list(names), _EVERY, word)


def values(position: Position, variables: int, word: str = "and") -> str:
    """'3 and 5'."""
    return listed(list(map(position.symbol, position.regions.values_of(variables))), _EVERY, word)


def symbols_by_cell(position: Position, variables: Iterable[int]) -> dict[str, str]:
    """Such as {'r1c1': '3 or 5'}."""
    symbols: dict[str, list[str]] = {}
    for variable in sorted(variables):
        symbols.setdefault(position.cell(variable), []).append(position.symbol(variable))
    return {cell: listed(own, _EVERY, "or") for cell, own in symbols.items()}


def denials(position: Position, variables: Iterable[int]) -> str:
    """'r1c1 and r1c2 cannot be 5, and r1c3 cannot be 3 or 5'."""
    alike: dict[str, list[str]] = {}
    for cell, symbols in symbols_by_cell(position, variables).items():
        alike.setdefault(symbols, []).append(cell)
    return clauses([f"{listed(own, _EVERY)} cannot be {symbols}" for symbols, own in alike.items()])


def verdict(position: Position, deduction: Deduction) -> str:
    if deduction.places is not None:
        return f"{position.cell(deduction.places)} is {position.symbol(deduction.places)}"
    return denials(position, members(deduction.rules_out & position.candidates))


def since_it_sees(position: Position, deduction: Deduction, seen: str) -> str:
    """'So r1c1 cannot be 5, since it sees both pincers.'"""
    count = len(position.regions.cells_of(deduction.rules_out & position.candidates))
    return f"So {verdict(position, deduction)}, since {'it' if count == 1 else 'each'} sees {seen}."


def named(position: Position, regions: Iterable[Region]) -> str:
    """'rows 1 and 2', or 'row 1 and box 3'."""
    names = list(dict.fromkeys(map(position.regions.name, regions)))
    kinds, numbers = zip(*(name.rsplit(maxsplit=1) for name in names), strict=True)
    if len(names) > 1 and len(set(kinds)) == 1 and kinds[0] in _PLURALS:
        rising = sorted(map(int, numbers))
        is_run = len(rising) > 3 and rising[-1] - rising[0] == len(rising) - 1
        which = f"{rising[0]} to {rising[-1]}" if is_run else listed(rising, _EVERY)
        return f"{_PLURALS[kinds[0]]} {which}"
    return listed(sorted(names), _EVERY)


def looking_at(position: Position, groups: Iterable[int]) -> tuple[str, list[int]]:
    """An account's `where` and `focus`. To name a cell would tell too much, so its box is named."""
    regions = [position.regions.region_of(group) or home_of(position, group) for group in groups]
    return named(position, regions), sorted({cell for one in regions for cell in one.cells})


def home_of(position: Position, cell: int) -> Region:
    """Its box, or else its first unit."""
    own = [position.regions.all[number] for number in position.regions.shared_by({cell})]
    return next((region for region in own if region.kind == "box"), own[0])


def how_they_meet(position: Position, variables: int) -> str:
    """'share row 3'. A region of just two cells, such as a knight's move, is not worth a name."""
    regions = position.regions
    shared = (regions.all[n] for n in regions.shared_by(set(regions.cells_of(variables))))
    region = next((one for one in shared if len(one.cells) > 2), None)
    return f"share {regions.name(region)}" if region else "see each other"
