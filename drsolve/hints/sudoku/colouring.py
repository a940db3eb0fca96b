"""Simple colouring and remote pairs in words."""

from drsolve.bitsets import least, set_of
from drsolve.hints.sudoku.words import (
    Account,
    cells,
    looking_at,
    since_it_sees,
    values,
    verdict,
)
from drsolve.techniques.colouring import Colouring
from drsolve.techniques.position import Position


def tell_colouring(found: Colouring, position: Position) -> Account:
    regions = position.regions
    blue, orange = found.colours
    is_remote_pair = len(regions.values_of(found.uses)) == 2
    # Two cells of a remote pair are joined as rivals, though that makes their link exact too.
    links = [
        (1 << one, 1 << other, not is_remote_pair or position.cell(one) == position.cell(other))
        for one, other in found.pairs
    ]
    sentences = _remote_pair(found, position) if is_remote_pair else _one_value(found, position)
    cited = regions.cells_of(found.uses)
    where, focus = looking_at(position, cited[:1])
    return Account(sentences, where, focus, cited, links, blue, orange)


def _one_value(found: Colouring, position: Position) -> list[str]:
    blue, orange = found.colours
    symbol = values(position, blue)
    sentences = [
        f"Colour the {symbol}s along their strong links, by turns: "
        f"blue in {cells(position, blue)}; orange in {cells(position, orange)}.",
        f"Either every blue cell is {symbol} and no orange one is, or the other way round.",
    ]
    if found.clash is None:
        return [*sentences, since_it_sees(position, found, "both colours")]
    clash = cells(position, set_of(found.clash))
    return [*sentences, f"The blue {clash} see each other. So {verdict(position, found)}."]


def _remote_pair(found: Colouring, position: Position) -> list[str]:
    one_value = position.regions.with_value(least(found.uses) % position.order)
    some, others = (cells(position, own & one_value) for own in found.colours)
    return [
        f"Each of {cells(position, found.uses)} is {values(position, found.uses, 'or')}, and those "
        "that see each other differ.",
        f"So one of the two values is in {some}, and the other is in {others}.",
        since_it_sees(position, found, "a cell of each kind"),
    ]
