"""A trial in words, from its assumption to the contradiction."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from drsolve.bitsets import members, set_of
from drsolve.hints.sudoku.rules import clue_name
from drsolve.hints.sudoku.words import Account, cells, denials, looking_at, verdict
from drsolve.techniques.position import Position
from drsolve.techniques.trials import Fact, Trial
from drsolve.wording import clauses, listed, sentence


def tell_trial(trial: Trial, position: Position, guardians: Sequence[int] = ()) -> Account:
    """Each sentence draws one conclusion. A fact that a rival gives is told where it is used."""
    assumed, *drawn, ending = trial.facts
    teller = _Teller(position, trial.facts, guardians)
    cited = {fact.variable // position.order for fact in drawn}
    for fact in trial.facts:
        if fact.cause < 0:
            cited.update(position.clues.all[~fact.cause].cells)
    if guardians and all(fact.parent == 0 for fact in drawn):
        sentences = [f"{'In each case,' if drawn[1:] else 'So'} {verdict(position, trial)}."]
    else:
        sentences = [f"Suppose that {teller.claim(assumed)}."]
        told = (fact for fact in (*drawn, ending) if fact.is_true or fact.parent < 0)
        sentences += (sentence(teller.conclusion(list(run))) for _, run in groupby(told, _source))
        sentences.append(f"So {denials(position, [assumed.variable])}.")
        if others := trial.rules_out & position.candidates & ~(1 << assumed.variable):
            sentences.append(f"In the same way, {denials(position, members(others))}.")
    where, focus = looking_at(position, [assumed.variable // position.order])
    return Account(
        sentences=sentences,
        where=where,
        focus=focus,
        cited=sorted(cited),
        links=list(teller.links()),
        first=set_of(fact.variable for fact in drawn if fact.is_true),
        second=set_of(fact.variable for fact in drawn if not fact.is_true),
    )


def _source(fact: Fact) -> tuple[int, int, bool]:
    """Equal for facts that one sentence can give."""
    return fact.cause, fact.since if fact.cause < 0 else fact.is_true, fact.variable < 0


class _Teller:
    def __init__(self, position: Position, facts: Sequence[Fact], guardians: Sequence[int]) -> None:
        self.position, self.guardians = position, guardians
        self.facts = {fact.number: fact for fact in facts}

    def claim(self, fact: Fact) -> str:
        return f"{self.position.cell(fact.variable)} is {self.position.symbol(fact.variable)}"

    def links(self) -> Iterator[tuple[int, int, bool]]:
        """Only a group with two candidates is a strong link in the position as it stands."""
        position = self.position
        for fact in list(self.facts.values())[1:]:
            if fact.parent >= 0 and not fact.is_true:
                yield 1 << self.facts[fact.parent].variable, 1 << fact.variable, False
            elif 0 <= fact.cause < position.links.groups and position.remaining[fact.cause] == 2:
                one, other = position.candidates_in(fact.cause)
                yield 1 << one, 1 << other, True

    def conclusion(self, drawn: list[Fact]) -> str:
        """For facts of one cause: a true one, some false ones, or the contradiction."""
        position, first = self.position, drawn[0]
        if first.cause < 0:
            return self._by_rule(drawn)
        ends_pattern = first.cause == position.links.groups
        group = self.guardians if ends_pattern else position.regions.members(first.cause)
        gone = [fact for fact in self._before(first, group) if not fact.is_true]
        gone.sort(key=lambda fact: fact.variable)
        if ends_pattern:
            return f"{self._denied(gone)}, which leaves the pattern with no way out"
        if first.cause < position.links.cells:
            if first.is_true:
                return f"{self._denied(gone)}, so it is {position.symbol(first.variable)}"
            if first.variable < 0:
                return f"{self._denied(gone)}, so no value is left for it"
        places = listed([f"{position.cell(f.variable)} ({self._why(f)})" for f in gone], 64, "or")
        where, symbol = position.place_of(first.cause), position.symbol(group[0])
        premise = f"in {where}, the {symbol} cannot be in {places}"
        if first.variable < 0:
            return f"{premise}, so it has no place"
        left = set(position.candidates_in(first.cause)) - {fact.variable for fact in gone}
        words = f"{premise}, so it is in {cells(position, set_of(left), 'or')}"
        if first.is_true:
            return words
        return f"{words}, and {denials(position, [fact.variable for fact in drawn])}"

    def _by_rule(self, drawn: list[Fact]) -> str:
        position, order = self.position, self.position.order
        clue = position.clues.all[~drawn[0].cause]
        known = self._before(drawn[0], members(clue.scope))
        held = [fact for fact in known if fact.is_true]
        filled = {fact.variable // order for fact in held}
        premises = list(map(self.claim, held))
        if gone := [fact for fact in known if fact.variable // order not in filled]:
            premises.append(self._denied(gone))
        if drawn[0].variable < 0:
            return f"{clauses(premises)}, so {clue_name(clue)} cannot hold"
        denied = denials(position, [fact.variable for fact in drawn])
        return f"{clauses(premises)}, so by {clue_name(clue)}, {denied}"

    def _before(self, fact: Fact, variables: Sequence[int]) -> list[Fact]:
        return [f for f in self.facts.values() if f.number < fact.since and f.variable in variables]

    def _denied(self, gone: list[Fact]) -> str:
        """'r1c4 cannot be 3 or 5 (as shown) or 7 (it sees r1c1)'."""
        position = self.position
        by_cell: dict[str, dict[str, list[str]]] = {}
        for fact in sorted(gone, key=lambda fact: fact.variable):
            by_reason = by_cell.setdefault(position.cell(fact.variable), {})
            by_reason.setdefault(self._why(fact), []).append(position.symbol(fact.variable))
        parts = []
        for cell, by_reason in by_cell.items():
            symbols = (f"{listed(own, 64, 'or')} ({why})" for why, own in by_reason.items())
            parts.append(f"{cell} cannot be {' or '.join(symbols)}")
        return ", and ".join(parts)

    def _why(self, fact: Fact) -> str:
        if fact.parent < 0:
            return "as shown"
        rival = self.facts[fact.parent].variable
        if fact.cause < self.position.links.cells:
            return f"it is {self.position.symbol(rival)}"
        return f"it sees {self.position.cell(rival)}"
