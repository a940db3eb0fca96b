import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsolve import to_text
from drsolve.api.values import nonogram_from
from drsolve.errors import InputError
from drsolve.formats.syntax.lines import MAX_DOCUMENT
from drsolve.puzzles.nonogram import BLACK, MAX_COLORS, MAX_SIDE, UNKNOWN
from tests.formats.helpers import CLUES, items, lengths, nonograms, notes, results


def xml_clues(kind, clues):
    lines = ("".join(f"<count>{length}</count>" for length in clue) for clue in clues)
    return f"<clues type='{kind}'>{''.join(f'<line>{line}</line>' for line in lines)}</clues>"


XML_CLUES = xml_clues("columns", CLUES[1]) + xml_clues("rows", CLUES[0])
COLUMNS = "1 1\n1\n1 1\n1\n"
SPELLINGS = {
    "json": '{"Rows": [[3], [0], [1, 2]], "cols": ["1 1", 1, "1,1", [1]]}',
    "nested": f'{{"clues": {{"rowClues": {CLUES[0]}, "colClues": {CLUES[1]}}}}}',
    "non": f"width 4\nheight 3\n\nrows\n3\n\n1,2\n\ncolumns\n{COLUMNS}\ngoal 111111111111",
    "labelled": f"Columns:\n{COLUMNS}\nRows:\n3\n0\n1 2\n",
    "xml": f"<puzzleset><puzzle>{XML_CLUES}</puzzle></puzzleset>",
    "nin": f"4 3\n3\n0\n1 2\n{COLUMNS}",
    "mk": f"3 4\n3\n\n1 2\n#\n{COLUMNS}",
    "cwd": f"3\n4\n3\n0\n1 2\n\n{COLUMNS}",
    "keen": f"3\n0\n1 2\n\n{COLUMNS}",
    "olsak": f": rows\n3\n0\n1 2\n: columns\n{COLUMNS}: end",
    "tatham": "4x3:1.1/1/1.1/1/3//1.2",
    "puzz.link": "https://puzz.link/p?nonogram/4/3/111g111g3i21",
    "yaml": f"rows: {CLUES[0]}\ncolumns:\n" + "".join(f"  - {clue}\n" for clue in CLUES[1]),
    "assignments": f"rows = {CLUES[0]}\ncolumns = {CLUES[1]};",
    "padded": '{"data_left": [["", 3], ["", ""], [1, 2]],'
    ' "data_top": [[1, 1], [0, 1], [1, 1], [1]]}',
    "any xml": "<p><rows><r>3</r><r/><r>1 2</r></rows>"
    "<cols><c>1 1</c><c>1</c><c>1 1</c><c>1</c></cols></p>",
    "a clue a row": "axis,index,clue\nrow,2,1 2\nrow,0,3\nrow,1,\n"
    "col,0,1 1\ncol,1,1\ncol,2,1 1\ncol,3,1",
    "a puzzle a row": "id,col_clues,row_clues\n1,1 1;1;1 1;1,3;0;1 2",
    "sections": f"[scores]\n12\n7\n[Row clues]\n3\n0\n1,2\n[Column clues]\n{COLUMNS}",
    "branches": json.dumps(
        {"rows": {"count": 3, "hints": CLUES[0]}, "columns": [{"clues": c} for c in CLUES[1]]}
    ),
    "escaped ID": "4x3%3A1.1/1/1.1/1/3//1.2",
    "puzz.link to play": "https://puzz.link/p?nonogram_play/4/3/111g111g3i21",
    "olsak's empty line": f":\n3\n\n1 2\n:\n{COLUMNS}:",
}
COLORED = [
    "color r #ff0000\ncolor b #0000ff\nrows\n1b,1r\ncolumns\n1b\n1r",
    "color red FF0000 %\ncolor blue 0000FF @\nrows\nblue 1 red 1\ncolumns\nblue 1\nred 1",
    "#d\n0: white\nr:% #ff0000\nb:@ #0000ff\n:\n1b 1r\n:\n1b\n1r\n:",
    '{"colors": {"r": "#f00", "b": "#00f"}, "rows": [[[1, "b"], [1, 1]]],'
    ' "columns": [[[1, 2]], [{"length": 1, "color": "r"}]]}',
    '[colors]\ndefs = ["r = (255, 0, 0) %", "b = (00f) @"]\n'
    '[clues]\nrows = "1b 1r"\ncolumns = "1b, 1r"',
    "<puzzleset><puzzle defaultcolor='r'><color name='white'>fff</color><color name='r'>f00</color>"
    "<color name='b'>00f</color><clues type='rows'><line><count color='b'>1</count><count>1</count>"
    "</line></clues><clues type='columns'><line><count color='b'>1</count></line>"
    "<line><count>1</count></line></clues></puzzle></puzzleset>",
]


@pytest.mark.parametrize("name", SPELLINGS)
@pytest.mark.parametrize("above", ["", "\n\nPuzzle 12 of 2024\n"])
def test_spellings_of_one_puzzle(name, above):
    assert nonograms(above + SPELLINGS[name]) == [CLUES]
    assert nonograms(above + SPELLINGS[name], transpose=True) == [CLUES[::-1]]


@pytest.mark.parametrize("text", COLORED)
def test_colours_are_numbered_as_declared(text):
    (puzzle,) = results("nonogram", text)
    assert puzzle.rows == (((1, 2), (1, 1)),)
    assert puzzle.columns == (((1, 2),), ((1, 1),))
    assert [color.rgb for color in puzzle.palette] == ["#ff0000", "#0000ff"]


def test_one_colour_is_black():
    puzzle = nonogram_from([[(1, 3)]], [[(1, 3)]])
    assert (puzzle.rows, puzzle.palette) == ((((1, 1),),), (BLACK,))


def test_rosetta():
    assert nonograms("FLAG\nB A\nA B\n") == [([[2], [1]], [[1], [2]])]


@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_damaged_rosetta_puzzle_keeps_its_place(gap):
    good, flag = f"B A\nA B\n{gap}", ([[2], [1]], [[1], [2]])
    assert nonograms(f"{good}A A\nB B\n{gap}{good}") == [flag, ([[1]] * 2, [[2]] * 2), flag]
    first, fault, last = nonograms(f"{good}A B C B A\n{gap}{good}")
    assert (first, last) == (flag, flag)
    assert "no line of column clues" in fault[1]


def test_a_bare_pair_of_lists_is_rows_and_columns():
    assert nonograms(str(list(CLUES))) == [CLUES]


@pytest.mark.parametrize(
    ("kind", "givens"),
    [("saved", ((1, UNKNOWN, UNKNOWN, 0), (0,) * 4, (UNKNOWN,) * 4)), ("goal", None)],
)
def test_webpbn_gives_saved_cells_but_never_the_goal(kind, givens):
    image = f"<solution type='{kind}'><image>\n|X?[X.].|\n|....|\n|????|\n</image></solution>"
    (puzzle,) = results("nonogram", f"<puzzleset><puzzle>{XML_CLUES}{image}</puzzle></puzzleset>")
    assert puzzle.givens == givens


def test_tournament_columns_come_first_and_empty_lines_count():
    good = "1\n1\n" + "\n" * 23 + "2\n" + "\n" * 24
    first, fault, last = nonograms(f"$1\n{good}$2\n1\n$3\n{good}")
    assert first == last == ([[2]] + [[]] * 24, [[1], [1]] + [[]] * 23)
    assert fault == (52, "1 clue line, expected 50")


def test_a_record_cut_short_spares_its_neighbours():
    line = SPELLINGS["json"]
    first, fault, last = nonograms(f"{line}\n{line[:25]}\n{line}")
    assert (first, fault[0], last) == (CLUES, 2, CLUES)


def test_unclear_directions_are_noted():
    assert "--transpose" in notes("nonogram", '{"ver": [[1]], "hor": [[1]]}')[0]


@pytest.mark.parametrize(
    "text",
    [
        '{"rows": [[1]], "columns": [[1], []], "content": [1, 0]}',
        'rows\n1\ncolumns\n1\n0\nsaved "1?"',
        "2x1:1//1,Ab",
        '{"rows": [[2]], "columns": [[1], [1]], "grid": [[1, null]]}',
        '{"rows": [[1]], "columns": [[1], []], "initial": ["#?"]}',
        '{"rows": [[1]], "columns": [[1], []], "pre_filled": ["#?"]}',
    ],
)
def test_given_cells(text):
    assert results("nonogram", text)[0].givens == ((1, UNKNOWN),)


def test_python_values():
    assert lengths(nonogram_from(np.array([[0, 3], [0, 0], [1, 2]]), "1 1/1/1 1/1")) == CLUES


@pytest.mark.parametrize("rows", [None, [], [[-1]], [[1.5]], [[True]], [[(1, 99)]], [[1]] * 1001])
def test_bad_clues(rows):
    with pytest.raises(InputError):
        nonogram_from(rows, [[1]])


CLUE_LISTS = st.lists(st.lists(st.tuples(st.integers(1, 9), st.integers(1, 4))), min_size=1)


@given(CLUE_LISTS, CLUE_LISTS, st.sampled_from([None, 0, 1]))
def test_written_json_reads_back(rows, columns, cell):
    puzzle = nonogram_from(rows, columns, [[cell] * len(columns)] * len(rows))
    (copy,) = results("nonogram", to_text(puzzle))
    assert to_text(copy) == to_text(puzzle)
    assert (copy.rows, copy.palette, copy.givens) == (puzzle.rows, puzzle.palette, puzzle.givens)


def test_non_letters_keep_their_case_and_need_no_declaration():
    (puzzle,) = results("nonogram", "color a #f00\nrows\n1a,1A,1b\ncolumns\n1a\n1A\n1b")
    assert puzzle.rows == (((1, 1), (1, 2), (1, 3)),)


def test_olsaks_empty_lines_count_at_the_edges_too():
    assert nonograms(":\n\n1\n\n:\n1\n:\nsee: the end") == [([[], [1], []], [[1]])]


def test_a_triddler_is_one_refusal():
    assert nonograms("#triddler\n" + ":\n1\n" * 6 + ":") == [(1, "triddlers are not supported")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"rows": [[1], null], "columns": [[2]]}', "known clue"),
        ("https://puzz.link/p?nonogram/2/2/1.11", "known number"),
        ("https://puzz.link/p?nonogram/2/2/11", "cut short"),
        ("0110\n1001\n0110", "drsolve clues"),
        ('{"solution": [[0, 1], [1, 1]]}', "drsolve clues"),
        ("[[9, 9], [9]]\n[[9], [9, 1]]\n[]", '{"rows"'),
    ],
)
def test_one_bad_puzzle_gets_one_message(text, cause):
    (fault,) = items("nonogram", text)
    assert cause in fault.cause


def test_coloured_blocks_do_not_count_against_the_limit_on_lists(monkeypatch):
    monkeypatch.setattr("drsolve.formats.syntax.literals.MAX_CONTAINERS", 100)
    clues = [[(1, 1 + (row + column) % 4) for column in range(20)] for row in range(20)]
    (puzzle,) = results("nonogram", to_text(nonogram_from(clues, clues)))
    assert puzzle.shape == (20, 20, 4)


def test_the_json_of_the_largest_puzzle_is_within_the_limit():
    line = to_text(nonogram_from([[(1, MAX_COLORS), (1, MAX_COLORS - 1)] * 500], [[1]]))
    clue = line[line.index("[[[") + 1 : line.index("]]]") + 2]
    assert 2 * MAX_SIDE * len(f"{clue}, ") + len(line) < MAX_DOCUMENT


@pytest.mark.parametrize("name", ["assignments", "yaml"])
def test_the_comment_above_is_the_title(name):
    assert results("nonogram", f"# Dog\n{SPELLINGS[name]}")[0].title == "Dog"


@pytest.mark.parametrize("operation", ["[::-1]", " + [[1]]"])
def test_an_operation_on_a_list_is_noted(operation):
    text = f"rows = {CLUES[0]}{operation}\ncolumns = {CLUES[1]}"
    assert "did not apply" in notes("nonogram", text)[0]
