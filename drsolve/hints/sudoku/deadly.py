"""The patterns that uniqueness forbids, in words."""

from drsolve.bitsets import set_of, union
from drsolve.hints.sudoku.trials import tell_trial
from drsolve.hints.sudoku.words import (
    Account,
    cells,
    looking_at,
    symbols_by_cell,
    values,
    verdict,
)
from drsolve.techniques.deadly import Escape, HiddenRectangle
from drsolve.techniques.position import Position
from drsolve.wording import clauses

_GRAVE = (
    "But for a few candidates, every open cell has two, and every value has two places in "
    "each unit that lacks it. Such a grid has two solutions or none."
)


def tell_escape(found: Escape, position: Position) -> Account:
    threat = found.threat
    guardians = set_of(threat.guardians)
    pattern = union(map(position.regions.variables_of, threat.cells)) & found.uses & ~guardians
    if threat.values:
        danger = _danger(position, pattern)
        where, focus = looking_at(position, threat.cells)
    else:
        danger = _GRAVE
        where = "all the open cells"
        focus = threat.cells
    ways = [f"{cell} is {own}" for cell, own in symbols_by_cell(position, threat.guardians).items()]
    way_out = f"The puzzle has exactly one, so {clauses(ways, 'or')}."
    trial = tell_trial(found, position, threat.guardians)
    sentences = [danger, way_out, *trial.sentences]
    cited = sorted({*threat.cells, *trial.cited})
    return Account(sentences, where, focus, cited, first=pattern, second=guardians)


def tell_hidden_rectangle(found: HiddenRectangle, position: Position) -> Account:
    regions = position.regions
    in_row, in_column = found.links
    near = regions.variables_of(found.near) & found.uses
    corners = regions.cells_of(found.uses)
    pair = union(map(regions.with_value, regions.values_of(near)))
    pattern = union(map(regions.variables_of, corners)) & pair
    far, sides = cells(position, in_row.off), cells(position, in_row.on | in_column.on)
    linked, other = values(position, in_row.off), values(position, found.rules_out)
    lines = [position.place_of(link.group) for link in found.links]
    sentences = [
        _danger(position, pattern),
        f"The corner {cells(position, near)} has no other value. From the opposite corner, {far}, "
        f"the {linked} has two strong links: to {cells(position, in_row.on)} in {lines[0]}, and to "
        f"{cells(position, in_column.on)} in {lines[1]}.",
        f"If {far} were {other}, then {sides} would be {linked}, and {cells(position, near)} "
        f"would be {other}: just that pattern.",
        f"The puzzle has exactly one solution, so {verdict(position, found)}.",
    ]
    links = [(link.off, link.on, True) for link in found.links]
    where, focus = looking_at(position, corners)
    return Account(sentences, where, focus, corners, links, first=pattern & position.candidates)


def _danger(position: Position, pattern: int) -> str:
    held = f"{cells(position, pattern)} held only {values(position, pattern)}"
    return f"If {held}, those could be swapped for a second solution."
