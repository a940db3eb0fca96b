"""Chains whose links are strong and weak by turns, and the names of their shapes.

If the first node is false, its strong link makes the second true, a weak link makes the third
false, and so on, until the last is true. So one of the two ends is true, and a rival of both is
false. If the ends are rivals themselves, the chain is a *loop*, and the same goes for the two ends
of each weak link. If they are one candidate, that is true.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from drsolve.bitsets import least, members, set_of, union
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.links import Kind, Strong, strong_links
from drsolve.techniques.position import Position
from drsolve.techniques.regions import Regions

Links = Sequence[Strong]

# A chain's rating rises by 0.1 for each of these that its length exceeds.
_THRESHOLDS = [step << power for power in range(30) for step in (4, 6)]
_LINES = {"row", "column"}


def with_length(rating: float, length: int) -> float:
    """Sudoku Explainer's length is the count of a chain's facts, less two."""
    return round(rating + bisect_left(_THRESHOLDS, length) / 10, 1)


@dataclass(frozen=True, kw_only=True)
class Chain(Deduction):
    links: tuple[Strong, ...]  # a weak link joins each to the next
    is_loop: bool


class Search(NamedTuple):
    kinds: tuple[Kind, ...]  # of the first strong link, the second, and so on round; none overlap
    most_links: int = 1000
    may_turn_in_cells: bool = False  # whether a weak link may join two values of a cell


_ONE_VALUE = Kind.IN_UNIT | Kind.GROUPED
_TWO_OF_ONE_VALUE = Search((_ONE_VALUE,), most_links=2)
_OF_ONE_VALUE = Search((_ONE_VALUE,))
_THREE_CELLS = Search((Kind.IN_CELL,), most_links=3)
_OF_CELLS = Search((Kind.IN_CELL,))
_CELL_UNIT_CELL = Search((Kind.IN_CELL, Kind.IN_UNIT), most_links=3)
_OF_ANY_LINKS = Search((_ONE_VALUE | Kind.IN_CELL,), may_turn_in_cells=True)


def _are_plain(links: Links) -> bool:
    return all(link.kind != Kind.GROUPED for link in links)


def _kinds(regions: Regions, links: Links) -> list[str]:
    return sorted(regions.kind_of(link.group) for link in links)


def _joints(regions: Regions, links: Links) -> set[str]:
    """The kinds of region in which the weak link between two strong ones lies."""
    cells = set(regions.cells_of(links[0].on | links[1].off))
    return {regions.all[region].kind for region in regions.shared_by(cells)}


def _is_skyscraper(regions: Regions, links: Links) -> bool:
    """Two parallel lines, joined by a line across them."""
    kinds = set(_kinds(regions, links))
    are_parallel = len(kinds) == 1 and kinds < _LINES
    return _are_plain(links) and are_parallel and _joints(regions, links) >= _LINES - kinds


def _is_kite(regions: Regions, links: Links) -> bool:
    """A row and a column, joined in a box."""
    are_crossing = _kinds(regions, links) == ["column", "row"]
    return _are_plain(links) and are_crossing and "box" in _joints(regions, links)


def _is_turbot_fish(_regions: Regions, links: Links) -> bool:
    return _are_plain(links)


def _is_empty_rectangle(regions: Regions, links: Links) -> bool:
    """A line with two places, joined to a box whose candidates lie in one row and one column."""
    line, box = links
    is_line = line.kind == Kind.IN_UNIT and regions.kind_of(line.group) in _LINES
    if not is_line or regions.kind_of(box.group) != "box":
        return False
    rows, columns = (box.off, box.on) if _is_row(regions, line.on | box.off) else (box.on, box.off)
    is_apart = not regions.variables_of(box.group) & (line.off | line.on)
    is_across = regions.kind_of(line.group) not in _joints(regions, links)
    return is_apart and is_across and _is_row(regions, rows) and _is_column(regions, columns)


def _is_row(regions: Regions, variables: int) -> bool:
    return len({cell // regions.board.width for cell in regions.cells_of(variables)}) == 1


def _is_column(regions: Regions, variables: int) -> bool:
    return len({cell % regions.board.width for cell in regions.cells_of(variables)}) == 1


def _is_xy_wing(regions: Regions, links: Links) -> bool:
    """The first and the last cell are the pincers."""
    return len(links) == 3 and len(regions.values_of(links[0].off | links[-1].on)) == 1


def _is_xy_chain(regions: Regions, links: Links) -> bool:
    return len(links) >= 3 and len(regions.values_of(links[0].off | links[-1].on)) == 1


def _is_w_wing(regions: Regions, links: Links) -> bool:
    """Two cells with the same two values, joined by the two places of one of those."""
    return _is_xy_wing(regions, links)


def _is_any(_regions: Regions, _links: Links) -> bool:
    return True


class Shape(NamedTuple):
    name: str
    rating: float
    search: Search
    fits: Callable[[Regions, Links], bool] = _is_any
    may_be_open: bool = True
    may_be_loop: bool = False
    grows: bool = True  # whether its length adds to its rating


SHAPES = (
    Shape("XY-wing", 4.2, _THREE_CELLS, _is_xy_wing, grows=False),
    Shape("skyscraper", 6.6, _TWO_OF_ONE_VALUE, _is_skyscraper),
    Shape("two-string kite", 6.6, _TWO_OF_ONE_VALUE, _is_kite),
    Shape("turbot fish", 6.6, _TWO_OF_ONE_VALUE, _is_turbot_fish),
    Shape("empty rectangle", 6.6, _TWO_OF_ONE_VALUE, _is_empty_rectangle),
    Shape("W-wing", 7.0, _CELL_UNIT_CELL, _is_w_wing),
    Shape("XY-chain", 7.0, _OF_CELLS, _is_xy_chain),
    Shape("X-cycle", 6.5, _OF_ONE_VALUE, may_be_open=False, may_be_loop=True),
    Shape("XY-cycle", 6.5, _OF_CELLS, may_be_open=False, may_be_loop=True),
    Shape("X-chain", 6.6, _OF_ONE_VALUE),
    Shape("alternating chain", 7.0, _OF_ANY_LINKS, may_be_loop=True),
)


def find_chains(shape: Shape, position: Position) -> Iterator[Deduction]:
    """One for each outcome, and the shortest first.

    A chain is missed if the first way that is found to its end crosses itself.
    """
    regions, candidates = position.regions, position.candidates
    outcomes: set[tuple[int | None, int]] = set()
    for links in position.shared(_useful_chains, shape.search):
        first, last = links[0].off, links[-1].on
        is_loop = shape.may_be_loop and not first & ~regions.rivals_of(last)
        if not (is_loop or shape.may_be_open):
            continue
        # One node of each of these pairs is true.
        joined = [(first, last)]
        if is_loop:
            joined += [(one.on, other.off) for one, other in pairwise(links)]
        rules_out = union(regions.rivals_of(one | other) for one, other in joined)
        places = least(first) if first == last and first.bit_count() == 1 else None
        outcome = places, rules_out & candidates
        if outcome in outcomes or not rules_out & candidates:
            continue
        # No named shape ends where it began.
        if (first == last and shape.fits is not _is_any) or not shape.fits(regions, links):
            continue
        outcomes.add(outcome)
        scope = union(regions.variables_of(link.group) for link in links)
        length = 2 * len(links) - 2 * is_loop
        yield Chain(
            technique=shape.name,
            rating=with_length(shape.rating, length) if shape.grows else shape.rating,
            scope=scope,
            uses=scope & candidates,
            places=places,
            rules_out=rules_out if places is None else 0,
            links=links,
            is_loop=is_loop,
        )


def _useful_chains(position: Position, search: Search) -> list[tuple[Strong, ...]]:
    """From each strong link, the shortest way to each other at which a chain may end."""
    regions, candidates = position.regions, position.candidates
    wanted = Kind(union(kind.value for kind in search.kinds))
    links = [link for link in position.shared(strong_links) if link.kind in wanted]
    links += [link.reversed() for link in links]
    followers = _followers(regions, links, search.may_turn_in_cells)
    of_kind = [set_of(n for n, one in enumerate(links) if one.kind in k) for k in search.kinds]
    beaten_by_end = [regions.rivals_of(link.on) & candidates for link in links]

    chains = []
    for start in members(of_kind[0]):
        position.tick()
        # A chain is of use if its last node is a rival of its first, or has a rival in common.
        near_start = regions.rivals_of(links[start].off) | links[start].off
        ways = _shortest_ways(start, followers, of_kind, search.most_links)
        for end, way in ways.items():
            if len(way) > 1 and beaten_by_end[end] & near_start:
                chain = tuple(links[number] for number in way)
                if _is_simple(chain):
                    chains.append(chain)
    return sorted(chains, key=lambda chain: (len(chain), not _are_plain(chain)))


def _followers(regions: Regions, links: Links, may_turn_in_cells: bool) -> list[int]:
    """By strong link: the set of those to which a weak link leads on."""
    starting_at: dict[int, list[int]] = {}
    for number, link in enumerate(links):
        starting_at.setdefault(least(link.off), []).append(number)
    starts = set_of(starting_at)
    followers = []
    for link in links:
        rivals = regions.rivals_of(link.on)
        if not may_turn_in_cells:
            rivals &= regions.with_value(least(link.on) % regions.order)
        near = (number for one in members(rivals & starts) for number in starting_at[one])
        followers.append(set_of(number for number in near if not links[number].off & ~rivals))
    return followers


def _shortest_ways(
    start: int, followers: list[int], of_kind: list[int], most_links: int
) -> dict[int, tuple[int, ...]]:
    """For each link that `start` leads to, the links of one shortest way there."""
    ways: dict[int, tuple[int, ...]] = {start: (start,)}
    latest, unseen = [start], ~(1 << start)
    for place in range(1, most_links):
        allowed = of_kind[place % len(of_kind)]
        earlier, latest = latest, []
        for link in earlier:
            if new := followers[link] & allowed & unseen:
                unseen ^= new
                for follower in members(new):
                    ways[follower] = (*ways[link], follower)
                    latest.append(follower)
        if not latest:
            break
    return ways


def _is_simple(chain: Links) -> bool:
    """Whether it meets no candidate twice, unless it ends where it began."""
    *inner, last = chain
    seen = 0
    for link in inner:
        if seen & (link.off | link.on):
            return False
        seen |= link.off | link.on
    return not seen & last.off and (last.on == chain[0].off or not seen & last.on)
