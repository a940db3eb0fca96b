"""Almost locked sets in words, among them the XYZ-wing."""

from drsolve.bitsets import set_of
from drsolve.hints.sudoku.words import (
    Account,
    cells,
    looking_at,
    since_it_sees,
    values,
    verdict,
)
from drsolve.techniques.almost_locked import TwoSets
from drsolve.techniques.position import Position
from drsolve.wording import listed


def tell_two_sets(found: TwoSets, position: Position) -> Account:
    regions = position.regions
    one, other = found.sets
    links = [(one.places[value], other.places[value], False) for value in found.restricted]
    if len(found.restricted) == 2:
        inner = [found.restricted]
    else:
        lost = regions.values_of(found.rules_out & position.candidates)
        inner = [(found.restricted[0], value) for value in lost]
    # A set lacks only one value, so any two of its values have a strong link.
    links += [(own.places[a], own.places[b], True) for own in found.sets for a, b in inner]

    homes = []
    for own in found.sets:
        is_one_cell = len(own.cells) == 1
        region = regions.shared_by(set(own.cells))[0]
        homes.append(own.cells[0] if is_one_cell else regions.groups_of(region)[0])
    where, focus = looking_at(position, homes)
    teller = _xyz_wing if found.technique == "XYZ-wing" else _als_xz
    return Account(
        sentences=teller(found, position),
        where=where,
        focus=focus,
        cited=regions.cells_of(found.uses),
        links=links,
        first=one.scope & found.uses,
        second=other.scope & found.uses,
    )


def _xyz_wing(found: TwoSets, position: Position) -> list[str]:
    regions = position.regions
    pincer, others = found.sets
    (restricted,) = found.restricted
    (pivot_cell,) = regions.cells_of(others.places[restricted])
    pivot = regions.variables_of(pivot_cell) & found.uses
    first = pincer.scope & found.uses
    second = others.scope & found.uses & ~pivot
    (shared,) = set(regions.values_of(first)) - {restricted}
    (third,) = set(regions.values_of(second)) - {shared}
    symbol = position.symbol
    return [
        f"The pivot {cells(position, pivot)} is {values(position, pivot, 'or')}.",
        f"If it is {symbol(restricted)}, the pincer {cells(position, first)} is {symbol(shared)}; "
        f"and if it is {symbol(third)}, the pincer {cells(position, second)} is.",
        since_it_sees(position, found, "the pivot and both pincers"),
    ]


def _als_xz(found: TwoSets, position: Position) -> list[str]:
    held = [own.scope & found.uses for own in found.sets]
    one, other = (f"{values(position, own)} in {cells(position, own)}" for own in held)
    restricted = values(position, set_of(found.restricted))
    sentences = [
        f"There are two almost locked sets: {one}; and {other}. Each has one value more than it "
        "has cells, and so lacks just one."
    ]
    if len(found.restricted) == 2:
        return [
            *sentences,
            f"The {restricted} are restricted: for each, all its places in the sets see each "
            "other. So each set lacks one of those two, and holds all its other values.",
            f"So {verdict(position, found)}.",
        ]
    lost = position.regions.values_of(found.rules_out & position.candidates)
    shared = listed([f"the {position.symbol(value)}" for value in lost])
    return [
        *sentences,
        f"The {restricted} is restricted: all its places in the sets see each other. So one set "
        f"lacks it, and holds {shared}.",
        since_it_sees(position, found, "all the places of that value in both sets"),
    ]
