"""Every example and limit of docs/formats.md."""

import gzip
import io
import json
import re
import warnings

import pytest
from PIL import Image

import drsolve
from tests.support import ROOT, SMALL, records, run

PAGE = (ROOT / "docs/formats.md").read_text()
PICTURE = [[1, 1], [0, 1]]


def table(header):
    """The rows of every table with this header."""
    bodies = re.findall(rf"^\| {re.escape(header)} \|\n.*\n((?:\|.*\n)+)", PAGE, re.M)
    return [
        [cell.strip() for cell in row[1:-1].split("|")]
        for body in bodies
        for row in body.splitlines()
    ]


def examples(header):
    return [
        (row[0].strip("`"), example.replace("⏎", "\n"))
        for row in table(header)
        for example in re.findall(r"`(.*?)`", row[-1])
    ]


def read(text, kind, **options):
    with warnings.catch_warnings(action="ignore"):
        (puzzle,) = drsolve.read(io.StringIO(text), kind, **options)
    return puzzle


@pytest.mark.parametrize(
    ("name", "text"), examples("Name | Form | Example") + examples("Name | Order | Example")
)
@pytest.mark.parametrize("is_named", [False, True])
def test_a_format(name, text, is_named):
    kind = "sudoku" if "4" in text else "nonogram"
    puzzle = read(text, kind, input_format=name if is_named else None)
    if name == "triples":
        assert drsolve.to_text(puzzle) == "1..4......4".ljust(80, ".") + "2"
    elif kind == "sudoku":
        assert puzzle == read(SMALL, kind)
    else:
        assert drsolve.solve(puzzle).solution.tolist() == PICTURE


@pytest.mark.parametrize(("form", "text"), examples("A grid is | Example"))
def test_a_grid(form, text):
    expected = SMALL if "flat list" in form else "...2" + "." * 77
    assert drsolve.to_text(read(text, "sudoku")) == expected


# Where each example in the table of clue lists stands, in a puzzle whose picture is an H.
ROWS, COLUMNS = "1 1\n3\n1 1", "3\n1\n3"
H = [[1, 0, 1], [1, 1, 1], [1, 0, 1]]
AS_A_PART = {
    "6 5": f"3 3\n{ROWS}\n{COLUMNS}",
    "6x5": f"3x3\n{ROWS}\n{COLUMNS}",
    "width 6": f"width 3\nheight 3\n{ROWS}\n{COLUMNS}",
    "---": f"{ROWS}\n---\n{COLUMNS}",
    "Rows:": f"Columns:\n{COLUMNS}\nRows:\n{ROWS}",
    "# columns": f"# columns\n{COLUMNS}\n# rows\n{ROWS}",
    "121": f"{ROWS.replace(' ', '')}\n\n{COLUMNS}",
}


@pytest.mark.parametrize(("part", "text"), examples("Part | May be"))
def test_a_part_of_a_clue_list(part, text):
    assert drsolve.solve(read(AS_A_PART.get(text, text), "nonogram")).solution.tolist() == H


@pytest.mark.parametrize(
    ("name", "symbols"),
    [
        ("0-F", "0123456789ABCDEF"),
        ("1-G", "123456789ABCDEFG"),
        ("1-P", "123456789ABCDEFGHIJKLMNOP"),
        ("A-P", "ABCDEFGHIJKLMNOP"),
        ("A-Y", "ABCDEFGHIJKLMNOPQRSTUVWXY"),
        ("numbers", [str(n) for n in range(1, 17)]),
        ("WORD", "WORD"),
    ],
)
def test_an_alphabet(name, symbols):
    assert name in dict(map(reversed, examples("Symbols above 9x9 | Taken when | `--alphabet`")))
    n = len(symbols)
    rows = [symbols[::-1], *["." * n] * (n - 1)]
    text = "\n".join(map(("," * (name == "numbers")).join, rows))
    for alphabet in [name] + [None] * (n > 9):
        assert list(read(text, "sudoku", alphabet=alphabet).givens[:n]) == list(range(n, 0, -1))


@pytest.mark.parametrize("row", table("Key | Value"), ids=lambda row: row[0])
def test_given_cells(row):
    for key in re.findall(r"`(\w+)`", row[0]):
        cells = [-1, 0, 0, 0] if key == "content" else [[0, None], [None, None]]
        fields = {"rows": [[1], [1]], "columns": [[1], [1]], key: cells}
        assert read(json.dumps(fields), "nonogram").givens == ((0, -1), (-1, -1))


AROUND_COLOURS = {
    "json": '{{{0}, "rows": [{1}], "columns": [[[1, "red"]], [[1, "red"]], [[1, 2]]]}}',
    "non": "width 3\nheight 1\n{0}\nrows\n{1}\ncolumns\n1r\n1r\n1b",
    "non` (Nonny)": "width 3\nheight 1\n{0}\nrows\n{1}\n\ncolumns\nred 1\nred 1\nblue 1",
    "toml` (nonogrid)": '[clues]\nrows = "{1}"\ncolumns = "1r, 1r, 1b"\n{0}',
    "text": "{0}\nrows\n{1}\ncolumns\n1:r\n1:r\n1:b",
    "webpbn": '<puzzleset><puzzle>{0}<clues type="rows"><line>{1}<count>1</count></line></clues>'
    '<clues type="columns">' + '<line><count color="red">1</count></line>' * 2 + "<line><count>1"
    "</count></line></clues></puzzle></puzzleset>",
    "olsak": "{0}\n:\n{1}\n:\n1r\n1r\n1b\n:",
}


@pytest.mark.parametrize("row", table("Format | Declaration | Clue"), ids=lambda row: row[0])
def test_colours(row):
    declared, clue = (re.search("`(.*?)`", cell)[1].replace("⏎", "\n") for cell in row[1:])
    puzzle = read(AROUND_COLOURS[row[0].strip("`")].format(declared, clue), "nonogram")
    ((red, again, other),) = drsolve.solve(puzzle).solution.tolist()
    assert red == again != other
    assert bytes.fromhex(puzzle.palette[red - 1].rgb[1:]) > b"\xcc\0\0"


@pytest.mark.parametrize(("command", "text"), examples("Command | Form | Example"))
def test_another_command(command, text):
    if command == "clues":
        command, text = "nonogram", run("clues", "-", stdin=text).stdout
    (record,) = records(command, *["-k", 2] * (command == "color"), stdin=text)
    assert record["status"] == "solved"
    assert command != "nonogram" or record["solution"] == PICTURE


def test_what_each_writer_holds():
    sudoku, nonogram = {"grid": SMALL}, {"rows": [[1], [1]], "columns": [[1], [1]]}
    coloured = [[[1, 1]], [[1, 2]]]
    more = {
        "diagonals": (sudoku | {"diagonals": True}, "json fpuzzles link sudokupad tatham"),
        "thermometer": (
            sudoku | {"thermometers": [["r1c1", "r1c2"]]},
            "json fpuzzles link sudokupad",
        ),
        "colours": ({"rows": coloured, "columns": coloured}, "json non xml olsak"),
        "givens": (nonogram | {"givens": ["#?", "??"]}, "json non xml tatham"),
    }
    for fields, holders in more.values():
        kind = "sudoku" if "grid" in fields else "nonogram"
        rows = [row[1] for row in table("Kind | `--to` | Holds") if kind in row[0]]
        for to in re.findall(r"`(\w+)`", " ".join(rows)):
            done = run("convert", kind, "--to", to, stdin=json.dumps(fields))
            assert done.returncode == (0 if to in holders.split() else 2), (to, fields)


def png(width, height):
    Image.new("1", (width, height)).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def coloured(side, colors):
    clues = [[[1, min(n + 1, colors)]] for n in range(side)]
    return json.dumps({"rows": clues, "columns": clues})


def graph(vertices, edges):
    lines = (f"e {n // 1000 + 1} {n % 1000 + 1001}\n" for n in range(edges))
    return f"p edge {vertices} {edges}\n" + "".join(lines)


# A command and its input, for one more than the limit.
BEYOND = {
    "Symbols of a Sudoku": lambda n: ("sudoku", json.dumps([[0] * (n + 1)] * (n + 1))),
    "Cells of a Sudoku": lambda n: (
        "sudoku",
        json.dumps({"grid": [[0] * 64] * 65, "custom_units": [["r1c1", "r1c2", "r1c3", "r1c4"]]}),
    ),
    "Side of a nonogram": lambda n: ("nonogram", coloured(n, 1)),
    "Colours of a nonogram": lambda n: ("nonogram", coloured(n, n)),
    "Its cells times": lambda n: ("nonogram", coloured(895, 5)),
    "Pixels": lambda n: ("clues --size 9", png(8000, n // 8000 + 1)),
    "Megabytes": lambda n: ("clues", png(1, 1).ljust(n * 2**20)),
    "Queens": lambda n: (f"queens {n}", ""),
    "Side of a TetraVex": lambda n: ("tetravex", "1 1 1 1\n" * n**2),
    "Vertices": lambda n: ("color -k 2", graph(n, 1)),
    "Edges": lambda n: ("color -k 2", graph(2000, n)),
    "Colours of a graph": lambda n: (f"color -k {n}", graph(2000, 1)),
    "[Entries]": lambda n: ("color -k 1000 --no-presolve", graph(n // 1000 + 1, 1)),
    "Variables of a formula": lambda n: ("sat", f"p cnf {n} 1\n1 0"),
    "Literals": lambda n: ("sat", f"p cnf 3 {n // 3 + 1}\n" + "1 2 3 0\n" * (n // 3 + 1)),
    "Characters in a line": lambda n: ("sudoku", "1" * n),
    "Characters in any": lambda n: ("nonogram", '{"rows": "' + "1" * n + '"}'),
    "Characters of TOML": lambda n: ("nonogram", "rows:\n" + "- [1, 2]\n" * (n // 8)),
    "Characters in a value": lambda n: ("nonogram", "{'rows': [" + "[1]," * (n // 4) + "]}"),
    "Lines of triples": lambda n: ("sudoku --input-format triples", "1 1 1\n" * n),
    "Lines of a JSON": lambda n: ("nonogram", '{"rows": [\n' + "1,\n" * n + "1]}"),
    "Lists and objects": lambda n: ("nonogram", '{"rows": [' + "[]," * n + "[]]}"),
    "Levels": lambda n: ("sudoku", "<a>" * n + f"<grid>{SMALL}</grid>" + "</a>" * n),
    "XML elements": lambda n: ("sudoku", "<a>" + "<b/>" * n + "</a>"),
    "Bytes that gzip": lambda n: ("sudoku", gzip.compress((b" " * 9999 + b"\n") * (n // 9000))),
    "Puzzles in a book": lambda n: ("print sudoku --output a.pdf", f"{SMALL}\n" * n),
}


@pytest.mark.parametrize(("what", "stated"), table("What | Limit"))
def test_a_limit(what, stated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    limit = int(stated.replace(",", ""))
    if what == "Variables of `solve_groups`":
        with pytest.raises(drsolve.InputError, match=stated):
            drsolve.solve_groups(limit + 1)
        return
    (make,) = (make for start, make in BEYOND.items() if what.startswith(start))
    command, data = make(limit + 1)
    (tmp_path / "input").write_bytes(data if isinstance(data, bytes) else data.encode())
    done = run(*command.split(), *["input"] * bool(data))
    assert done.returncode == 2
    assert re.search(rf"(?<![\d,])({stated}|{limit})(?!,?\d)", done.stderr), done.stderr


def test_json_is_searched_as_deep_as_stated():
    levels = int(re.search(r"JSON is searched to (\d+) levels", PAGE)[1])
    text = '{"a": ' * (levels - 1) + f'{{"grid": "{SMALL}"}}' + "}" * (levels - 1)
    assert read(text, "sudoku") == read(SMALL, "sudoku")
