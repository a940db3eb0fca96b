"""The keywords that the public functions share, typed so that an editor completes them."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from drsolve.errors import InputError
from drsolve.formats import Hints, box_shape
from drsolve.solver.options import Options


class SolveOptions(TypedDict, total=False):
    """The command line's options, with `_` for `-`."""

    method: Literal["auto", "dr", "dr-proj", "cyclic", "averaged", "alternating", "search"]
    model: Literal["binary", "integer"]
    max_iter: int | None
    restarts: int | None
    timeout: float
    seed: int
    jobs: int | None
    no_presolve: bool
    no_sat: bool
    unique: bool
    count: int | None
    all: bool
    grade: bool
    rate: bool
    candidates: bool
    needless: bool


class VariantOptions(TypedDict, total=False):
    """A Sudoku's further rules."""

    diagonals: bool
    windoku: bool
    disjoint: bool
    anti_knight: bool
    anti_king: bool
    non_consecutive: bool
    no_boxes: bool


class ReadOptions(VariantOptions, total=False):
    """What the input cannot say of itself."""

    input_format: str | None
    transpose: bool
    alphabet: str | None
    box: tuple[int, int] | str | None


def options_from(keywords: Mapping[str, Any]) -> Options:
    _check_names(keywords, SolveOptions)
    return Options(**keywords)


def hints_from(keywords: Mapping[str, Any]) -> Hints:
    _check_names(keywords, ReadOptions)
    flags: dict[str, Any] = dict(keywords)
    names = flags.pop("input_format", None), flags.pop("alphabet", None)
    if not all(isinstance(name, str | None) for name in names):
        raise InputError("alphabet and input_format must be strings")
    box = box_shape(flags.pop("box", None))
    flags = {name: bool(value) for name, value in flags.items()}
    return Hints(*names, box).updated(**flags)


def _check_names(keywords: Mapping[str, Any], known: type) -> None:
    for name in keywords:
        if name not in known.__annotations__:
            choices = ", ".join(known.__annotations__)
            raise InputError(f"there is no option {name!r}; choose from {choices}")
