"""One step, as a program or a person is told it."""

from dataclasses import dataclass, field

from drsolve.hints.move import Move
from drsolve.puzzles.drawing import Candidate
from drsolve.wording import cell_name

Entry = tuple[str, int]  # a cell's name and a value
End = tuple[str | list[str], int]  # of a link: the same, or with several cells


@dataclass
class Step:
    """The fields of its record, which `docs/hints.md` describes, and its text by sentences."""

    technique: str | None
    rating: float | None
    place: list[Entry]
    remove: list[Entry]
    because: list[str]
    sentences: list[str] = field(repr=False)
    where: str = ""
    links: list[tuple[End, End, str]] = field(default_factory=list)

    @property
    def name(self) -> str:
        if self.technique is None:
            return "Where to look"
        return self.technique[0].upper() + self.technique[1:]

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


def step_of(move: Move) -> Step:
    return Step(
        technique=move.technique,
        rating=move.rating,
        place=list(map(_entry, move.placed)),
        remove=list(map(_entry, move.removed)),
        because=[place.name for place in move.cited],
        sentences=move.sentences,
        where=move.where,
        links=[
            (_end(one), _end(other), "strong" if is_strong else "weak")
            for one, other, is_strong in move.links
        ],
    )


def _entry(candidate: Candidate) -> Entry:
    row, column, value = candidate
    return cell_name(row, column), value


def _end(node: tuple[Candidate, ...]) -> End:
    if len(node) == 1:
        return _entry(node[0])
    return [cell_name(row, column) for row, column, _ in node], node[0].value
