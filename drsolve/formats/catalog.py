"""Every format: its name, its signs, its reader and its writer. Each is imported when needed."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib import import_module
from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Lines, Writer
from drsolve.wording import listed


class Format(NamedTuple):
    """A sign is a pattern for the start of one stripped line, in any case."""

    name: str
    reader: str  # module:function, from lines to puzzles; in syntax/, to values for objects.py
    proof: str = ""  # a sign that settles the format
    hint: str = ""  # one that makes it worth a try
    is_tentative: bool = False  # other text looks the same, so its puzzle must also make sense
    writer: str = ""  # a Writer in the kind's writers.py


class Kind(NamedTuple):
    noun: str
    example: str
    formats: tuple[Format, ...]  # the last is the most general
    sign: str = ""  # one more, that makes it worth reading another kind's input as this
    rule_finder: str = ""  # module:function, for whether a line gives a rule by its key

    @property
    def advice(self) -> str:
        return f"this form always works: {self.example}"


_JSON = Format(
    "json",
    "syntax.literals:json_values",
    proof=r"""(\[\s*)?\{\s*["']\w[^"']*["']\s*:""",
    hint=r"""\{\s*(["'}]|\w+\s*:|$)|\[\s*(\{|\]|$|["'][^"']{16})"""
    r"|\[\s*\[(?![a-z_][\w.]*\]\])\s*($|\[|[^\]]*[,\]])",
    writer="JSON",
)
_YAML = Format(
    "yaml",
    "syntax.documents:yaml_values",
    hint=r"\w[\w -]{0,40}:\s+([\[{&*]|[|>][-+]?$)|(?-i:puzzle|grid|board|givens|sudoku): +\S"
    r"|%YAML|-\s+\{\w+:"
    r"""|-\s+([\["'&]|\w+:(\s|$)|- \S+$|[^\s-]\S*$|\d+([ ,]+\d+)+$)""",
)
_XML = Format("xml", "syntax.xml_tree:xml_values", hint=r"(<\?xml[^>]*>)?<[a-z][\w:-]*(>|\s|$)")
_TOML = Format("toml", "syntax.documents:toml_values", hint=r"([a-i]|r\d\d?c\d?)\d *= *\d\d?$")
_CODE = Format(
    "code",
    "syntax.literals:assigned_values",
    hint=r"""[\w<>\[\],*: ]{1,100}=\s*(new )?([\w.\[\],]*[(!]? ?[\[{("']|$)"""
    r"|(?-i:puzzle|grid|board|givens|sudoku) *= *\S",
)
SYNTAXES = _JSON, _YAML, _XML, _TOML, _CODE
SUDOKU_HEADER = r"(?=.*[,;\t])(.*[,;\t])?\W*(puzzles?|quiz(zes)?|question|solutions?)\W*([,;\t]|$)"
_SUDOKU_CELLS = (
    r"(?=.*[2-9])(?=(.*?\.){3})([| ]*[\d.]){9}[| ]*$|(?=.*[2-9])(?=(.*?0){3})\d{9}$"
    r"|(?![#<]|//).*?[\w.*+-]{36}|[\w.*-]{16}([^\w:]|$)"  # a field with a whole puzzle in it
    r"|(?!.*[a-wyz]{2})(?!#|---$)(.*[.0_*x,;|│\t]|(\D*\d){9}|.*-)"  # cells, and no word
)
_TRIPLE = r"[^\d#%/]{0,20}(\d\d?(\.0)?[^\d./|-]{1,12}){2}\d\d?(\.0)?\D{0,3}$"
_ISS = (
    r"(?-i:(\.[A-Z][A-Za-z]*)*\.[A-Za-z]*~|\.(Anti|Strict|Global|Dutch|Disjoint|No)[A-Z][a-zV]"
    r"|\.(Or|And|Windoku)(\.|$))|\S*Interactive-Sudoku-Solver\S*[?&]q=|\S*[?&]q=\.[A-Z~%]"
)
_CAGE_LINE = (
    r".{0,24}(r\d+c\d|\b([a-z]\d\d?)+\b|\d, ?\d|\(\d\d? \d\d?\))|\d\d?( *x *\d\d?)?$"
    r"|[-+*/ ]*\d+[-+*/x :=\t]+\d[\d :=\t]*$"  # with bare numbers for cells
)
_LABELS = r"[| ]*(\w{1,3}([ ,;\t|]+|$)){4,25}$|[^\W_]{4,12}$|[a-z]{16,}[\s;:|,]+\d|[-+=]{9,}$"
_TOP_BORDER = r"[-=#+.,*\u2500-\u257f]{9,}$|1 +2 +3 +4|a +b +c +d"
_SAVED_GAME = r"SAVEFILE:\d"
_TEXT = "sudoku.text.reader:read"
_SUDOKU = (
    Format("ksudoku", "sudoku.ksudoku:read", r"(<.*)?<ksudoku"),
    Format("opensudoku", "sudoku.opensudoku:read", r"(<.*)?<opensudoku", writer="OPENSUDOKU"),
    Format("sav", "saved_game:read_sudoku", _SAVED_GAME),
    Format("iss", "sudoku.iss.reader:read", _ISS),
    *SYNTAXES,
    Format("csv", "sudoku.text.library:read_csv", hint=SUDOKU_HEADER, is_tentative=True),
    Format("cage-lines", "sudoku.typed.cage_lines:read", hint=_CAGE_LINE),
    Format("triples", "sudoku.triples:read", hint=_TRIPLE),
    Format("cages", "sudoku.typed.label_map:read", hint=_LABELS),
    Format("outlines", "sudoku.typed.outlines:read", hint=_TOP_BORDER),
    Format("fpuzzles", _JSON.reader, writer="FPUZZLES"),
    *(Format(name, _TEXT, writer=name.upper()) for name in ("line", "grid", "link", "tatham")),
    Format("sudokupad", "sudoku.sudokupad.either:read", writer="SUDOKUPAD"),
    Format("text", _TEXT, _SUDOKU_CELLS),
)
_WEBPBN = r"(<.*)?<(puzzleset\b|clues\b[^>]*\btype\b)|<puzzle\b.*\bdefaultcolor"
CLUE_HEADER = r"(?=.*[,;\t])(?=.*(row|clue|hint|,puzzle$))\"?[a-z][\w ,;\t\"#-]*$"
_NONOGRAM = (
    Format("webpbn", "nonogram.webpbn:read", _WEBPBN),
    Format("sav", "saved_game:read_nonogram", _SAVED_GAME),
    Format("olsak", "nonogram.olsak:read", r":(?!.*\[)", writer="OLSAK"),
    Format("tournament", "nonogram.tournament:read", r"\$\s*\d+[\s,;]*$"),
    Format(
        "tatham",
        "nonogram.ids:read",
        r"(\S+[#:])?\d+x\d+((:|%3A)[\d.]*(/|%2F)|#\d+$)",
        writer="TATHAM",
    ),
    Format("puzzlink", "nonogram.ids:read", r".*[?&]nonogram(_\w+)?/", writer="PUZZLINK"),
    *(one._replace(writer="XML") if one is _XML else one for one in SYNTAXES),
    Format("csv", "syntax.tables:csv_values", hint=CLUE_HEADER, is_tentative=True),
    Format("sections", "syntax.tables:section_values", hint=r"\[[a-z][\w ]*\]$", is_tentative=True),
    Format("non", "nonogram.non:read", writer="NON"),
    Format("rosetta", "nonogram.rosetta:read"),
    *(Format(name, "nonogram.lists.reader:read") for name in ("nin", "mk", "cwd", "keen")),
    Format("text", "nonogram.lists.reader:read_any"),
)
_GRAPH = Format("col", "dimacs:read_graph", r"p\s+(edges?|col)\s+\d")
_FORMULA = Format("cnf", "dimacs:read_formula", r"p\s+\w*cnf\+?\s+\d")
_CLUE = r"\d{1,3}(( +|, *|\t)\d{1,3}){0,2}$|(rows|col(umn)?s)\b"
KINDS = {
    "sudoku": Kind(
        "Sudoku",
        "1..4.4.2.1.34.2., the cells by rows with . for a blank",
        _SUDOKU,
        rule_finder="sudoku.rule_fields:states_a_rule",
    ),
    "nonogram": Kind("nonogram", '{"rows": [[2], [1]], "columns": [[1], [2]]}', _NONOGRAM, _CLUE),
    "tetravex": Kind(
        "TetraVex puzzle", "1 2 3 4, a tile a line", (Format("text", "tetravex:read"),)
    ),
    "color": Kind("DIMACS graph", "p edge 2 1, then e 1 2", (_GRAPH,)),
    "sat": Kind("DIMACS formula", "p cnf 2 1, then 1 -2 0", (_FORMULA,)),
}


def format_names(kind: str, to_write: bool = False) -> list[str]:
    return [entry.name for entry in KINDS[kind].formats if entry.writer or not to_write]


def reader_of(kind: str, entry: Format) -> Callable[[Lines, Hints], Iterator[Item]]:
    if not entry.reader.startswith("syntax"):
        return load(entry.reader)
    return partial(load("records:read"), load(entry.reader), load(f"{kind}.objects:puzzles_in"))


@cache
def load(name: str) -> Any:
    module, member = name.split(":")
    return getattr(import_module(f"drsolve.formats.{module}"), member)


def states_a_rule(kind: str, text: str) -> bool:
    finder = KINDS[kind].rule_finder
    return bool(finder) and load(finder)(text)


def writer_of(kind: str, name: str) -> tuple[Writer, Callable[[Any], str]]:
    """With a function that writes one puzzle, or refuses it for what the format cannot hold."""
    names = {entry.name: entry.writer for entry in KINDS[kind].formats if entry.writer}
    if name not in names:
        raise InputError(f"a {KINDS[kind].noun} can be written as {listed(list(names), word='or')}")
    writer, fields_of, plain = (
        load(f"{kind}.writers:{one}") for one in (names[name], "fields_of", "PLAIN")
    )

    def write(puzzle: Any) -> str:
        fields = fields_of(puzzle)
        if writer.holds is not None and (
            lost := [f'"{key}"' for key in fields if key not in (*plain, *writer.holds)]
        ):
            raise InputError(f"{name} cannot hold its {listed(lost)}")
        return writer.write(puzzle, fields)

    return writer, write


def as_line(kind: str, puzzle: Any) -> str:
    """In the simplest format that holds all of it on one line."""
    fields_of, plain = load(f"{kind}.writers:fields_of"), load(f"{kind}.writers:PLAIN")
    is_plain_sudoku = kind == "sudoku" and fields_of(puzzle).keys() <= set(plain)
    return writer_of(kind, "line" if is_plain_sudoku else "json")[1](puzzle)
