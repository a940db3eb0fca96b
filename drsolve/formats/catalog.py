"""Every format: its name, its reader and its signs. A reader is imported only when it is needed."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from drsolve.formats import signatures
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
    proofs: tuple[signatures.Sign, ...] = ()  # a line that settles the format
    hints: tuple[signatures.Sign, ...] = ()  # a line that makes it worth a try


_SYNTAXES = (
    Format(
        "json",
        "syntax.literals:json_values",
        proofs=(signatures.opens_json_object,),
        hints=(signatures.opens_bracketed_value,),
    ),
    Format("yaml", "syntax.documents:yaml_values", hints=(signatures.is_yaml_structure,)),
    Format("xml", "syntax.xml_tree:xml_values", hints=(signatures.opens_element,)),
    Format("toml", "syntax.documents:toml_values", hints=(signatures.sets_cell,)),
    Format("code", "syntax.literals:assigned_values", hints=(signatures.is_assignment,)),
)
# The last format of each kind is its most general.
FORMATS = {
    "sudoku": (
        Format("ksudoku", "sudoku.ksudoku:read", (signatures.opens_ksudoku,)),
        Format("opensudoku", "sudoku.opensudoku:read", (signatures.opens_opensudoku,)),
        *_SYNTAXES,
        Format("triples", "sudoku.triples:read", hints=(signatures.is_triple,)),
        Format(
            "text",
            "sudoku.text.reader:read",
            (signatures.is_sudoku_line, signatures.has_sudoku_cells),
        ),
    ),
    "nonogram": (
        Format("webpbn", "nonogram.webpbn:read", (signatures.opens_webpbn,)),
        Format("olsak", "nonogram.olsak:read", (signatures.opens_olsak_group,)),
        Format("tournament", "nonogram.tournament:read", (signatures.opens_tournament_puzzle,)),
        Format("tatham", "nonogram.ids:read", (signatures.is_pattern_id,)),
        Format("puzzlink", "nonogram.ids:read", (signatures.is_nonogram_link,)),
        *_SYNTAXES,
        Format("non", "nonogram.non:read"),
        Format("rosetta", "nonogram.rosetta:read"),
        *(Format(name, "nonogram.lists.reader:read") for name in ("nin", "mk", "cwd", "keen")),
        Format("text", "nonogram.text:read"),
    ),
    "tetravex": (Format("text", "tetravex:read"),),
    "color": (Format("col", "dimacs:read_graph", (signatures.is_graph_problem,)),),
    "sat": (Format("cnf", "dimacs:read_formula", (signatures.is_formula_problem,)),),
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
