"""What a variant's clue gives, in words: the rule, the candidates that matter, and the outcome."""

from drsolve.bitsets import least, members, union
from drsolve.hints.sudoku.sums import equation, origin, rule_name, units_of, ways_to_add_up
from drsolve.hints.sudoku.words import Account, a_value, cells, named, values, verdict
from drsolve.puzzles.sudoku.rules.custom import Accepted
from drsolve.techniques.clues import Clue
from drsolve.techniques.position import Position
from drsolve.techniques.rules import ByClue
from drsolve.wording import clauses, listed, sentence


def clue_name(clue: Clue) -> str:
    return rule_name(clue.rule) if clue.rule else "that sum"


def tell_clue(found: ByClue, position: Position) -> Account:
    clue = found.clue
    possible = _widest(found, position)
    if clue.as_sum:
        sentences = origin(position, clue) + _by_sum(found, position, possible)
    else:
        sentences = _by_rule(found, position, possible)
    if clue.rule is None:
        where, focus = named(position, units_of(position, clue.area)), sorted(clue.area)
    else:
        where, focus = clue_name(clue), list(clue.cells)
    cited = sorted(clue.area.union(clue.cells))
    # Within the units of a derived sum, its own cells must stand out.
    summed = 0 if clue.rule else clue.scope & position.candidates
    return Account(sentences, where, focus, cited, first=summed)


def _by_sum(found: ByClue, position: Position, possible: int) -> list[str]:
    clue, premise = found.clue, _premise(position, found.clue, possible)
    if clue.rule is None and len(clue.cells) == 1:
        return [f"So {verdict(position, found)}."]
    if len(clue.cells) == 1:
        return [sentence(f"{clue_name(clue)} has one cell, so {verdict(position, found)}")]
    if ways := ways_to_add_up(position, clue, possible):
        sentences, premise = [_since(ways, premise)], ""
    else:
        sentences = equation(position, clue)
    if found.places is not None:
        return [*sentences, _since(f"so {verdict(position, found)}", premise)]
    if found.needed is not None:
        needed = _since(f"so there is {_needed(found, position, possible)}", premise)
        return [*sentences, needed, f"Then {verdict(position, found)}."]
    return [*sentences, _since(f"that leaves {_left(found, position)}", premise)]


def _by_rule(found: ByClue, position: Position, possible: int) -> list[str]:
    """The rule's own sentence comes last, since most who ask know it."""
    clue, premise = found.clue, _premise(position, found.clue, possible)
    if found.needed is None:
        sentences = [_since(f"{clue_name(clue)} leaves {_left(found, position)}", premise)]
    else:
        needs = f"{clue_name(clue)} needs {_needed(found, position, possible)}"
        sentences = [_since(needs, premise), f"So {verdict(position, found)}."]
    is_unspeakable = isinstance(clue.rule, Accepted) and not clue.rule.says  # a bare automaton
    if clue.rule and clue.rule.instruction and not is_unspeakable:
        sentences.append(clue.rule.instruction)
    return sentences


def _since(claim: str, premise: str) -> str:
    return sentence(f"{claim}, since {premise}" if premise else claim)


def _widest(found: ByClue, position: Position) -> int:
    """The clue's possible variables, with every value put back whose absence does not matter."""
    clue = found.clue
    regions = position.regions
    candidates = position.candidates
    possible = (candidates | position.placed) & clue.scope
    if found.places is None:
        must_go = found.rules_out & candidates
    else:
        must_go = regions.variables_of(found.places // position.order) ^ 1 << found.places

    # Open cells are freed first, since a placed value is the easier reason. A sum needs them all.
    loosest_first = sorted(clue.cells, key=lambda cell: -position.remaining[cell])
    whole = [cell for cell in loosest_first if position.remaining[cell] or not clue.as_sum]
    crowded = [cell for cell in loosest_first if position.remaining[cell] > 2]
    single_values = (1 << one for cell in crowded for one in regions.members(cell))
    for more in *map(regions.variables_of, whole), *single_values:
        position.tick()
        if not must_go & ~position.clues.ruled_out(found.number, possible | more):
            possible |= more
    return possible


def _premise(position: Position, clue: Clue, possible: int) -> str:
    """'r1c1 is 3, r1c2 is at least 5, and r1c3 cannot be 7'."""
    alike: dict[tuple[str, bool], int] = {}
    for cell in sorted(set(clue.cells)):
        every_value = position.regions.variables_of(cell)
        if every_value & ~possible:
            key = _range(position, every_value & possible, every_value)
            alike[key] = alike.get(key, 0) | every_value
    parts = []
    for (words, are_kept), own in alike.items():
        verb = "is" if own.bit_count() == position.order else "are each"
        parts.append(f"{cells(position, own)} {verb if are_kept else 'cannot be'} {words}")
    return clauses(parts) if parts else ""


def _needed(found: ByClue, position: Position, possible: int) -> str:
    """'a 4 in r3c8 or r3c9'."""
    assert found.needed is not None
    regions, candidates = position.regions, position.candidates
    left = found.clue.scope & candidates & ~position.clues.ruled_out(found.number, possible)
    seen = union(regions.rivals_of(1 << one) for one in members(found.rules_out & candidates))
    places = cells(position, left & seen & regions.with_value(found.needed), "or")
    return f"{a_value(position, found.needed)} in {places}"


def _left(found: ByClue, position: Position) -> str:
    """'r1c1 only 3, and r1c2 and r1c3 at least 5'."""
    if found.places is not None:
        return f"{position.cell(found.places)} only {position.symbol(found.places)}"
    lost = found.rules_out & position.candidates
    alike: dict[str, list[str]] = {}
    for cell in position.regions.cells_of(lost):
        had = position.regions.variables_of(cell) & position.candidates
        words, are_kept = _range(position, had & ~lost, had)
        if not words.startswith("at "):
            words = f"only {words}" if are_kept else f"without {words}"
        alike.setdefault(words, []).append(position.puzzle.board.cell_name(cell))
    return clauses([f"{listed(names, len(names))} {words}" for words, names in alike.items()])


def _range(position: Position, kept: int, had: int) -> tuple[str, bool]:
    """The fewest words for one cell's values, and whether those are the kept or the lost ones."""
    lost = had & ~kept
    if kept.bit_count() > 2 and lost < 1 << least(kept):
        return f"at least {position.symbol(least(kept))}", True
    if kept.bit_count() > 2 and kept < 1 << least(lost):
        return f"at most {position.symbol(kept.bit_length() - 1)}", True
    if lost.bit_count() < kept.bit_count():
        return values(position, lost, "or"), False
    return values(position, kept, "or"), True
