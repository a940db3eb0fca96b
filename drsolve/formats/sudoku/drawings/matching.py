"""Give each group of marks the rule that the setter's words most likely mean by it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import inf
from typing import Any, NamedTuple

from drsolve.formats.items import quote
from drsolve.formats.sudoku.drawings.marks import groups_in
from drsolve.formats.sudoku.drawings.marks.outlines import as_seen
from drsolve.formats.sudoku.drawings.prose import Sentence, sentences_in
from drsolve.formats.sudoku.drawings.sketch import Group, Sketch, name_of
from drsolve.formats.sudoku.rule_items import Kind
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.puzzles.sudoku.variants import FLAG_CUES
from drsolve.wording import listed

# The costs of a match, in degrees of hue.
_FARTHEST_COLOR = 40
_USUAL_COLOR, _NO_COLOR = 25, 45  # where the sentence names none
_UNUSUAL_FORM, _NO_NOUN, _NO_SENTENCE = 15, 30, 100
_CLOSE_ENOUGH = 14  # to the best group for a sentence, for another to share it
_MOST_QUOTED = 6

# What a sentence calls a mark of each form.
_LINES = r"line|path|string|segment|along|loop|whisper|renban|palindrom|nabner|zipper"
_CLUES = r"outside|clue|sandwich|skyscraper|x-sum|room|little killer"
_NOUNS = {
    Form.LINE: _LINES,
    Form.NETWORK: _LINES,
    Form.CUT_LINE: _LINES,
    Form.BULBED_LINE: rf"thermo|bulb|{_LINES}",
    Form.RINGED_LINE: rf"double arrow|{_LINES}",
    Form.ARROW: r"arrow",
    Form.DIAGONAL: r"diagonal",
    Form.CAGE: r"cage|killer|dashed|dotted",
    Form.DOT: r"dot|kropki|circle between|(separated|joined|connected) by",
    Form.NUMERAL: r"\b(x|v|xv)s?\b",
    Form.CHEVRON: r"inequalit|sign|symbol|point|[<>]",
    Form.CORNER_CIRCLE: r"circle|quad",
    Form.CIRCLE: r"circle|ring|dis[ck]",
    Form.CIRCLES: r"circle|ring",
    Form.SQUARE: r"square",
    Form.SQUARES: r"square|cells",
    Form.DIAMOND: r"diamond",
    Form.SHADED_CELL: r"cell|square|shad|column",
    Form.SHADED_AREA: r"region|area|shad|cells|box|window",
    Form.TWIN_AREAS: r"region|area|shape|clone",
    Form.OUTWARD_CELL: r"cell|fortress|max",
    Form.INWARD_CELL: r"cell|min",
}
# These forms have one usual meaning, which they keep if no sentence speaks of them.
_PLAIN_TO_SEE = Form.ARROW, Form.BULBED_LINE, Form.CAGE, Form.NUMERAL, Form.POINTING_CLUE


class Match(NamedTuple):
    cost: float
    kind: Kind
    cue: Cue
    form: Form
    sentence: Sentence | None


Chosen = list[tuple[Group, Match]]


class Reading(NamedTuple):
    fields: dict[str, Any]  # for drsolve's JSON
    missed: str


def reading_of(sketch: Sketch, keyed: Sequence[SudokuRule] = ()) -> Reading:
    """`keyed` are rules that the file states apart from its drawing."""
    sketch.check_size()
    sentences = sentences_in(sketch.prose)
    groups = groups_in(as_seen(sketch))
    said = _said(sentences)
    options = {group: sorted(_matches(group, said, sentences), key=_cost) for group in groups}
    chosen = _chosen(options)
    _drop_bulbs(chosen)
    fields = _fields_of(chosen)
    understood = {text for _, match in chosen if match.sentence for text in match.sentence.quoted}
    keyed_kinds = set(map(type, keyed))
    understood |= {text for kind, _, one in said if kind in keyed_kinds for text in one.quoted}
    for sentence in sentences:
        if _add_flags(fields, sentence):
            understood.update(sentence.quoted)
    left = [one for one in sentences if one.quoted[0] not in understood and one.says_something]
    return Reading(fields, _missed(left, groups, chosen))


def _fits(cue: Cue, sentence: Sentence) -> bool:
    return bool(re.search(cue.words, sentence.text)) and not re.search(cue.unless, sentence.text)


def _said(sentences: Sequence[Sentence]) -> list[tuple[Kind, Cue, Sentence]]:
    """Each cue with the sentences that fit it. One that fits none may go on in the next."""
    cues = [(kind, cue) for kind in RULES.values() for cue in kind.cues]
    whole = " ".join(sentence.text for sentence in sentences)
    cues = [(kind, cue) for kind, cue in cues if re.search(cue.elsewhere, whole)]
    said = []
    for sentence, following in zip_longest(sentences, sentences[1:]):
        own = [(kind, cue, sentence) for kind, cue in cues if _fits(cue, sentence)]
        if not own and following and not following.colors and sentence.says_something:
            both = sentence.followed_by(following)
            own = [(kind, cue, both) for kind, cue in cues if not cue.adds and _fits(cue, both)]
        said += own
    return said


def _chosen(options: dict[Group, list[Match]]) -> Chosen:
    """Each group takes its best match, unless that sentence fits another group far better."""
    least: dict[tuple[Kind, Sentence | None], float] = defaultdict(lambda: inf)
    for matches in options.values():
        best = [match for match in matches if not match.cue.adds][:1]
        for match in *best, *(match for match in matches if match.cue.adds):
            least[match.kind, match.sentence] = min(least[match.kind, match.sentence], match.cost)
    chosen = []
    for group, matches in options.items():
        fair = [one for one in matches if one.cost <= least[one.kind, one.sentence] + _CLOSE_ENOUGH]
        chosen += [(group, match) for match in fair if not match.cue.adds][:1]
        added = {match.cue: match for match in reversed(fair) if match.cue.adds}
        for match in added.values():
            rivals = [other for other in options if other.views.get(match.form)]
            if len(rivals) == 1 or (match.sentence and match.sentence.colors):
                chosen.append((group, match))
    return chosen


def _cost(match: Match) -> float:
    return match.cost


def _matches(
    group: Group, said: Sequence[tuple[Kind, Cue, Sentence]], sentences: Sequence[Sentence]
) -> Iterator[Match]:
    noun = _NOUNS.get(group.form, _CLUES)
    about_it = [one for one in sentences if re.search(noun, one.text)]
    # Where some sentence names its very colour, one that names none is about other marks.
    is_named = any(_color_distance(group, one.colors) < _CLOSE_ENOUGH for one in about_it)
    for kind, cue, sentence in said:
        for form in (form for form in cue.forms if group.views.get(form)):
            cost = _color_cost(group, cue, sentence, is_named)
            if not group.is_drawn:
                yield Match(0, kind, cue, form, sentence)
                continue
            cost += cue.doubt + _UNUSUAL_FORM * (form is not cue.forms[0])
            if group.form in (Form.BULBED_LINE, Form.RINGED_LINE) and form is not group.form:
                cost += _UNUSUAL_FORM
            has_noun = re.search(_NOUNS.get(form, _CLUES), sentence.text)
            if not has_noun and (form is not cue.forms[0] or about_it):
                cost += _NO_NOUN if form is cue.forms[0] else inf
            if cost < inf:
                yield Match(cost, kind, cue, form, sentence)
    if group.is_drawn and not about_it:
        yield from _by_look_alone(group, has_prose=any(one.says_something for one in sentences))


def _by_look_alone(group: Group, has_prose: bool) -> Iterator[Match]:
    for kind in RULES.values():
        for cue in kind.cues[:1]:
            if not group.views.get(form := cue.forms[0]):
                continue
            distance = _color_distance(group, cue.colors.split())
            if form in _PLAIN_TO_SEE and form is group.form and not kind.shares_key:
                yield Match(_NO_SENTENCE, kind, cue, form, None)
            elif distance < _CLOSE_ENOUGH and not has_prose:
                yield Match(_NO_SENTENCE + 1 + distance, kind, cue, form, None)


def _color_distance(group: Group, words: Sequence[str]) -> float:
    color = group.color
    return min((color.distance(word) for word in words), default=inf) if color else inf


def _color_cost(group: Group, cue: Cue, sentence: Sentence, is_named: bool) -> float:
    if group.color is None:
        return _USUAL_COLOR
    if re.search(r"(any|regardless of) colou?r", sentence.text):
        return _NO_COLOR
    if sentence.colors:
        distance = _color_distance(group, sentence.colors)
        if distance <= _FARTHEST_COLOR:
            return distance
        # The colour may be that of a ring or a label, where the form leaves no doubt.
        return 2 * _NO_COLOR if group.form in (Form.ARROW, Form.CORNER_CIRCLE) else inf
    is_usual = _color_distance(group, cue.colors.split()) < _CLOSE_ENOUGH or not cue.colors
    if is_named and not is_usual:
        return inf
    return _USUAL_COLOR if is_usual else _NO_COLOR


def _drop_bulbs(chosen: Chosen) -> None:
    """A thermometer's bulb is no circle of another rule."""
    rising = (group for group, match in chosen if match.form is Form.BULBED_LINE)
    bulbs = {bulb for group in rising for bulb in group.parts[Form.BULBED_LINE]}
    for group in {group for group, _ in chosen if group.form is Form.CIRCLE}:
        marks = zip(group.views[Form.CIRCLE], group.shapes, strict=True)
        group.views[Form.CIRCLE] = [mark for mark, shape in marks if shape not in bulbs]


def _fields_of(chosen: Chosen) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    sets: dict[
        Sentence | None, dict[str, Any]
    ] = {}  # one sentence makes one set of all its circles
    for group, match in chosen:
        for item in _items(group, match):
            if match.form is Form.CIRCLES and sets.setdefault(match.sentence, item) is not item:
                sets[match.sentence]["cells"] += item["cells"]
            else:
                fields.setdefault(match.kind.key, []).append(item)
    return fields


def _items(group: Group, match: Match) -> Iterator[Any]:
    kind, cue = match.kind, match.cue
    stated = re.search(cue.number, match.sentence.text) if match.sentence else None
    number = int(next(filter(None, stated.groups()))) if stated else None
    for mark in group.views[match.form]:
        cells = list(map(name_of, mark.cells))
        own = number if mark.number is None else mark.number
        item = kind.from_mark(cells, own, dict((*mark.fields, *cue.fields)))
        if item is not None and kind.fewest <= len(cells) <= kind.most:
            yield item


def _add_flags(fields: dict[str, Any], sentence: Sentence) -> bool:
    """Returns whether the sentence states one."""
    flags = [flag for flag, cue in FLAG_CUES.items() if _fits(cue, sentence)]
    fields |= dict.fromkeys(flags, True)
    return bool(flags)


def _missed(left: Sequence[Sentence], groups: Sequence[Group], chosen: Chosen) -> str:
    used = {part for group, match in chosen for part in group.parts.get(match.form, ())}
    taken = {group for group, _ in chosen}
    looks: Counter[str] = Counter()
    for group in groups:
        is_part = group.shapes and all(shape in used for shape in group.shapes)
        if group.is_drawn and group not in taken and not is_part:
            color = f"{group.color.name} " if group.color else ""
            looks[f"{color}{group.form}"] += max(len(group.views[group.form]), 1)
    quotes = [quote(text, 160) for text in dict.fromkeys(one.quoted[0] for one in left)]
    marks = [f"the {look}" + f" ({count} of them)" * (count > 1) for look, count in looks.items()]
    return "; ".join(listed(some, _MOST_QUOTED) for some in (quotes, marks) if some)
