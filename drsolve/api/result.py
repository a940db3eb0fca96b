"""The result that programs get. The solver's own knows nothing of how it is shown."""

from dataclasses import fields
from operator import attrgetter
from typing import Self

from drsolve.solver import result as plain

_values = attrgetter(*(field.name for field in fields(plain.Result)))


class Result(plain.Result):
    """The fields of an output record, which `docs/output.md` describes. It prints as a board."""

    __slots__ = ()

    @classmethod
    def _of(cls, result: plain.Result) -> Self:
        shown = cls(*_values(result))
        shown.puzzle = result.puzzle
        return shown

    def __str__(self) -> str:
        from drsolve.display.results import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from drsolve.display.results import as_html

        return as_html(self)
