"""Every format: its name, its reader and its signs. A reader is imported only when it is needed."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from drsolve.formats import signs
from drsolve.formats.items import Hints, Item, Lines

KINDS = {
    "sudoku": "Sudoku",
    "nonogram": "nonogram",
    "tetravex": "TetraVex puzzle",
    "color": "DIMACS graph",
    "sat": "DIMACS formula",
}


class Format(NamedTuple):
    name: str
    reader: str  # module:function, from lines to puzzles; in syntax/, to values for objects.py
    proofs: tuple[signs.Sign, ...] = ()  # a line that settles the format
    hints: tuple[signs.Sign, ...] = ()  # a line that makes it worth a try


_SYNTAXES = (
    Format(
        "json",
        "syntax.literals:json_values",
        proofs=(signs.opens_json_object,),
        hints=(signs.opens_bracketed_value,),
    ),
    Format("yaml", "syntax.documents:yaml_values", hints=(signs.is_yaml_structure,)),
    Format("xml", "syntax.xml_tree:xml_values", hints=(signs.opens_element,)),
    Format("toml", "syntax.documents:toml_values", hints=(signs.sets_cell,)),
    Format("code", "syntax.literals:assigned_values", hints=(signs.is_assignment,)),
)
# The last format of each kind is its most general.
FORMATS = {
    "sudoku": (
        Format("ksudoku", "sudoku.ksudoku:read", (signs.opens_ksudoku,)),
        Format("opensudoku", "sudoku.opensudoku:read", (signs.opens_opensudoku,)),
        *_SYNTAXES,
        Format("triples", "sudoku.triples:read", hints=(signs.is_triple,)),
        Format("text", "sudoku.text.reader:read", (signs.is_sudoku_line, signs.has_sudoku_cells)),
    ),
    "nonogram": (
        Format("webpbn", "nonogram.webpbn:read", (signs.opens_webpbn,)),
        Format("olsak", "nonogram.olsak:read", (signs.opens_olsak_group,)),
        Format("tournament", "nonogram.tournament:read", (signs.opens_tournament_puzzle,)),
        Format("tatham", "nonogram.ids:read", (signs.is_pattern_id,)),
        Format("puzzlink", "nonogram.ids:read", (signs.is_nonogram_link,)),
        *_SYNTAXES,
        Format("non", "nonogram.non:read"),
        Format("rosetta", "nonogram.rosetta:read"),
        *(Format(name, "nonogram.lists.reader:read") for name in ("nin", "mk", "cwd", "keen")),
        Format("text", "nonogram.text:read"),
    ),
    "tetravex": (Format("text", "tetravex:read"),),
    "color": (Format("col", "dimacs:read_graph", (signs.is_graph_problem,)),),
    "sat": (Format("cnf", "dimacs:read_formula", (signs.is_formula_problem,)),),
}


def format_names(kind: str) -> list[str]:
    return [entry.name for entry in FORMATS[kind]]


def reader_of(kind: str, entry: Format) -> Callable[[Lines, Hints], Iterator[Item]]:
    if entry not in _SYNTAXES:
        return _load(entry.reader)
    return partial(
        _load("structured:read"), _load(entry.reader), _load(f"{kind}.objects:puzzles_in")
    )


def _load(name: str) -> Any:
    module, function = name.split(":")
    return getattr(import_module(f"drsolve.formats.{module}"), function)
