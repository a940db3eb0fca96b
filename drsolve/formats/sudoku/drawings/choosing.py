"""Of all the matches between groups of marks and sentences, choose those that make the reading."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.sudoku.drawings.costs import (
    CLOSE_ENOUGH,
    Match,
    color_distance,
    matches_of,
    meanings_said,
)
from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.prose import Sentence
from drsolve.formats.sudoku.drawings.sketch import Group, Mark, Sketch
from drsolve.formats.sudoku.rule_items import Items
from drsolve.puzzles.sudoku.cues import CLUES, NOUNS, Form
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.variants import latin_square

_MOST_ENTRIES = 20_000  # of all the matches that are tried
_BOLD = 6  # pixels; a thinner line is often an ornament
# The number on such a mark has one meaning, so a second sentence cannot give it another.
_READ_ONCE = Form.CAGE, Form.NUMERAL, *CLUES


class Choice(NamedTuple):
    match: Match
    scene: Scene
    entries: list[Entry]

    @property
    def claim(self) -> object:
        """What it takes its sentence to say."""
        meaning = self.match.meaning
        return meaning.kind or meaning.entries, self.match.sentence

    def on(self, marks: Sequence[Mark]) -> "Choice":
        """The same rule on other marks."""
        scene = self.scene._replace(marks=marks)
        return Choice(self.match, scene, list(self.match.meaning.entries(scene)))


def options_for(
    groups: Sequence[Group], sentences: Sequence[Sentence], sketch: Sketch
) -> list[Choice]:
    """The matches that make something of their marks, with the cheapest first."""
    said = meanings_said(sentences)
    prose = "\n".join(sentence.statement for sentence in sentences)
    matches = [match for group in groups for match in matches_of(group, said, sentences)]
    options, room = [], _MOST_ENTRIES
    for match in sorted(matches, key=lambda match: match.cost):
        text = match.sentence.statement if match.sentence else ""
        scene = Scene(match.form, match.group.views[match.form], text, prose, sketch)
        entries = list(match.meaning.entries(scene))
        room -= max(len(entries), len(scene.marks))
        if room < 0:
            break
        option = Choice(match, scene, entries)
        if entries and _can_be_read(entries, sketch.order):
            options.append(option)
        elif match.meaning.kind and match.form is Form.NETWORK:
            # Among lines of several rules, the long ones can be no renbans.
            option = option.on([mark for mark in scene.marks if len(mark.cells) <= sketch.order])
            if option.entries and _can_be_read(option.entries, sketch.order):
                options.append(option)
    return options


def _can_be_read(entries: Iterable[Entry], order: int) -> bool:
    """A wrong guess may make no rule at all, such as a quadruple with a 0, or a huge cage."""
    try:
        rules = Items([(RULES[key], item) for key, item in entries], latin_square(order)).rules()
    except InputError:
        return False
    return all(len(region.cells) <= order for rule in rules for region in rule.regions())


def chosen_from(options: Sequence[Choice]) -> list[Choice]:
    """Each group takes its best rule, and those that hold beside it. Each sentence that is left
    over may then give a group a second rule.
    """
    main = _without_rewordings([one for one in options if not one.match.meaning.cue.adds])
    drawn = [one for one in main if one.match.group.is_drawn]
    fair = list(_fair(drawn, rivals=_best_by(_group, drawn)))
    chosen = _spread(_best_by(_group, fair), fair)
    chosen += _additions([one for one in options if one.match.meaning.cue.adds], options)
    chosen += _for_lines_left_out(drawn, chosen)
    chosen += _repetitions(main, chosen)
    used = {text for one in chosen for text in _texts(one)}
    left = [one for one in main if used.isdisjoint(_texts(one)) and _may_be_second(one, chosen)]
    for best in _best_by(_sentence, left):
        alike = [one for one in left if one.claim == best.claim]
        chosen += _best_by(_group, _fair(alike, rivals=alike))
    return chosen


def _group(choice: Choice) -> object:
    return choice.match.group


def _sentence(choice: Choice) -> object:
    return choice.match.sentence


def _texts(choice: Choice) -> list[str]:
    """Those of its sentence, and of the one that it goes on in."""
    return choice.match.sentence.text.split(". ") if choice.match.sentence else []


def _best_by(key: Callable[[Choice], object], options: Iterable[Choice]) -> list[Choice]:
    """The options come with the cheapest first."""
    best: dict[object, Choice] = {}
    for option in options:
        best.setdefault(key(option), option)
    return list(best.values())


def _spread(best: Sequence[Choice], options: Sequence[Choice]) -> list[Choice]:
    """Of a pink and a purple line that both fit "purple", one leaves it if "pink" is unused."""
    chosen = list(best)
    for option in options:
        sentence = option.match.sentence
        if not (sentence and sentence.colors) or sentence in map(_sentence, chosen):
            continue
        for place, held in enumerate(chosen):
            is_shared = sum(one.claim == held.claim for one in chosen) > 1
            is_near = option.match.cost <= held.match.cost + CLOSE_ENOUGH
            is_rival = _group(held) is _group(option) and _name_other_colors(held, sentence)
            if is_rival and is_shared and is_near:
                chosen[place] = option
    return chosen


def _name_other_colors(choice: Choice, sentence: Sentence) -> bool:
    own = choice.match.sentence
    return own is None or set(own.colors).isdisjoint(sentence.colors)


def _without_rewordings(options: Sequence[Choice]) -> list[Choice]:
    """A phrase is not put together from a sentence that is better read as some other rule.

    One that needs no mark stays, since it is only taken if no mark takes its sentence.
    """
    best = {_sentence(one): one for one in reversed(options)}
    return [
        option
        for option in options
        if option.match.meaning.kind
        or not option.match.group.is_drawn
        or option.claim == best[_sentence(option)].claim
    ]


def _for_lines_left_out(options: Sequence[Choice], chosen: Sequence[Choice]) -> list[Choice]:
    """Where all the bold lines have one rule, and no colour is named, their colour is no matter."""
    on_lines = [one for one in chosen if one.match.group.width >= _BOLD]
    if len({one.claim for one in on_lines}) != 1:
        return []
    sentence = on_lines[0].match.sentence
    if sentence is None or sentence.colors:
        return []
    taken = set(map(_group, chosen))
    alike = (one for one in options if one.claim == on_lines[0].claim and _group(one) not in taken)
    return _best_by(_group, (one for one in alike if one.match.group.width >= _BOLD))


def _repetitions(options: Sequence[Choice], chosen: Sequence[Choice]) -> list[Choice]:
    """A sentence that says the same again is understood, and adds nothing."""
    taken = {_group(one): one.entries for one in reversed(chosen)}
    return [
        option._replace(entries=[])
        for option in options
        if option.match.form is not Form.CAGE and option.entries == taken.get(_group(option))
        if option.match.sentence and not option.match.sentence.quoted[1:]
    ]


def _fair(options: Iterable[Choice], rivals: Iterable[Choice]) -> Iterator[Choice]:
    """Without those whose sentence fits some other group far better."""
    least: dict[object, float] = defaultdict(lambda: inf)
    for rival in rivals:
        least[rival.claim] = min(least[rival.claim], rival.match.cost)
    return (one for one in options if one.match.cost <= least[one.claim] + CLOSE_ENOUGH)


def _additions(adding: Sequence[Choice], options: Sequence[Choice]) -> list[Choice]:
    groups = {option.match.group for option in options}
    clear = [one for one in _fair(adding, rivals=adding) if _is_clear(one.match, groups)]
    return _best_by(lambda one: (_group(one), one.match.meaning.cue, _sentence(one)), clear)


def _is_clear(match: Match, groups: Iterable[Group]) -> bool:
    """Whether there is no doubt which marks the sentence speaks of."""
    if match.sentence and match.sentence.colors:
        return True
    return sum(bool(group.views.get(match.form)) for group in groups) == 1


def _may_be_second(option: Choice, chosen: Sequence[Choice]) -> bool:
    match, sentence = option.match, option.match.sentence
    if not match.group.is_drawn:
        return True
    if sentence is None or sentence.quoted[1:] or not sentence.has(NOUNS[match.form]):
        return False
    if sentence.colors and color_distance(match.group, sentence.colors) > 2 * CLOSE_ENOUGH:
        return False
    if match.form in _READ_ONCE or sentence.speaks_of_the_hidden:
        return False
    if any(sentence.has(rf"\b{word}") for word in match.group.unlike):
        return False
    if match.meaning.kind and not (sentence.colors or sentence.has(r"\balso\b")):
        return False  # it more likely explains the first rule
    return _is_clear(match, {one.match.group for one in chosen} | {match.group})
