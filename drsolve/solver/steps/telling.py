"""A chain in words, link by link."""

from itertools import groupby
from typing import NamedTuple

from drsolve.kernels.steps.layout import ENTRIES, FIELDS
from drsolve.solver.steps.position import Position
from drsolve.solver.steps.step import Account
from drsolve.solver.steps.words import denials
from drsolve.wording import clauses, listed, sentence


class _Fact(NamedTuple):
    """An entry of the trail."""

    number: int
    variable: int
    is_true: int
    cause: int
    parent: int
    since: int
    depth: int
    is_needed: int


def tell_chain(position: Position) -> Account:
    """Each sentence draws one conclusion. A fact that a rival gives is told where it is used."""
    rows = position.trail.entry.reshape(-1, FIELDS)[: position.found.facts[ENTRIES]].tolist()
    facts = [fact for n, row in enumerate(rows) if (fact := _Fact(n, *row)).is_needed]
    assumed, *later = facts
    because = sorted({fact.variable // position.order for fact in later[:-1]})
    teller, verdict = _Teller(position, facts), denials(position, position.removed)
    if later[-1].cause == position.links.groups and all(f.parent == 0 for f in later[:-1]):
        return Account([f"{'In each case,' if later[2:] else 'So'} {verdict}."], because)
    sentences = [f"Suppose that {teller.claim(assumed)}."]
    told = (fact for fact in later if fact.is_true or fact.parent < 0)
    for _, together in groupby(
        told, lambda f: (f.cause, f.since if f.cause < 0 else f.is_true, f.variable < 0)
    ):
        sentences.append(sentence(teller.link(list(together))))
    sentences.append(f"So {denials(position, [assumed.variable])}.")
    if others := [one for one in position.removed if one != assumed.variable]:
        sentences.append(f"In the same way, {denials(position, others)}.")
    ruled = [position.clues.all[~fact.cause].path.cells for fact in later if fact.cause < 0]
    return Account(sentences, sorted({*because, *(cell for cells in ruled for cell in cells)}))


class _Teller:
    def __init__(self, position: Position, facts: list[_Fact]) -> None:
        self.position, self.facts = position, {fact.number: fact for fact in facts}

    def claim(self, fact: _Fact) -> str:
        return f"{self.position.cell(fact.variable)} is {self.position.symbol(fact.variable)}"

    def link(self, drawn: list[_Fact]) -> str:
        """For facts of one cause: a true one, some false ones, or the contradiction."""
        position, first = self.position, drawn[0]
        if first.cause < 0:
            return self._by_rule(drawn)
        links = position.links
        members = links.member[links.start[first.cause] : links.start[first.cause + 1]].tolist()
        gone = sorted(
            (f for f in self._before(first, members) if not f.is_true), key=lambda f: f.variable
        )
        if first.cause == links.groups:
            return f"{self._denied(gone)}, which leaves the pattern with no way out"
        if first.cause < links.cells:
            ending = f"it is {position.symbol(first.variable)}" if first.is_true else ""
            return f"{self._denied(gone)}, so {ending or 'no value is left for it'}"
        places = listed([f"{position.cell(f.variable)} ({self._why(f)})" for f in gone], 64, "or")
        where, symbol = position.place_of(first.cause), position.symbol(members[0])
        premise = f"in {where}, the {symbol} cannot be in {places}"
        if first.variable < 0:
            return f"{premise}, so it has no place"
        left = set(position.candidates(first.cause)) - {fact.variable for fact in gone}
        ending = f"so it is in {listed([position.cell(one) for one in sorted(left)], word='or')}"
        locked = "" if first.is_true else f", and {denials(position, [f.variable for f in drawn])}"
        return f"{premise}, {ending}{locked}"

    def _by_rule(self, drawn: list[_Fact]) -> str:
        position, order = self.position, self.position.order
        clue = position.clues.all[~drawn[0].cause]
        variables = [cell * order + value for cell in clue.path.cells for value in range(order)]
        known = self._before(drawn[0], variables)
        held = [fact for fact in known if fact.is_true]
        filled = {fact.variable // order for fact in held}
        gone = [fact for fact in known if fact.variable // order not in filled]
        premise = clauses([*map(self.claim, held), *([self._denied(gone)] if gone else [])])
        if drawn[0].variable < 0:
            return f"{premise}, so {clue.name} cannot hold"
        return f"{premise}, so by {clue.name}, {denials(position, [f.variable for f in drawn])}"

    def _before(self, fact: _Fact, variables: list[int]) -> list[_Fact]:
        return [f for f in self.facts.values() if f.number < fact.since and f.variable in variables]

    def _denied(self, gone: list[_Fact]) -> str:
        """'r1c4 cannot be 3 or 5 (as shown) or 7 (it sees r1c1)'."""
        position, cells = self.position, dict[str, dict[str, list[str]]]()
        for fact in sorted(gone, key=lambda fact: fact.variable):
            reasons = cells.setdefault(position.cell(fact.variable), {})
            reasons.setdefault(self._why(fact), []).append(position.symbol(fact.variable))
        return ", and ".join(
            f"{cell} cannot be "
            + " or ".join(f"{listed(own, 64, 'or')} ({why})" for why, own in reasons.items())
            for cell, reasons in cells.items()
        )

    def _why(self, fact: _Fact) -> str:
        if fact.parent < 0:
            return "as shown"
        rival = self.facts[fact.parent].variable
        if fact.cause < self.position.links.cells:
            return f"it is {self.position.symbol(rival)}"
        return f"it sees {self.position.cell(rival)}"
