"""How well a meaning fits a group of marks and a sentence. Costs are in degrees of hue."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import inf
from typing import NamedTuple

from drsolve.formats.sudoku.drawings.meanings import OF_RULES, Meaning
from drsolve.formats.sudoku.drawings.phrases import PHRASES
from drsolve.formats.sudoku.drawings.prose import Sentence
from drsolve.formats.sudoku.drawings.sketch import Group
from drsolve.puzzles.sudoku.cues import NOUNS, Cue, Form

CLOSE_ENOUGH = 14  # between two colours, or two costs, to count as the same
_FARTHEST_COLOR = 40
_USUAL_COLOR, _NO_COLOR = 25, 45  # where the sentence names none
_UNUSUAL_FORM, _WRONG_ADJECTIVE, _NO_NOUN = 15, 20, 30
_NO_MARK, _NO_SENTENCE = 50, 100
_IGNORING = {Form.BULBED_LINE: 30, Form.RINGED_LINE: 15}  # its bulbs or rings
_HAIRLINE = 3  # pixels; such a line is an ornament, if a bolder one fits the words
_MOST_MATCHES = 20  # of one drawn group
_ANY_NOUN = r"\b(line|dot|circle|square|diamond|cage|arrow|thermo|region|area|clue)"

# These forms have one usual meaning, whatever their colour.
_PLAIN_TO_SEE = {
    Form.ARROW,
    Form.BULBED_LINE,
    Form.CAGE,
    Form.NUMERAL,
    Form.CHEVRON,
    Form.POINTING_CLUE,
}

Said = tuple[Meaning, Sentence]


class Match(NamedTuple):
    cost: float
    group: Group
    form: Form  # in which the group is seen
    meaning: Meaning
    sentence: Sentence | None  # None if it goes by the marks' look alone


def meanings_said(sentences: Sequence[Sentence]) -> list[Said]:
    """Each sentence with the meanings that fit it. One that fits no rule may go on in the next."""
    prose = _as_one(sentences)
    meanings = [one for one in (*OF_RULES, *PHRASES) if prose.has(one.cue.elsewhere)]
    statements = [sentence for sentence in sentences if not sentence.is_example]
    said: list[Said] = []
    for sentence, following in zip_longest(statements, statements[1:]):
        own = [meaning for meaning in meanings if sentence.fits(meaning.cue)]
        if sentence.is_basic:
            own = [meaning for meaning in own if meaning.kind]
        said += [(meaning, sentence) for meaning in own]
        goes_on = following and not following.colors and sentence.says_something
        if following and following.has(r"^\W*also\b"):
            continue
        if goes_on and not any(meaning.kind and not meaning.cue.adds for meaning in own):
            both = sentence.followed_by(following)
            others = (meaning for meaning in meanings if meaning not in own)
            said += [(one, both) for one in others if not one.cue.adds and both.fits(one.cue)]
    return said


def matches_of(group: Group, said: Sequence[Said], sentences: Sequence[Sentence]) -> list[Match]:
    """The cheapest come first."""
    if not group.is_drawn:
        return list(_without_marks(group, said))
    about_it = [sentence for sentence in sentences if sentence.has(NOUNS[group.form])]
    matches = list(_by_words(group, said, about_it))
    matches += _by_look_alone(group, about_it, sentences)
    return sorted(matches, key=lambda match: match.cost)[:_MOST_MATCHES]


def color_distance(group: Group, words: Sequence[str]) -> float:
    """To the nearest of the colours that these words name."""
    if group.color is None:
        return inf
    return min(map(group.color.distance, words), default=inf)


def _without_marks(group: Group, said: Sequence[Said]) -> Iterator[Match]:
    for meaning, sentence in said:
        form = meaning.cue.forms[0]
        if form in group.views and not (sentence.speaks_of_the_hidden or sentence.quoted[1:]):
            yield Match(_NO_MARK + meaning.cue.doubt, group, form, meaning, sentence)


def _by_words(group: Group, said: Sequence[Said], about_it: Sequence[Sentence]) -> Iterator[Match]:
    # Where some sentence names its very colour, one that names none is about other marks.
    is_named = any(color_distance(group, one.colors) < CLOSE_ENOUGH for one in about_it)
    for meaning, sentence in said:
        for form in filter(group.views.get, meaning.cue.forms):
            cost: float = meaning.cue.doubt + len(sentence.quoted) - 1
            cost += _color_cost(group, meaning.cue, sentence, is_named)
            cost += _form_cost(group, form, meaning)
            if not sentence.has(NOUNS[form]):
                most = _NO_NOUN if _names_only_its_color(sentence, group) else inf
                cost += min(_cost_of_no_noun(form, meaning, bool(about_it)), most)
            if 0 < group.width <= _HAIRLINE and not sentence.colors:
                cost += _WRONG_ADJECTIVE
            if any(sentence.has(rf"\b{word}") for word in group.unlike):
                cost += _WRONG_ADJECTIVE
            if cost < inf:
                yield Match(cost, group, form, meaning, sentence)


def _names_only_its_color(sentence: Sentence, group: Group) -> bool:
    """A theme may give marks a name of its own, as in "a digit on a red balloon"."""
    if sentence.has(_ANY_NOUN) or sentence.speaks_of_the_hidden:
        return False
    return color_distance(group, sentence.colors) < CLOSE_ENOUGH


def _form_cost(group: Group, form: Form, meaning: Meaning) -> float:
    cost = 0
    if meaning.kind and form is not meaning.cue.forms[0] and not meaning.cue.adds:
        cost += _UNUSUAL_FORM
    if form is not group.form:
        cost += _IGNORING.get(group.form, 0)
    return cost


def _cost_of_no_noun(form: Form, meaning: Meaning, is_spoken_of: bool) -> float:
    """A rule's name may stand for its usual mark, as in "normal renban rules apply"."""
    is_usual = form is meaning.cue.forms[0] and form is not Form.SHADED_AREA
    if meaning.kind is None or meaning.cue.adds or not is_usual:
        return inf
    return _NO_NOUN if is_spoken_of else 0


def _color_cost(group: Group, cue: Cue, sentence: Sentence, is_named: bool) -> float:
    if group.color is None:
        return _USUAL_COLOR
    if sentence.has(r"(any|regardless of|whatever)( \w+)? colou?r"):
        return _USUAL_COLOR
    if sentence.colors:
        distance = color_distance(group, sentence.colors)
        if distance <= _FARTHEST_COLOR:
            return distance
        # The colour may be that of a ring or a label, where the form leaves no doubt.
        return 2 * _NO_COLOR if group.form in (Form.ARROW, Form.CORNER_CIRCLE) else inf
    if not cue.colors or color_distance(group, cue.colors.split()) < CLOSE_ENOUGH:
        return _USUAL_COLOR
    return inf if is_named else _NO_COLOR


def _by_look_alone(
    group: Group, about_it: Sequence[Sentence], sentences: Sequence[Sentence]
) -> Iterator[Match]:
    """Its usual rule, for when the words give it none."""
    if about_it:
        is_plain = group.form in _PLAIN_TO_SEE and group.form is not Form.BULBED_LINE
        goes_by_color = group.form in (Form.DOT, Form.CORNER_CIRCLE)
    else:
        is_plain = group.form in _PLAIN_TO_SEE
        goes_by_color = not any(sentence.says_something for sentence in sentences)
    for meaning in OF_RULES:
        kind, cue = meaning.kind, meaning.cue
        form = cue.forms[0]
        if not (kind and cue is kind.cues[0] and group.views.get(form)):
            continue
        if not _as_one(sentences).has(cue.elsewhere):
            continue
        distance = color_distance(group, cue.colors.split())
        if is_plain and form is group.form and not kind.shares_key:
            yield Match(_NO_SENTENCE, group, form, meaning, None)
        elif goes_by_color and distance < CLOSE_ENOUGH:
            yield Match(_NO_SENTENCE + 1 + distance, group, form, meaning, None)


def _as_one(sentences: Sequence[Sentence]) -> Sentence:
    return Sentence((), "\n".join(sentence.text for sentence in sentences), ())
