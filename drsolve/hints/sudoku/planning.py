"""The easiest way to the next value, without a step that the value does not rest on.

It explores in rounds. Each makes every deduction on the lowest rung that has any, until a value can
be placed. Going back from each such value, it gathers the deductions that removed what had to be
gone. The value whose deductions take the least effort wins, and all else is forgotten.
"""

from collections.abc import Iterable
from itertools import islice

from drsolve.bitsets import members, union
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.ladder import ADVANCED, BASIC, PLACING, TRIALS, Rung
from drsolve.techniques.position import Position

Plan = frozenset[int]  # numbers of deductions, which are made in rising order

_EFFORT_OF_A_CANDIDATE = 0.05  # where a deduction's rating is the rest of its effort
_MOST_THOROUGH_ROUNDS = 2  # of trials, between which the advanced techniques are tried again
_MOST_COMPARED = 12  # values whose plans are trimmed


def next_deductions(position: Position, trials: list[Deduction]) -> list[Deduction]:
    """The last places a value. There are none if no technique leads to one.

    It keeps the `trials` that it finds, which are dear, for the later plans of the same puzzle.
    """
    if at_once := easiest_placement(position):
        return [at_once]
    start = position.candidates
    trials[:] = (one for one in trials if not one.uses & ~start and one.rules_out & start)
    plan = _Exploration(position, trials, is_careful=False).best_plan()
    position.set_candidates(start)
    if plan is None:
        plan = _Exploration(position, trials, is_careful=True).best_plan()
        position.set_candidates(start)
    return plan or []


def easiest_placement(position: Position) -> Deduction | None:
    """One that needs no other step before it."""
    *patterns, by_clues = PLACING
    firsts = (next(iter(technique.find(position)), None) for technique in patterns)
    found = [*islice(filter(None, firsts), 1), *islice(by_clues.find(position), 1)]
    return min(found, key=lambda one: one.rating, default=None)


def as_it_stands(planned: Deduction, candidates: int) -> Deduction | None:
    """None if it does not hold, or has lost a part of its pattern, or has nothing left to do."""
    deduction = planned.at(candidates)
    if deduction is None or deduction.uses & ~candidates:
        return None
    return deduction if deduction.places is not None or deduction.rules_out & candidates else None


def _on_lowest(rungs: Iterable[Rung], position: Position) -> list[Deduction]:
    """The deductions of the first rung that has any."""
    for rung in rungs:
        if found := [one for _, find, most in rung for one in islice(find(position), most)]:
            return found
    return []


def _compatible(found: list[Deduction]) -> list[Deduction]:
    """Without those that use a candidate which an earlier one removes."""
    kept, removed = [], 0
    for one in found:
        if not one.uses & removed:
            kept.append(one)
            removed |= one.rules_out
    return kept


class _Exploration:
    """Two deductions of one round may spoil each other, if one removes what the other uses.

    That is rare, and to avoid it costs choices. So only an exploration that `is_careful` does.
    """

    def __init__(self, position: Position, trials: list[Deduction], is_careful: bool) -> None:
        self.is_careful = is_careful
        self.position, self.start = position, position.candidates
        self.trials = trials
        self.rounds_of_trials = 1 if trials else 0  # those of earlier plans count as one
        self.deductions: list[Deduction] = []
        self.efforts: list[float] = []
        self.removers: dict[int, list[int]] = {}  # by variable: those of the round that removed it
        self.plans: dict[int, Plan] = {}  # by deduction: itself, and all that it rests on

    def best_plan(self) -> list[Deduction] | None:
        """It is empty if no value can be reached, and None if every plan is spoilt."""
        goals: list[int] = []
        while not goals:
            if not (found := self._next_round()):
                return []
            if self.is_careful:
                found = _compatible(found)
            goals = self._make(found) + self._make(_on_lowest([PLACING], self.position))
        goals.sort(key=lambda goal: self._effort(self._plan(goal)))
        plans = list(map(self._trimmed, goals[:_MOST_COMPARED]))
        if not self.is_careful:
            plans = list(filter(self._is_smooth, plans))
        best = min(plans, key=self._effort, default=None)
        return None if best is None else [self.deductions[number] for number in sorted(best)]

    def _next_round(self) -> list[Deduction]:
        position = self.position
        if self.rounds_of_trials < _MOST_THOROUGH_ROUNDS:
            return _on_lowest(BASIC + ADVANCED, position) or self._new_trials()
        # This value is far off, and no choice of steps will be pleasant, so the quick ways lead.
        return (
            _on_lowest(BASIC, position)
            or self._known_trials()
            or self._new_trials()
            or _on_lowest(ADVANCED, position)
        )

    def _known_trials(self) -> list[Deduction]:
        candidates = self.position.candidates
        return [one for one in self.trials if as_it_stands(one, candidates)]

    def _new_trials(self) -> list[Deduction]:
        self.rounds_of_trials += 1
        found = _on_lowest(TRIALS, self.position)
        self.trials += found
        return found

    def _make(self, found: list[Deduction]) -> list[int]:
        """Remove all that these rule out. Returns the numbers of those that place a value."""
        candidates = self.position.candidates
        goals = []
        for number, one in enumerate(found, len(self.deductions)):
            self.deductions.append(one)
            self.efforts.append(one.rating + _EFFORT_OF_A_CANDIDATE * one.uses.bit_count())
            for variable in members(one.rules_out & candidates):
                self.removers.setdefault(variable, []).append(number)
            if one.places is not None:
                goals.append(number)
        self.position.set_candidates(candidates & ~union(one.rules_out for one in found))
        return goals

    def _effort(self, plan: Iterable[int]) -> float:
        return sum(self.efforts[number] for number in plan)

    def _plan(self, number: int) -> Plan:
        """For each candidate that must be gone, it adds the remover that adds the least effort."""
        if number not in self.plans:
            self.position.tick()
            deduction, plan = self.deductions[number], frozenset([number])
            gone = members(deduction.rests_on & self.start)
            # Those with the least choice go first, since their removers may serve for others too.
            for variable in sorted(gone, key=lambda one: len(self.removers[one])):
                extras = [self._plan(remover) - plan for remover in self.removers[variable]]
                plan |= min(extras, key=self._effort)
            self.plans[number] = plan
        return self.plans[number]

    def _trimmed(self, goal: int) -> Plan:
        """A clue may not need all that was gone by then, so it tries to do without each step."""
        plan = self._plan(goal)
        for number in sorted(plan - {goal}, reverse=True):
            self.position.tick()
            if self._is_smooth(plan - {number}):
                plan -= {number}
        return plan

    def _is_smooth(self, plan: Plan) -> bool:
        """Whether its steps, taken in turn, reach its value."""
        candidates = self.start
        for number in sorted(plan):
            if deduction := as_it_stands(self.deductions[number], candidates):
                candidates &= ~deduction.rules_out
        return deduction is not None
