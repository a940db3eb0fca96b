"""`drsolve.save_puzzles`."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from drsolve.api.converting import kind_of, name_of
from drsolve.api.sources import Remark
from drsolve.api.vetting import Vetter, flaw_of, warn
from drsolve.errors import InputError
from drsolve.files import check_writable
from drsolve.making.options import MOST_ON_A_PAGE, PICTURES, check_choice, length_from, paper_from
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.unreadable import Unreadable
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Pipeline, results_in
from drsolve.solver.result import Result
from drsolve.wording import listed

if TYPE_CHECKING:
    from drsolve.figures.printing import Item, Printed, Style

_MOST_PUZZLES, _LAST_NUMBER = 10_000, 1_000_000


def save_puzzles(
    puzzles: Puzzle | Iterable[Puzzle],
    path: str | os.PathLike[str],
    *,
    answers: bool = False,
    paper: str = "a4",
    per_page: int | None = None,
    title: str | None = None,
    jobs: int | None = None,
    timeout: float = 60.0,
    gutter: str = "0",
    first_number: int = 1,
    first_page: int = 1,
    answers_per_page: int | None = None,
) -> None:
    """Lay out Sudokus or nonograms as a book. A PDF takes any number; PNG and SVG, one page.

    Each is judged, for its grade and its answer, and one that is not sound gets a warning.
    """
    every = [puzzles] if isinstance(puzzles, Puzzle) else puzzles
    book = Book(
        path=Path(path),
        answers=answers,
        paper=paper,
        per_page=per_page,
        title=title or "",
        jobs=jobs,
        timeout=timeout,
        gutter=gutter,
        first_number=first_number,
        first_page=first_page,
        answers_per_page=answers_per_page,
    )
    check_writable(book.path)
    book.write((one for one in every if kind_of(one)), warn)


@dataclass
class Book:
    path: Path
    answers: bool
    paper: str
    per_page: int | None
    title: str
    jobs: int | None
    timeout: float
    gutter: str
    first_number: int
    first_page: int
    answers_per_page: int | None

    def __post_init__(self) -> None:
        check_choice("the file's ending", self.path.suffix.lower(), PICTURES)
        if length_from(self.gutter, "the gutter") > paper_from(self.paper).real / 4:
            raise InputError("the gutter may be at most a quarter of the paper's width")
        if not isinstance(self.title, str):
            raise InputError("title must be a string")
        for name, most in {
            "per_page": MOST_ON_A_PAGE,
            "answers_per_page": MOST_ON_A_PAGE,
            "first_number": _LAST_NUMBER,
            "first_page": _LAST_NUMBER,
        }.items():
            number = getattr(self, name)
            if number is None and name.endswith("per_page"):
                continue
            if not (isinstance(number, Integral) and 1 <= int(number) <= most):
                raise InputError(f"{name} must be from 1 to {most:,}")

    def write(
        self,
        items: Iterable[Any],
        tell: Callable[[Remark], None],
        progress: Callable[[int, None], None] = lambda *_: None,
    ) -> bool:
        """Returns whether every puzzle is sound."""
        from drsolve.figures.printing import Item, save_book

        kept, is_sound = list[Item](), True
        for puzzle, result in self._judged(items, tell, lambda: progress(len(kept), None)):
            grade = result.grade or ""
            if flaw := flaw_of(result):
                number = self.first_number + len(kept)
                tell(Remark(f"{name_of(puzzle)}, printed as No. {number}, {flaw}"))
                grade, is_sound = "", False
            kept.append(Item(puzzle, grade, result.solution if self.answers else None))
            if len(kept) > _MOST_PUZZLES:
                raise InputError(f"a book has at most {_MOST_PUZZLES:,} puzzles")
        if not kept:
            raise InputError("there is no puzzle to draw")
        printed = save_book(kept, self.path, self._style())
        for shortcoming in self._shortcomings(kept, printed):
            tell(Remark(shortcoming))
        return is_sound

    def _style(self) -> "Style":
        from drsolve.figures.printing import Style

        return Style(
            size=paper_from(self.paper),
            gutter=length_from(self.gutter, "the gutter"),
            title=self.title,
            per_page=self.per_page,
            answers_per_page=self.answers_per_page,
            first_number=int(self.first_number),
            first_page=int(self.first_page),
        )

    def _shortcomings(self, kept: "list[Item]", printed: "Printed") -> Iterator[str]:
        from drsolve.figures.fonts import can_set

        titles = self.title, *(item.puzzle.title or "" for item in kept)
        if odd := next((title for title in titles if not can_set(title)), None):
            yield f"some letters of {odd[:60]!r} cannot be set, and print as boxes or backwards"
        if printed.cramped:
            is_crowded = (self.per_page or 1) > 1
            advice = "a lower --per-page" if is_crowded else "larger paper, or enlarge it"
            yield f"No. {listed(printed.cramped, 5)} may be too small to read; try {advice}"
        remedy = "a .pdf takes them all"
        if printed.drawn < len(kept):
            yield f"{self.path} has only the first {printed.drawn} of {len(kept):,}; {remedy}"
        elif self.answers and self.path.suffix.lower() != ".pdf":
            yield f"{self.path} has only the first page; {remedy}"

    def _judged(
        self, items: Iterable[Any], tell: Callable[[Remark], None], on_wait: Callable[[], None]
    ) -> Iterator[tuple[Any, Result]]:
        options = Options(
            unique=True, grade=True, jobs=self.jobs, timeout=self.timeout, explain=False
        )
        vetter = Vetter(tell)
        with closing(Pipeline(options).run(items, on_wait)) as stream:
            for item in stream:
                if isinstance(item, Remark):
                    vetter.tell(item)
                for result in results_in(item):
                    if isinstance(result.puzzle, Unreadable):
                        tell(Remark(result.puzzle.cause, fatal=True))
                    elif result.puzzle:
                        vetter.vet(result.puzzle, result)
                        yield result.puzzle, result
