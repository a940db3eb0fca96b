"""The rules that a drawing most likely has, and what in it was not understood."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from drsolve.flags import FLAGS
from drsolve.formats.items import quote
from drsolve.formats.sudoku.drawings.choosing import Choice, chosen_from, options_for
from drsolve.formats.sudoku.drawings.costs import CLOSE_ENOUGH, Match, color_distance
from drsolve.formats.sudoku.drawings.marks import groups_in
from drsolve.formats.sudoku.drawings.marks.outlines import as_seen
from drsolve.formats.sudoku.drawings.meanings import OF_RULES, Entry
from drsolve.formats.sudoku.drawings.phrases.unmarked import BOXES_REPEAT
from drsolve.formats.sudoku.drawings.prose import Sentence, sentences_in
from drsolve.formats.sudoku.drawings.riders import with_riders
from drsolve.formats.sudoku.drawings.sketch import Group, Sketch, cell_at, name_of
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.wording import listed

_MOST_QUOTED, _LONGEST_QUOTE = 6, 160
_SETS = Form.CIRCLES, Form.SQUARES, Form.DIAMONDS
_OF_SOME_CELLS = r"line|circle|cage|arrow|\bsum|consecutive|shaded|\bdot|parity|at least|except"
# How a setter's prose states a flag.
_FLAG_CUES = {
    key: Cue((Form.NONE,), flag.words, unless=_OF_SOME_CELLS)
    for key, flag in FLAGS.items()
    if flag.words
}


class Reading(NamedTuple):
    fields: dict[str, Any]  # for drsolve's JSON
    missed: str


def reading_of(sketch: Sketch, keyed: Sequence[SudokuRule] = ()) -> Reading:
    """`keyed` are rules that the file states apart from its drawing."""
    sketch.check_size()
    sketch = as_seen(sketch)
    sentences = sentences_in(sketch.prose)
    groups = groups_in(sketch)
    spoken_for = _about(keyed, sentences)
    options = options_for(groups, sentences, sketch)
    options = [option for option in options if not _is_misplaced(option.match, spoken_for)]
    chosen = _with_sets_joined(_without_bulbs(chosen_from(options)))
    chosen = with_riders(chosen, options, sentences)

    fields: dict[str, Any] = {}
    for choice in chosen:
        for key, item in _with_looks(choice):
            fields.setdefault(key, []).append(item)
    understood = [choice.match.sentence for choice in chosen if choice.match.sentence]
    understood += spoken_for
    phrased = {choice.match.sentence for choice in chosen if choice.match.meaning.kind is None}
    for sentence in sentences:
        if sentence not in phrased and (flags := _flags_in(sentence, sketch)):
            fields |= dict.fromkeys(flags, True)
            understood.append(sentence)
    if not keyed and any(sentence.has(BOXES_REPEAT) for sentence in understood):
        fields["boxes"] = False
    missed = _sentences_missed(sentences, understood), _marks_missed(groups, chosen)
    return Reading(fields, "; ".join(filter(None, missed)))


def _is_misplaced(match: Match, spoken_for: Sequence[Sentence]) -> bool:
    """A sentence about a keyed rule says nothing of marks that are not quite its colour."""
    if not (match.group.is_drawn and match.sentence and match.sentence in spoken_for):
        return False
    colors = match.sentence.colors
    return bool(colors) and color_distance(match.group, colors) > CLOSE_ENOUGH


def _without_bulbs(chosen: Sequence[Choice]) -> list[Choice]:
    """A thermometer's bulb is no circle of another rule."""
    rising = (choice.match for choice in chosen if choice.match.form is Form.BULBED_LINE)
    bulbs = {bulb for match in rising for bulb in match.group.parts[Form.BULBED_LINE]}
    kept = []
    for choice in chosen:
        if choice.match.form is Form.CIRCLE and choice.entries:
            own = {cell_at(one.centre) for one in choice.match.group.shapes if one not in bulbs}
            choice = choice.on([mark for mark in choice.scene.marks if mark.cells[0] in own])
        kept.append(choice)
    return kept


def _with_sets_joined(chosen: Sequence[Choice]) -> list[Choice]:
    """One sentence makes one set of all its circles, even if they differ in colour."""
    joined = []
    for choice in chosen:
        if choice.match.form in _SETS and choice.entries:
            sets = (one for one in chosen if one.match.form in _SETS and one.claim == choice.claim)
            cells = sorted({cell for one in sets for cell in one.scene.marks[0].cells})
            choice = choice.on([choice.scene.marks[0]._replace(cells=tuple(cells))])
        joined.append(choice)
    return joined


def _with_looks(choice: Choice) -> Iterator[Entry]:
    """A custom rule that follows a line keeps its colour and its sentence, for printing."""
    group, sentence = choice.match.group, choice.match.sentence
    lines = [list(map(name_of, mark.cells)) for mark in group.views.get(Form.LINE, ())]
    for key, item in choice.entries:
        if key == "custom" and group.color and sentence and item.get("cells") in lines:
            item = item | {
                "color": group.color.as_pale_code,
                "says": ". ".join(sentence.quoted) + ".",
            }
        yield Entry(key, item)


def _about(keyed: Sequence[SudokuRule], sentences: Iterable[Sentence]) -> list[Sentence]:
    kinds = set(map(type, keyed))
    meanings = [meaning for meaning in OF_RULES if meaning.kind in kinds]
    return [one for one in sentences if any(one.fits(meaning.cue) for meaning in meanings)]


def _flags_in(sentence: Sentence, sketch: Sketch) -> list[str]:
    if sentence.is_example or sentence.speaks_of_the_hidden:
        return []
    has_boxes = len(set(sketch.boxes.values())) == sketch.order
    cues = {flag: cue for flag, cue in _FLAG_CUES.items() if has_boxes or flag != "disjoint"}
    return [flag for flag, cue in cues.items() if sentence.fits(cue)]


def _sentences_missed(sentences: Iterable[Sentence], understood: Iterable[Sentence]) -> str:
    known = {text for sentence in understood for text in sentence.quoted}
    left = dict.fromkeys(one.quoted[0] for one in sentences if one.says_something)
    quotes = [quote(text, _LONGEST_QUOTE) for text in left if text not in known]
    return listed(quotes, _MOST_QUOTED) if quotes else ""


def _marks_missed(groups: Iterable[Group], chosen: Sequence[Choice]) -> str:
    matches = [choice.match for choice in chosen]
    taken = {match.group for match in matches}
    parts = {part for match in matches for part in match.group.parts.get(match.form, ())}
    looks: Counter[str] = Counter()
    for group in groups:
        is_part = bool(group.shapes) and parts.issuperset(group.shapes)
        if group.is_drawn and group not in taken and not is_part:
            look = f"{group.color.name} {group.form}" if group.color else str(group.form)
            looks[look] += len(group.views[group.form])
    names = [_counted(look, count) for look, count in looks.items()]
    return listed(names, _MOST_QUOTED) if names else ""


def _counted(look: str, count: int) -> str:
    return f"the {look} ({count} of them)" if count > 1 else f"the {look}"
