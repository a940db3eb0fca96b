"""Clue lists in any layout are read by their evidence."""

import json
from itertools import zip_longest

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drsolve.puzzles.nonogram import nonogram_of
from tests.formats.helpers import lengths, nonograms, notes, results
from tests.support import random_nonogram

ROWS, COLUMNS = CLUES = [[2], [4], [1, 1], [6], [1, 1]], [[1, 1], [2, 2], [4], [1, 1], [2], [2]]


def written(clues, inner=" ", outer="\n", empty="0"):
    return outer.join(inner.join(map(str, clue)) or empty for clue in clues)


def upright(clues, mark, blank):
    lines = list(zip_longest(*(clue[::-1] for clue in clues), fillvalue=blank))[::-1]
    return [mark.join(map(str, line)) for line in lines]


R, C = written(ROWS), written(COLUMNS)
NOTATIONS = [
    written,
    lambda clues: written(clues, ", "),
    lambda clues: written(clues, "\t"),
    lambda clues: written(clues, " ", ", "),
    lambda clues: written(clues, ",", " "),
    lambda clues: written(clues, ".", "/", ""),
    lambda clues: written(clues, " ", "|", "-"),
    lambda clues: written(clues, ",", "; ", "-"),
    lambda clues: written([[len(clue), *clue] for clue in clues]),
    lambda clues: written([[0] * (9 - len(clue)) + clue for clue in clues]),
    lambda clues: str(clues).replace("[", "{").replace("]", "}"),
]
FRAMES = [
    "{rows}\n\n{columns}",
    "{rows}\n---\n{columns}",
    "{width} {height}\n{rows}\n{columns}",
    "Dog\n{height}\n{width}\n\n{rows}\n\n{columns}\n",
    "# columns\n{columns}\n\n# rows\n{rows}",
    "width {width}, height {height}\nLeft:\n{rows}\nTop:\n{columns}",
    "{height}\n{rows}\n{width}\n{columns}",
    "{height} 9\n{rows}\n{width} 9\n{columns}",
]


@pytest.mark.parametrize("frame", FRAMES)
@settings(max_examples=25)
@given(st.integers(0, 999), st.integers(7, 12), st.integers(7, 12), st.sampled_from(NOTATIONS))
def test_any_notation_in_any_frame(frame, seed, height, width, notation):
    rows, columns = lengths(random_nonogram(seed, height, width))
    text = frame.format(rows=notation(rows), columns=notation(columns), height=height, width=width)
    assert nonograms(text) == [(rows, columns)] or "would fit too" in notes("nonogram", text)[0]


@pytest.mark.parametrize(
    "text",
    [
        f"# column clues first, then the rows\n{C}\n\n{R}",
        f"w=6 h=5\n{C}\n{R}",
        f"Rows (5):\n{R}\nColumns (6):\n{C}",
        f"rows 5\n{R}\ncols 6\n{C}",
        f"Zeilen\n{R}\nSpalten\n{C}\n\nSolution\n.##...\n####..\n..#..#\n######\n.#..#.",
        "\n".join(
            f"{side} {number}: {written([clue])}"
            for side, clues in (("row", ROWS), ("col", COLUMNS))
            for number, clue in enumerate(clues, 1)
        ),
        "\n".join([*upright(COLUMNS, " ", 0), R]),
        f"0;{written(COLUMNS, ' ', ';')}\n" + written(ROWS, " ", ";;;;;;\n"),
        "\n".join(
            [f"\t\t{line}" for line in upright(COLUMNS, "\t", "")]
            + [written([["", *clue][-2:]], "\t") + "\t" * 6 for clue in ROWS]
        ),
    ],
)
def test_a_page_that_tells_its_sides_gets_no_warning(text):
    assert (nonograms(text), notes("nonogram", text)) == ([CLUES], [])


@pytest.mark.parametrize(
    ("text", "taken"),
    [
        (f"5 6\n{R}\n#\n{C}", "first 5 clues as the rows"),
        (f"{R}\n{C}", "first 5 clues as the rows"),
        (f"6 5\n{R}\n{C}", "first 5 clues as the rows"),
        (f"6 5\n{C}\n{R}", "first 6 clues as the columns"),
        (f"Horizontal\n{R}\nVertical\n{C}", "'Horizontal' as the rows"),
        (f"{written(ROWS, ' ', ',')};{written(COLUMNS, ' ', ',')}", "as the rows"),
    ],
)
def test_where_two_readings_fit_the_one_taken_is_named(text, taken):
    (note,) = notes("nonogram", text)
    assert nonograms(text) == [CLUES]
    assert taken in note and "--transpose" in note


def test_a_doubtful_empty_line_is_explained():
    text = "rows\n1\n\n1\ncolumns\n1 1"
    assert nonograms(text) == [([[1], [], [1]], [[1, 1]])]
    assert "as empty clues" in notes("nonogram", text)[0]


def test_a_named_layout_decides():
    assert nonograms(f"5 6\n{R}\n{C}", format="cwd") == [CLUES]
    assert notes("nonogram", f"5\n6\n{R}\n\n{C}", suffix="cwd") == []
    assert notes("nonogram", f"6 5\n{R}\n{C}", suffix="nin") == []


@pytest.mark.parametrize("frame", FRAMES[:6])
def test_a_typo_in_a_plain_layout_is_not_read_away(frame):
    text = frame.format(rows=R, columns=C + " 2", height=5, width=6)
    assert nonograms(text) == [(ROWS, [*COLUMNS[:-1], [2, 2]])]


def test_where_nothing_fits_the_message_says_what_was_found():
    (fault,) = results("nonogram", "9 9\n9\n\n7 1\n\n8\n1\n2")
    assert "in groups of 2, 1 and 3" in fault.cause and '{"rows": ' in fault.cause
    (fault,) = results("nonogram", "1|9 4 5 9|9|9\n7 7 7|1 1|2")
    assert "which add up to 46 and 25" in fault.cause


@pytest.mark.parametrize("one", [f"{R}\n\n{C}", f"6 5\n{R}\n{C}", f"Dog\nrows\n{R}\ncols\n{C}"])
def test_puzzles_may_follow_one_another(one):
    assert nonograms("\n\n".join([one] * 3)) == [CLUES] * 3


@pytest.mark.parametrize("one", [f"5x6\n{R}\n#\n{C}", f"{ROWS}\n{COLUMNS}"])
def test_puzzles_may_follow_without_a_gap(one):
    assert nonograms(f"{one}\n{one}") == [CLUES] * 2


@pytest.mark.parametrize("spoilt", ["1 l", "1 ?", "?", "1 1x"])
@pytest.mark.parametrize("frame", ["rows\n{}\ncolumns\n{}", "Dog\n{}\n\n{}"])
def test_a_spoilt_clue_is_named(frame, spoilt):
    text = frame.format(R.replace("1 1", spoilt, 1), C)
    assert nonograms(text) == [(4, f"{spoilt!r} is not a clue")]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        *((R.replace("6", f"{word}\n6"), repr(word)) for word in ("none", "x", "*")),
        (f"\n{R}", "as spacing"),
        ("1: 2\n2: 4\n3: 1 1\n5: 6\n6: 1 1", "skip or go back"),
    ],
)
def test_what_may_be_an_empty_clue_is_not_dropped_in_silence(rows, said):
    text = f"rows\n{rows}\ncolumns\n{C}"
    (note,) = notes("nonogram", text)
    assert nonograms(text) == [CLUES] and said in note


@pytest.mark.parametrize("text", [f"-\n{R}\n\n{C}", f"{R}\n-\n\n{C}", f"{R}\n\n{C}\n-"])
def test_a_dash_beside_an_unlabelled_list_is_explained(text):
    assert "as spacing" in notes("nonogram", text)[0]


def test_a_dash_at_the_edge_of_a_labelled_list_is_an_empty_clue():
    assert nonograms(f"rows\n-\n{R}\ncolumns\n{C}") == [([[], *ROWS], COLUMNS)]


@pytest.mark.parametrize("outer", [";", "|", ", "])
@pytest.mark.parametrize("empty", ["", "-", "0"])
@pytest.mark.parametrize("frame", FRAMES[2:])
def test_an_empty_clue_may_be_nothing_or_a_dash(frame, outer, empty):
    rows, columns = [[3], [], [1], [2, 1], []], [[1], [1, 1], [1, 1], [1], [1]]
    lists = {"rows": written(rows, " ", outer, empty), "columns": written(columns, " ", outer)}
    text = frame.format(**lists, height=5, width=5)
    assert nonograms(text) == [(rows, columns)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{R}\n\n\n{C}", "as spacing"),
        (f"Dog, 6x6\nrows\n{R}\ncolumns\n{C}", "5 and 6 clues, though this says 6x6"),
    ],
)
def test_signs_of_a_lost_line_are_named(text, said):
    assert nonograms(text) == [CLUES] and said in str(notes("nonogram", text))


def test_numbers_under_a_further_heading_are_no_clues():
    text = f"rows\n{R}\ncolumns\n{C}\ngivens\n1 2\n3 3"
    assert nonograms(text) == [CLUES] and "'givens'" in notes("nonogram", text)[0]


def test_one_list_alone_is_no_puzzle():
    (fault,) = results("nonogram", f"rows\n{R}")
    assert "found 5 lines of numbers" in fault.cause


def test_counts_that_happen_to_balance_are_no_blocks():
    side = written([[2, 1, 1], [1, 1], *[[0]] * 5])
    text = f"rows\n{side}\ncolumns\n{side}"
    assert nonograms(text) == [([[1, 1], [1], *[[]] * 5],) * 2]
    assert "the number of its blocks" in notes("nonogram", text)[0]


def test_padded_empty_clues_are_no_picture():
    side = "0 0 0\n" * 3 + "0 0 1\n0 0 2\n"
    assert nonograms(f"{side}\n{side}") == [([[], [], [], [1], [2]],) * 2]


@pytest.mark.parametrize("text", ["3 2\n\n\n\n\n\n", "2\n3\n\n\n\n\n\n\n", "2 3\n\n\n#\n\n\n\n"])
def test_a_blank_picture(text):
    assert nonograms(text) == [([[]] * 2, [[]] * 3)]


def test_rows_listed_from_the_bottom_get_a_hint():
    picture = np.array([[1, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1], [1, 0, 1, 1], [0, 1, 0, 0]])
    rows, columns = lengths(nonogram_of(picture))
    (puzzle,) = results("nonogram", f"{written(rows[::-1])}\n\n{written(columns)}")
    assert "rows from the bottom" in puzzle.blame([("line", 0)])
    (sound,) = results("nonogram", f"{written(rows)}\n\n{written(columns)}")
    assert "may list" not in sound.blame([("line", 0)])


@pytest.mark.parametrize(
    "form",
    ["Dog;{rows};{columns}", "6x5\t17\t{rows}-{columns}", '7,"{rows}","{columns}","0,1,1,0"'],
)
def test_a_library_may_have_a_puzzle_on_each_line(form):
    line = form.format(rows=written(ROWS, ".", ","), columns=written(COLUMNS, ".", ","))
    faulty, first, second, last = nonograms(f"{line.replace('6,', '')}\n{line}\n\n{line}\n{line}")
    assert first == second == last == CLUES != faulty


@pytest.mark.parametrize(
    "text",
    [
        "r #ff0000\nb #0000ff\n1:b,2:r\n1:r\n\n1:b,1:r\n1:r\n1:r",
        "#ffffff\n#ff0000\n#0000ff\n1:2,2:1,\n1:1,\n\n1:2,1:1,\n1:1,\n1:1,",
    ],
)
def test_a_length_may_be_joined_to_its_colour(text):
    (puzzle,) = results("nonogram", text)
    assert puzzle.rows == (((1, 2), (2, 1)), ((1, 1),))
    assert [color.rgb for color in puzzle.palette] == ["#ff0000", "#0000ff"]


def test_clues_may_be_keyed_by_their_numbers():
    sides = {"rows": dict(enumerate(ROWS)), "columns": dict([*enumerate(COLUMNS, 1)][::-1])}
    assert nonograms(json.dumps(sides)) == [CLUES]


def test_fields_that_balance_by_chance_make_no_library():
    rows, columns = lengths(random_nonogram(448, 8, 8))
    text = f"{written(rows, ' ', ', ')}\n{written(columns, ' ', ', ')}"
    assert nonograms(text) == [(rows, columns)]


def test_a_zero_between_blocks_rules_a_notation_out():
    rows = [[1, 2], [], [2], [1, 1, 1], [1], [1], [1, 1], [2, 1, 1], [1]]
    columns = [[1, 1], [1, 1, 1], [3, 1], [1, 1], [1, 1], [1, 1], [1, 1]]
    text = f"9\n7\n{written(rows, ',', ' ')}\n\n{written(columns, ',', ' ')}"
    assert nonograms(text) == [(rows, columns)]


def test_a_header_tells_the_sides_of_each_line():
    text = f"id;columns;rows\n7;{written(COLUMNS, ' ', ',')};{written(ROWS, ' ', ',')}"
    assert (nonograms(text), notes("nonogram", text)) == ([CLUES], [])


@pytest.mark.parametrize("remark", ["# NumRows NumCols", "# size of the rows"])
def test_a_comment_may_speak_of_a_side_without_heading_it(remark):
    assert nonograms(f"{remark}\n5 6\n# rows\n{R}\n# now the columns\n{C}") == [CLUES]


def test_keys_with_a_leading_colon_are_labels():
    assert nonograms(f"{{:rows {ROWS}\n :columns {COLUMNS}}}".replace(",", "")) == [CLUES]


def test_a_stored_picture_may_have_a_label_on_each_line():
    picture = "011000", "111100", "001001", "111111", "010010"
    parts = {"col": C.split("\n"), "row": R.split("\n"), "answerRow": picture}
    lines = (f"{key}{n}={one}" for key, part in parts.items() for n, one in enumerate(part, 1))
    assert nonograms("\n".join(lines)) == [CLUES]


@pytest.mark.parametrize("count", ["", "3\n"])
def test_sizes_alone_may_part_the_puzzles(count):
    assert nonograms(count + f"6 5\n{R}\n{C}\n" * 3) == [CLUES] * 3
