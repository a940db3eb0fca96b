"""Sentences that change other rules, as by offering a choice of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, product

from drsolve.formats.sudoku.drawings.choosing import Choice
from drsolve.formats.sudoku.drawings.costs import CLOSE_ENOUGH, color_distance
from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.writing import holds
from drsolve.formats.sudoku.drawings.prose import Sentence
from drsolve.formats.sudoku.drawings.sketch import ORTHOGONAL_STEPS, Cells, Group, Mark, name_of
from drsolve.puzzles.sudoku.cues import ALL_GIVEN, CELL_FORMS, NOT_ALL_GIVEN, NOUNS, Form

_EITHER = (
    r"^(?!.*(direction|\bends?\b|either side|digits? (is|are)|same))"
    r".*\b(is|are|be|as|obeys?|follows?) (either .* or |(exactly |at least )?[12] of )"
    r"|ambiguous (line|clue)s?\b.{20}|either contains"
    r"|\blines? (is|are|may be|can be|could be) \w+( \w+){0,2}(, \w+( \w+){0,2})+,? or "
    r"|\b1 (\w+ ){1,2}is\b.{3,30}\b1 is\b"
)
_BOTH = r"\b(both|also|simultaneously|as well as|2 meanings)\b|(entropic|modular) and \w+"
_ALL_AT_ONCE = (
    r"\b(all|each|every) (\w+ )?lines?\b.*\b(both|all (of )?the\w*) (\w+ )?(rule|constraint)"
)
_NO_REPEATS_IN_A_TYPE = (
    r"(constraint|clue|line) types?\b.*(\bno|not).{0,30}(repeat|more than 1|share)"
    r"|(\bno|not).{0,30}(repeat|more than once|2 instances).*(same|each|a) (\w+ )?type"
)
_MOST_RIDERS = 5  # of one kind
_MAY_REPEAT_ON_ONE = r"may repeat (on|along|within) (a|1|the same) clue|2 instances"
_CHOICE_OF_RULES = 35  # the most by which a rule that is offered may cost more than the best


def with_riders(
    chosen: Sequence[Choice], options: Sequence[Choice], sentences: Sequence[Sentence]
) -> list[Choice]:
    """A rider that is heeded comes as one more choice, with that sentence."""
    statements = [sentence for sentence in sentences if not sentence.is_example]
    for sentence in [sentence for sentence in statements if sentence.has(_EITHER)][:_MOST_RIDERS]:
        chosen = list(_as_alternatives(sentence, chosen, options))
    added = [rule for choice in chosen for rule in _second_rules(choice, options)]
    for sentence in [one for one in statements if one.has(_ALL_AT_ONCE)][:1]:
        added += _all_rules(sentence, chosen, options)
    all_given = [one for one in statements if one.has(ALL_GIVEN) and not one.has(NOT_ALL_GIVEN)]
    for sentence in all_given[:_MOST_RIDERS]:
        added += _negatives(sentence, chosen)
    for sentence in [one for one in statements if one.has(_NO_REPEATS_IN_A_TYPE)][:1]:
        added += _types_without_repeats(sentence, chosen)
    return [*chosen, *added]


def _by(sentence: Sentence, choice: Choice, entries: Sequence[Entry]) -> Choice:
    return Choice(choice.match._replace(sentence=sentence), choice.scene, list(entries))


def _speaks_of(sentence: Sentence, choice: Choice) -> bool:
    match = choice.match
    if not (match.group.is_drawn and sentence.has(NOUNS[match.form])):
        return False
    return not sentence.colors or color_distance(match.group, sentence.colors) < 2 * CLOSE_ENOUGH


def _rules_for(choice: Choice, options: Sequence[Choice]) -> list[Choice]:
    """The best option of each named rule that its group could nearly as well have."""
    best: dict[object, Choice] = {}
    for option in options:
        match = option.match
        is_near = match.cost <= choice.match.cost + _CHOICE_OF_RULES
        is_main = match.meaning.kind is not None and not match.meaning.cue.adds
        is_stated = match.sentence is not None and len(match.sentence.quoted) == 1
        if match.group is choice.match.group and is_near and is_main and is_stated:
            best.setdefault(match.meaning.kind, option)
    return list(best.values())


def _as_alternatives(
    sentence: Sentence, chosen: Sequence[Choice], options: Sequence[Choice]
) -> Iterator[Choice]:
    """As in "each line is either a renban or a whisper"."""
    offered: dict[Group, list[Choice]] = {}
    for choice in chosen:
        rules = _rules_for(choice, options) if _speaks_of(sentence, choice) else []
        if len(rules) > 1:
            offered.setdefault(choice.match.group, rules)
    yield from (choice for choice in chosen if choice.match.group not in offered)
    for rules in offered.values():
        marks = rules[0].match.group.views.get(Form.NETWORK) or rules[0].scene.marks
        count = 2 if sentence.has(r"exactly 2 of") else 1
        entries = [_any_of(mark, rules, count) for mark in marks]
        yield _by(sentence, rules[0], entries)
        yield from (rule._replace(entries=[]) for rule in rules)


def _any_of(whole: Mark, rules: Sequence[Choice], count: int) -> Entry:
    """So many of the rules hold on this mark."""
    alternatives = []
    for together in combinations(rules, count):
        fields = defaultdict(list)
        for rule in together:
            own = [mark for mark in rule.scene.marks if set(mark.cells) <= set(whole.cells)]
            for key, item in rule.on([whole] if whole in own else own).entries:
                fields[key].append(item)
        if fields:
            alternatives.append(dict(fields))
    return Entry("custom", {"any_of": alternatives, "name": "choice of rules"})


def _second_rules(choice: Choice, options: Sequence[Choice]) -> Iterator[Choice]:
    """As in "the violet line is both a renban and a region sum line"."""
    sentence = choice.match.sentence
    if not (sentence and choice.entries and _speaks_of(sentence, choice)) or sentence.has(_EITHER):
        return
    if choice.match.meaning.kind is None and not sentence.has(_BOTH):
        return  # the rule that it names is the one that it changes
    for rule in _rules_for(choice, options):
        kind = rule.match.meaning.kind
        if kind and kind is not choice.match.meaning.kind and rule.match.sentence == sentence:
            is_named = bool(sentence.colors) and sentence.has(kind.noun)
            if is_named or sentence.has(_BOTH):
                yield rule


def _all_rules(
    sentence: Sentence, chosen: Sequence[Choice], options: Sequence[Choice]
) -> Iterator[Choice]:
    """As in "all lines obey both rules"."""
    for choice in chosen:
        if choice.entries and _speaks_of(sentence, choice):
            yield from _rules_for(choice, options)
            yield _by(sentence, choice, [])


def _negatives(sentence: Sentence, chosen: Sequence[Choice]) -> Iterator[Choice]:
    """As in "all such dots are given": where there is no mark, its rule does not hold."""
    for choice in chosen:
        is_meant = choice.match.sentence == sentence or _speaks_of(sentence, choice)
        if is_meant and choice.match.meaning.kind is None and choice.match.group.is_drawn:
            alike = (one for one in chosen if one.match.form is choice.match.form)
            marked = {mark.cells for one in alike for mark in one.scene.marks}
            others = [Mark(cells) for cells in _places(choice.scene) if cells not in marked]
            entries = choice.on(others).entries
            if 0 < len(entries) == len(others) and all(map(_is_one_test, entries)):
                yield _by(sentence, choice, [_negated(entry) for entry in entries])


def _places(scene: Scene) -> list[Cells]:
    """All those where such a mark could stand."""
    if scene.form in CELL_FORMS:
        return [(cell,) for cell in scene.sketch.cells]
    if scene.form is Form.DOT:
        return scene.sketch.pairs(ORTHOGONAL_STEPS)
    return scene.sketch.blocks() if scene.form is Form.CORNER_CIRCLE else []


def _is_one_test(entry: Entry) -> bool:
    return entry.key == "custom" and entry.item.keys() == {"name", "cells", "holds"}


def _negated(entry: Entry) -> Entry:
    opposite = {"holds": f"not ({entry.item['holds']})", "name": f"missing {entry.item['name']}"}
    return Entry(entry.key, entry.item | opposite)


def _types_without_repeats(sentence: Sentence, chosen: Sequence[Choice]) -> Iterator[Choice]:
    """As in "no digit repeats anywhere on one type of clue"."""
    types: dict[object, list[Cells]] = defaultdict(list)
    drawn = [choice for choice in chosen if choice.match.group.is_drawn and choice.entries]
    for choice in drawn:
        for mark in choice.scene.marks:
            letter = mark.number if choice.match.form is Form.NUMERAL else None
            types[choice.claim, letter].append(mark.cells)
    entries: list[Entry] = []
    for marks in types.values():
        scene = drawn[0].scene
        if scene.says_anywhere(_MAY_REPEAT_ON_ONE):
            entries += _apart(marks, scene.sketch.order)
        elif 1 < len(cells := set(chain(*marks))) <= scene.sketch.order:
            entries.append(Entry("extra_regions", list(map(name_of, sorted(cells)))))
    if entries:
        yield _by(sentence, drawn[0], entries)


def _apart(marks: Sequence[Cells], order: int) -> Iterator[Entry]:
    """No value is on two of the marks. More marks than values could not be so."""
    for one, other in combinations(marks[:order], 2):
        for cells in product(one[:order], other[:order]):
            if cells[0] != cells[1]:
                yield holds(cells, "a != b", name="pair on two clues")
