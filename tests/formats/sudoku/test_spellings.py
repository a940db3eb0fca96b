import json

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.errors import InputError
from drsolve.formats import Hints
from drsolve.puzzles.sudoku.board import box_board
from drsolve.puzzles.sudoku.puzzle import DIGITS, NUMBERS, Notation
from tests.formats.helpers import LINE, OTHER, ROWS, SOLVED, notes, results, sudokus, warnings_of

NESTED = [[int(cell) for cell in row.replace(".", "0")] for row in ROWS]
PLACED = [(r, c, v) for r, row in enumerate(NESTED) for c, v in enumerate(row) if v]


def grid(separator="", blank=".", line=LINE):
    rows = (line[start : start + 9] for start in range(0, 81, 9))
    return "".join(separator.join(row).replace(".", blank) + "\n" for row in rows)


def boxed(bar, rule, blank="."):
    rows = [
        f"{bar} " + f" {bar} ".join(" ".join(r[i : i + 3]) for i in (0, 3, 6)) + f" {bar}"
        for r in ROWS
    ]
    return "\n".join([rule, *rows[:3], rule, *rows[3:6], rule, *rows[6:], rule]).replace(".", blank)


def large(symbols, blank):
    order = len(symbols)
    side = int(order**0.5)
    values = [
        (r * side + r // side + c) % order + 1 if (r + c * c) % 3 else 0
        for r in range(order)
        for c in range(order)
    ]
    return bytes(values), [symbols[value - 1] if value else blank for value in values]


SPELLINGS = {
    "rated": f"a1b2c3 {LINE} 7.5",
    "answer beside": f"puzzle,solution\n{LINE},{SOLVED}",
    "answer first": f"{SOLVED};{LINE}",
    "answer below": f"{LINE}\n{SOLVED}",
    "answer grid": f"{grid()}\nSolution\n{grid(line=SOLVED)}",
    "ellipses": LINE.replace("...", "…"),
    "groups": " ".join(ROWS),
    "row strings": ",".join(ROWS),
    "commas": ",".join(LINE),
    "dashes": grid(" ", "-"),
    "year above": "2024\n" + grid(),
    "date above": "12.03.2024\n" + grid(),
    "double spaced": grid().replace("\n", "\n\n"),
    "trailing commas": grid().replace("\n", ",\n"),
    "stray gap": "\n".join([*ROWS[:4], "", *ROWS[4:]]),
    "sheet": grid(",", ""),
    "tabs": grid("\t", ""),
    "titled sheet": "My puzzle,,,,,,,,\n,,,,,,,,\n" + grid(",", ""),
    "numbered columns": "1,2,3,4,5,6,7,8,9\n" + grid(",", "0"),
    "labelled": ",0,1,2,3,4,5,6,7,8\n"
    + "".join(f"{i},{r}\n" for i, r in enumerate(grid(",", "0").split())),
    "floats": "\n".join(" ".join(f"{cell:.1f}" for cell in row) for row in NESTED),
    "savetxt": "\n".join(" ".join(f"{cell:.18e}" for cell in row) for row in NESTED),
    "ascii box": boxed("|", "+-------+-------+-------+"),
    "unicode box": boxed("│", "├───────┼───────┼───────┤", " "),
    "markdown": "".join(f"| {' | '.join(row)} |\n" for row in ROWS).replace(".", " "),
    "json": json.dumps({"Puzzle": NESTED, "solution": SOLVED}, indent=1),
    "json list": json.dumps([{"quiz": LINE}]),
    "python": "board = [\n" + "".join(f"    {row},\n" for row in NESTED) + "]",
    "strings": str([list(row) for row in ROWS]),
    "numpy": str(np.array(NESTED)),
    "numpy repr": repr(np.array(NESTED, np.uint8)),
    "three lines": f"{LINE[:27]}\n{LINE[27:54]}\n{LINE[54:]}",
    "wrapped by mail": f"{LINE[:72]}\n{LINE[72:]}\n",
    "labelled answer": f"{LINE}\nSolution:\n{SOLVED}",
    "sections": f"#AMe\n[Puzzle]\n{grid()}[State]\n{grid(line=OTHER)}",
    "hodoku": f":0100:3:{LINE.replace('.', '+3', 1)}:::",
    "triplets": "\n".join(f"{r[:3]} {r[3:6]} {r[6:]}" for r in grid(blank="0").split()),
    "backticks": f"Try `{LINE}` today",
    "fenced": f"```text\n{grid()}```",
    "quoted mail": "Ann wrote:\n" + "".join(f"> > {row}\n" for row in ROWS),
    "spaces": grid(blank=" "),
    "rows with a mark": "-".join(ROWS),
    "labelled markdown": "| |"
    + "".join(f" c{n} |" for n in range(1, 10))
    + "\n"
    + "|:-:" * 10
    + "|\n"
    + "".join(f"| **r{n}** | {' | '.join(row)} |\n" for n, row in enumerate(ROWS, 1)).replace(
        ".", " "
    ),
    "yaml rows": "level: 3\ngivens:\n" + "".join(f"  - {r}\n" for r in grid(blank="0").split()),
    "yaml block": "grid: |\n" + "".join(f"  {row}\n" for row in ROWS),
    "drawn in strings": json.dumps({"givens": boxed("|", "+---+---+").split("\n")}),
    "toml": f'[sudoku]\nauthor = "Ann"\ngrid = """\n{grid()}"""',
    "c": f"int grid[9][9] = {NESTED};".replace("[[", "{{")
    .replace("]]", "}}")
    .replace("], [", "}, {"),
    "javascript": f"const game = {{\n  board: {NESTED}, // by rows\n}};".replace("0", "null"),
    "xml": "<sudoku>" + "".join(f"<row>{row}</row>" for row in ROWS) + "</sudoku>",
    "cell objects": json.dumps(
        [
            {"value": int(value), "given": given != "."}
            for value, given in zip(SOLVED, LINE, strict=True)
        ]
    ),
    "placed cells": json.dumps([{"row": r, "col": c, "value": v} for r, c, v in PLACED]),
    "triples from 1": json.dumps({"givens": [[r + 1, c + 1, v] for r, c, v in PLACED]}),
    "named cells": json.dumps({f"r{r + 1}c{c + 1}": v for r, c, v in PLACED}),
    "solo": "3x3:" + "".join("a" if cell == "." else cell + "_" for cell in LINE),
    "puzz.link": "https://puzz.link/p?sudoku/9/9/" + LINE.replace(".", "g"),
    "a letter for blanks": grid(" ", "e"),
    "an example in a comment": f"/* Such as\n{grid(line=OTHER)}*/\n{grid()}",
    "an example in a docstring": f'"""Such as\nboard = "{OTHER}"\n"""\nboard = "{LINE}"',
    "all in a comment": f'"""\n{grid()}"""',
    "a usual key with another meaning": json.dumps({"grid": {"font": "serif"}, "digits": NESTED}),
    "no-break spaces": "grid:\n" + "".join(f"\u00a0 -\u00a0{row}\n" for row in NESTED),
    "a size that is the box's": json.dumps({"size": 3, "grid": NESTED}),
    "a row that starts with #": f"id,puzzle\n#1,{LINE}\n,s\nTotal,1",
    "yaml's no": f"puzzle: {LINE}\ndiagonals: no",
    "escaped ID": "3x3%3A" + "".join("a" if cell == "." else cell + "_" for cell in LINE),
    "opensudoku": f"<opensudoku><game data='{LINE}'/></opensudoku>",
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings_of_one_puzzle(name):
    assert sudokus(SPELLINGS[name]) == [LINE]
    assert notes("sudoku", SPELLINGS[name]) == []


@pytest.mark.parametrize(("separator", "blank"), [("", "."), (",", ""), ("", "-")])
@pytest.mark.parametrize("row", [0, 4, 8])
def test_an_empty_row_is_a_row(separator, blank, row):
    line = LINE[: row * 9] + "." * 9 + LINE[row * 9 + 9 :]
    assert sudokus(grid(separator, blank, line)) == [line]


def test_fields_beside_later_lines():
    regions = "".join(str(row // 3 * 3 + col // 3 + 1) for row in range(9) for col in range(9))
    text = f"{OTHER}\n{LINE},{SOLVED},2.5\n{LINE} {OTHER}\n{LINE} {regions}\n{LINE}7"
    *puzzles, too_long = sudokus(text)
    assert puzzles == [OTHER, LINE, LINE, OTHER, LINE]
    assert (
        results("sudoku", f"{LINE} {''.join(sorted(regions))}")[0].board.cell_sets
        < box_board(3, 3).cell_sets
    )
    assert too_long == (5, "82 cells, expected 81")


def test_a_complete_grid_is_a_puzzle_unless_it_answers_the_one_before():
    assert sudokus(f"{SOLVED}\n{OTHER}\n{SOLVED}") == [SOLVED, OTHER, SOLVED]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (LINE[1:], "80 cells, expected 81"),
        (f"{LINE[1:]},{SOLVED}", "80 cells, expected 81"),
        (LINE[:30], "30 cells, expected"),
        (LINE[:20].replace(".", "0"), "20 cells, expected 81"),
        ("not a puzzle", "'not a puzzle' is no Sudoku"),
        ("@@@", "is no Sudoku"),
        ("2,", "is no Sudoku"),
        ("z" + LINE[1:], "'z' in row 1, column 1"),
    ],
)
def test_a_faulty_line_keeps_its_place(bad, cause):
    first, fault, last = sudokus(f"{LINE}\n{bad}\n{OTHER}")
    assert (first, fault[0], last) == (LINE, 2, OTHER)
    assert cause in fault[1]


@pytest.mark.parametrize("row", range(9))
@pytest.mark.parametrize("damage", [lambda row: [row[1:]], lambda row: [row + "."], lambda _: []])
def test_a_faulty_grid_spares_its_neighbour(row, damage):
    rows = ROWS[:row] + damage(ROWS[row]) + ROWS[row + 1 :]
    fault, neighbour = sudokus("\n".join(rows) + "\n\n" + grid(line=OTHER))
    assert "expected 9" in fault[1]
    assert neighbour == OTHER


@pytest.mark.parametrize(
    ("symbols", "blank"),
    [("0123456789ABCDEF", "."), ("123456789ABCDEFG", "0"), ("abcdefghijklmnopqrstuvwxy", "-")],
)
def test_alphabets(symbols, blank):
    givens, cells = large(symbols, blank)
    line = "".join(cells)
    rows = "\n".join(line[at : at + len(symbols)] for at in range(0, len(line), len(symbols)))
    for text in (line, rows):
        (puzzle,) = results("sudoku", text)
        assert (puzzle.givens, puzzle.notation) == (givens, Notation(symbols))


@pytest.mark.parametrize("order", [4, 16, 25, 36, 49])
def test_numbers(order):
    givens, cells = large([str(value + 1) for value in range(order)], "0")
    rows = "\n".join(" ".join(cells[at : at + order]) for at in range(0, order**2, order))
    for text in (",".join(cells), rows):
        (puzzle,) = results("sudoku", text)
        assert (puzzle.givens, puzzle.notation) == (givens, DIGITS if order == 4 else NUMBERS)


def test_an_unclear_alphabet_is_noted_once_and_can_be_named():
    line = "1A" + "." * 254 + "\n"
    (note,) = notes("sudoku", line * 2)
    assert "--alphabet 0-F" in note
    assert sudoku_from(line, Hints(alphabet="0-F")).givens[:2] == bytes([2, 11])


def test_box_shapes():
    line = "12..1." + "." * 30
    assert sudoku_from(line).board is box_board(2, 3)
    assert sudoku_from(line, Hints(box=(3, 2), diagonals=True)).board is box_board(3, 2, True)


def test_ksudoku_runs_down_the_columns():
    values = "".join(LINE[col::9] for col in range(9)).translate(
        str.maketrans(".123456789", "_bcdefghij")
    )
    graph = '<graph order="9" type="sudoku"/>'
    xml = f"<ksudoku><puzzle>{graph}<values>{values}</values></puzzle></ksudoku>"
    assert sudokus(values) == sudokus(xml) == [LINE]
    assert sudoku_from(values).notation == Notation("bcdefghij", column_major=True)
    assert "Roxdoku" in sudokus(xml.replace('"sudoku"', '"roxdoku"'))[0][1]
    assert "cages" in sudokus(xml.replace("/>", "><cage/></graph>"))[0][1]


def test_pencilmarks():
    puzzle = sudoku_from("..3......" + "12......." + "123456789" * 79)
    assert puzzle.givens[:2] == bytes([3, 0])
    assert puzzle.rules[0].allowed[9:18] == bytes([1, 1, 0, 0, 0, 0, 0, 0, 0])


def test_a_stated_size_vetoes():
    assert "stated size is 4" in sudokus(json.dumps({"size": 4, "grid": "1" + "." * 35}))[0][1]


def test_each_id_on_a_line_is_read():
    assert len(sudokus("2x2:1c2b4e1_2a 2x2:b3a3a1a2a4b3a1")) == 2


@pytest.mark.parametrize("value", [NESTED, np.array(NESTED, float), np.ravel(NESTED), ROWS, grid()])
def test_python_values(value):
    assert list(sudoku_from(value).givens) == np.ravel(NESTED).tolist()


@pytest.mark.parametrize("cell", [1.5, float("nan"), True, 10, -1, [1], 10**30])
def test_bad_cells(cell):
    with pytest.raises(InputError):
        sudoku_from([[cell, *NESTED[0][1:]], *NESTED[1:]])


@pytest.mark.parametrize("value", [None, 5, [], NESTED[1:], "", f"{LINE}\n{OTHER}"])
def test_bad_grids(value):
    with pytest.raises(InputError):
        sudoku_from(value)


@pytest.mark.parametrize("layout", ["Easy\n{}\nHard\n{}", "{}\n\nHard\n{}", "{}\n# Hard\n{}"])
def test_titles_between_lines_are_no_faults(layout):
    _, second = results("sudoku", layout.format(LINE, OTHER))
    assert second.title == "Hard"


def test_text_below_the_last_line_is_noted():
    text = f"{LINE}\n{OTHER}\nThat is all"
    assert sudokus(text) == [LINE, OTHER]
    assert "That is all" in warnings_of("sudoku", f"{LINE}\n{'.' * 81}\nThat is all")[-1]


def test_short_lines_are_joined_only_if_they_make_a_puzzle():
    text = "\n".join([LINE[:40], OTHER[:41], LINE[:60], LINE[60:], OTHER[:27]])
    assert [found if found == LINE else found[0] for found in sudokus(text)] == [1, 2, LINE, 5]


@pytest.mark.parametrize(
    ("version", "marks"), [(1, "1,2,"), (2, "3|"), (3, "0"), (4, "3|0"), (5, "3|0|0")]
)
def test_a_saved_opensudoku_game_gives_its_givens(version, marks):
    cells = zip(SOLVED, LINE, strict=True)
    data = "".join(f"{value}|{marks}|{int(given == '.')}|" for value, given in cells)
    game = f"<game data='version: {version}&#10;{data}'/>"
    xml = f"<opensudoku version='2'><folder name='Mine'>{game}</folder></opensudoku>"
    assert sudokus(xml) == [LINE]
    assert "cut short" in sudokus(xml.replace(data, data[:200]))[0][1]


def test_joined_csv_files_repeat_their_header():
    assert sudokus(f"id,puzzle\n1,{LINE}\nid,puzzle\n1,{OTHER}") == [LINE, OTHER]


def test_marks_on_candidates_are_no_part_of_them():
    rows = [["12*", "#345", "6-7", *"123456"]] * 9
    puzzle = sudoku_from("\n".join(f"| {' '.join(row)} |" for row in rows))
    allowed = np.frombuffer(puzzle.rules[0].allowed, np.uint8).reshape(81, 9)
    assert [(np.flatnonzero(cell) + 1).tolist() for cell in allowed[:3]] == [
        [1, 2],
        [3, 4, 5],
        [6, 7],
    ]


def test_hodokus_deleted_candidates_are_kept_out():
    puzzle = sudoku_from(f":0100:3:{LINE}:313 914:215::")
    deleted = (
        np.argwhere(np.frombuffer(puzzle.rules[0].allowed, np.uint8).reshape(9, 9, 9) == 0) + 1
    )
    assert deleted.tolist() == [[1, 3, 3], [1, 4, 9]]


def test_solo_ids_bring_their_boxes_and_diagonals():
    assert sudoku_from("3x2x:1_2zh").board is box_board(3, 2, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3x3k:zzzc,_a_,7_", "Killer"),
        ("9j:1zzzb,a_", "jigsaw"),
        ("3x3db#123456789012", "seed"),
        ("2x2:1c2", "5 cells, expected 16"),
        ("3x3::k:3841:3841", "Killer"),
        ("https://www.f-puzzles.com/?load=N4Igzgl", "link is cut short"),
        ('[{"row": 0, "col": 0, "value": 1}, {"row": 0, "col": 0, "value": 2}]', "another value"),
    ],
)
def test_refusals_name_their_cause(text, cause):
    (fault,) = sudokus(text)
    assert cause in fault[1]


def test_fields_may_give_boxes_and_diagonals():
    record = {"grid": "1" + "." * 35, "boxHeight": 3, "boxWidth": 2, "diagonals": True}
    assert sudoku_from(json.dumps(record)).board is box_board(3, 2, True)


@pytest.mark.parametrize("names", [("easy", "hard"), ("puzzle", "puzzle2"), ("board", "board")])
def test_each_assigned_grid_is_a_puzzle(names):
    assert sudokus(f"{names[0]} = {NESTED}\n{names[1]} = '{OTHER}'") == [LINE, OTHER]


def test_cells_may_be_set_by_name_under_a_heading():
    cells = (f"{'ABCDEFGHI'[at // 9]}{at % 9 + 1} = {cell}\n" for at, cell in enumerate(LINE))
    assert sudokus("[easy]\n" + "".join(cell for cell in cells if "." not in cell)) == [LINE]


GIVENS = [(at // 9 + 1, at % 9 + 1, cell) for at, cell in enumerate(LINE) if cell != "."]


@pytest.mark.parametrize(
    "form", ["{} {} {}", "{},{},{}", "cell({}, {}, {}).", "r{}c{} is {}", '"{}";"{}";"{}.0"']
)
@pytest.mark.parametrize("frame", ["{}", "36\n{}\n0 0 0", "{0}\n\n{0}", "One\n{0}\nTwo\n{0}"])
def test_givens_may_be_listed_one_a_line(frame, form):
    text = frame.format("\n".join(form.format(*given) for given in GIVENS))
    assert sudokus(text) == [LINE] * max(frame.count("{0}"), 1)
    (note,) = notes("sudoku", text)
    assert "each line as a row, a column and a value" in note


@pytest.mark.parametrize(("at", "damaged"), [(9, "2 3"), (0, "NaN,1,4"), (5, "1 2 3 4")])
def test_a_damaged_given_is_a_fault(at, damaged):
    lines = ["{} {} {}".format(*given) for given in GIVENS]
    lines[at] = damaged
    cause = f"{damaged!r} is not a row, a column and a value"
    assert sudokus("\n".join(lines)) == [(at + 1, cause)]


def test_three_numbers_above_a_grid_are_no_given():
    assert sudokus("\n".join(["9 3 3", *map(" ".join, ROWS)])) == [LINE]


@pytest.mark.parametrize("size", ["3", "9", "9 9"])
def test_a_line_of_cells_may_start_with_the_size(size):
    text = f"{size} {' '.join(LINE)}"
    assert sudokus(text) == [LINE] and "as their size" in notes("sudoku", text)[0]


@pytest.mark.parametrize("roles", [("given", "player"), ("User", "Calculated")])
def test_a_word_may_tell_givens_from_a_players_values(roles):
    cells = [
        {"value": int(v), "origin": roles[c == "."]} for v, c in zip(SOLVED, LINE, strict=True)
    ]
    assert sudokus(json.dumps(cells)) == [LINE]


def test_unknown_words_that_sort_the_cells_are_noted():
    cells = [{"value": int(v), "origin": "ab"[c == "."]} for v, c in zip(SOLVED, LINE, strict=True)]
    assert "'origin' tells some apart" in notes("sudoku", json.dumps(cells))[0]


def test_a_cells_own_place_overrules_the_nesting():
    columns = [[{"row": r, "col": c, "value": ROWS[r][c]} for r in range(9)] for c in range(9)]
    assert sudokus(json.dumps(columns)) == [LINE]


def test_layers_of_rules_are_no_puzzles():
    text = "[Arrows]\n{0}\n\n[Givens]\n{0}\n\n[Classic]\n{0}".format("\n".join(ROWS))
    assert sudokus(text) == [LINE, LINE] and "[Arrows]" in notes("sudoku", text)[0]


def test_a_line_of_the_symbols_is_no_first_row():
    rows = ["." * 15 + "G", *["." * 16] * 14, "1" + "." * 15]
    (puzzle,) = results("sudoku", "\n".join(["123456789ABCDEFG", *rows]))
    assert {at: value for at, value in enumerate(puzzle.givens) if value} == {15: 16, 240: 1}


@pytest.mark.parametrize("size", ["9;;;;;;;;", "3;3;;;;;;;"])
def test_a_padded_size_is_no_first_row(size):
    rows = [";".join(row.replace(".", "0")) for row in ROWS]
    assert sudokus("\n".join([size, *rows])) == [LINE]
    assert sudokus("\n".join(["9;;;;;;;;", *rows[1:]])) == ["9........" + LINE[9:]]


def test_a_collection_may_be_named_after_its_solutions():
    value = {"one_solution": [{"question": LINE, "answers": [SOLVED]}], "solutions": [SOLVED]}
    assert sudokus(json.dumps(value)) == [LINE]


def test_a_full_grid_under_a_heading_like_solution_is_no_puzzle():
    assert sudokus(f"{'.' * 81}\n\nSolution:\n{SOLVED}") == ["." * 81]


def test_xml_may_be_on_the_line_of_its_declaration():
    assert sudokus(f'<?xml version="1.0"?><sudoku><grid>{LINE}</grid></sudoku>') == [LINE]


def test_between_bars_a_blank_may_be_nothing_and_a_colon_may_part_cells():
    bare = ["|" + "|".join(row).replace(".", "") + "|" for row in ROWS]
    parted = ["| {} : {} : {} | {} : {} : {} | {} : {} : {} |".format(*row) for row in ROWS]
    assert sudokus("\n".join(bare)) == sudokus("\n".join(parted).replace(".", " ")) == [LINE]
