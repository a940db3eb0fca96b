"""Chains in words. A named shape is told in its own terms, and any other link by link."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from drsolve.bitsets import union
from drsolve.hints.sudoku.words import (
    Account,
    cells,
    how_they_meet,
    looking_at,
    since_it_sees,
    values,
    verdict,
)
from drsolve.techniques.chains import Chain
from drsolve.techniques.links import Kind, Strong
from drsolve.techniques.position import Position
from drsolve.wording import sentence

_MOST_LINKS_POINTED_AT = 3  # of a longer chain, only the start is


def tell_chain(chain: Chain, position: Position) -> Account:
    links = chain.links
    drawn = [(links[0].off, links[0].on, True)]
    for one, other in pairwise(links):
        drawn += [(one.on, other.off, False), (other.off, other.on, True)]
    if chain.is_loop:
        drawn.append((links[-1].on, links[0].off, False))
    pointed_at = links if len(links) <= _MOST_LINKS_POINTED_AT else links[:1]
    where, focus = looking_at(position, [link.group for link in pointed_at])
    return Account(
        sentences=_TELLERS.get(chain.technique, _link_by_link)(chain, position),
        where=where,
        focus=focus,
        cited=position.regions.cells_of(chain.uses),
        links=drawn,
        first=union(link.on for link in links),
        second=union(link.off for link in links),
    )


def _strong_link(link: Strong, position: Position) -> str:
    """'in row 1, the 4 is in r1c2 or r1c7'."""
    places = cells(position, link.off | link.on, "or")
    return f"in {position.place_of(link.group)}, the {values(position, link.on)} is in {places}"


def _two_links(inner: str, outer: str, chain: Chain, position: Position) -> list[str]:
    one, other = chain.links
    symbol, joint = values(position, one.on), one.on | other.off
    ends = cells(position, one.off | other.on, "or")
    return [
        f"There are two strong links: {_strong_link(one, position)}; "
        f"and {_strong_link(other, position)}.",
        f"The {inner} {cells(position, joint)} {how_they_meet(position, joint)}, so at most "
        f"one of them is {symbol}, and one of the {outer}, {ends}, is.",
        since_it_sees(position, chain, f"both {outer}"),
    ]


def _empty_rectangle(chain: Chain, position: Position) -> list[str]:
    line, box = chain.links
    symbol, where = values(position, line.on), position.place_of(box.group)
    near, far = cells(position, line.on), cells(position, line.off)
    arm, other_arm = cells(position, box.off, "or"), cells(position, box.on, "or")
    return [
        f"In {where}, the {symbol} can go only in one row and one column, which leave an empty "
        f"rectangle: in {arm}, or else in {other_arm}.",
        f"There is a strong link too: {_strong_link(line, position)}.",
        f"If {far} is not {symbol}, then {near} is, which puts the {symbol} of {where} in "
        f"{cells(position, box.on & ~box.off, 'or')}.",
        f"Either way, {verdict(position, chain)}.",
    ]


def _xy_wing(chain: Chain, position: Position) -> list[str]:
    one, pivot, other = chain.links
    both, shared = pivot.off | pivot.on, values(position, one.off)
    first, second = cells(position, one.off), cells(position, other.on)
    return [
        f"The pivot {cells(position, both)} is {values(position, both, 'or')}.",
        f"If it is {values(position, pivot.off)}, the pincer {first} is {shared}; "
        f"and if it is {values(position, pivot.on)}, the pincer {second} is.",
        since_it_sees(position, chain, "both pincers"),
    ]


def _w_wing(chain: Chain, position: Position) -> list[str]:
    one, bridge, other = chain.links
    wings, pair = cells(position, one.off | other.on), values(position, one.off | one.on, "or")
    linked, shared = values(position, bridge.on), values(position, one.off)
    return [
        f"The wings {wings} are each {pair}.",
        f"A strong link joins them: {_strong_link(bridge, position)}. Each of those sees a wing, "
        f"so one wing is not {linked}, and is {shared}.",
        since_it_sees(position, chain, "both wings"),
    ]


def _link_by_link(chain: Chain, position: Position) -> list[str]:
    first, *others = chain.links
    sentences = [f"If {_lacks(first, position)}, then {_holds(first, position)}."]
    sentences += [f"Then {_lacks(one, position)}, so {_holds(one, position)}." for one in others]
    if chain.is_loop:
        sentences.append(f"Then {_lacks(first, position)} again, so the chain is a loop.")
        sentences.append("In a loop, one end of every weak link is true.")
        return [*sentences, f"So {verdict(position, chain)}."]
    if chain.places is not None:
        return [*sentences, f"So {verdict(position, chain)} either way."]
    ends = (_fact(node, position) for node in (first.off, others[-1].on))
    return [
        *sentences,
        sentence("so {}, or {}".format(*ends)),
        f"Either way, {verdict(position, chain)}.",
    ]


def _fact(node: int, position: Position) -> str:
    return f"{cells(position, node, 'or')} is {values(position, node)}"


def _lacks(link: Strong, position: Position) -> str:
    verb = "is" if link.off.bit_count() == 1 else "are"
    return f"{cells(position, link.off)} {verb} not {values(position, link.off)}"


def _holds(link: Strong, position: Position) -> str:
    symbol = values(position, link.on)
    if link.kind == Kind.IN_CELL:
        return f"it is {symbol}"
    places = cells(position, link.on & ~link.off, "or")
    return f"the {symbol} of {position.place_of(link.group)} is in {places}"


_TELLERS: dict[str, Callable[[Chain, Position], list[str]]] = {
    "skyscraper": partial(_two_links, "base cells", "tops"),
    "two-string kite": partial(_two_links, "kite's cells", "strings' ends"),
    "turbot fish": partial(_two_links, "cells", "far ends"),
    "empty rectangle": _empty_rectangle,
    "XY-wing": _xy_wing,
    "W-wing": _w_wing,
}
