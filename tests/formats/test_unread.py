"""Whatever may bear on the answer is used, refused or warned of. Plain metadata stays quiet."""

import json

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from drsolve import solve_sudoku
from drsolve.formats import Fault, Note, read
from drsolve.formats.items import Doubt
from tests.formats.helpers import CLUES, LINE, ROWS, notes, sudokus, warnings_of
from tests.support import NASTY, SMALL, run

PUZZLES = {"sudoku": {"grid": LINE}, "nonogram": {"rows": CLUES[0], "columns": CLUES[1]}}
SYNTAXES = [
    json.dumps,
    lambda fields: json.dumps([fields], indent=1),
    lambda fields: yaml.safe_dump(fields, default_flow_style=None, sort_keys=False),
    lambda fields: "\n".join(f"{key} = {value!r}" for key, value in fields.items()),
]
TEXTS = [
    ("sudoku", LINE),
    ("sudoku", "\n".join(ROWS)),
    ("sudoku", "2x2:1c2b4e1_2a"),
    ("nonogram", "rows\n3\n0\n1 2\ncolumns\n1 1\n1\n1 1\n1"),
    ("nonogram", "width 1\nheight 1\nrows\n1\ncolumns\n1"),
    ("nonogram", "1x1:1/1"),
    ("nonogram", "B A\nA B"),
    ("nonogram", "$1" + "\n1" * 50),
]
XML = [
    ("sudoku", f"<opensudoku><game data='{LINE}'>{{}}</game></opensudoku>"),
    ("sudoku", f"<sudoku><grid>{LINE}</grid>{{}}</sudoku>"),
    (
        "sudoku",
        "<ksudoku><puzzle><graph order='4' type='sudoku'>{}</graph>"
        "<values>b_______________</values></puzzle></ksudoku>",
    ),
    (
        "nonogram",
        "<puzzleset><puzzle>{}<clues type='rows'><line/></clues>"
        "<clues type='columns'><line/></clues></puzzle></puzzleset>",
    ),
]
RULE_NAMES = st.sampled_from(
    ["thermo", "constraints", "rules", "variant", "extraRegions", "cage_ids", "initial_state"]
) | st.from_regex(r"zq[a-z]{1,6}", fullmatch=True)
RULES = st.sampled_from([[[0, 1], [2, 2]], ["r1c1", "r1c2"], {"at": [[1, 2]]}])
FLAGS = st.sampled_from([True, 7, "no two sevens touch"])


def is_silent(kind, text):
    """Not even a doubt, which a puzzle with several solutions would have quoted."""
    found = list(read(kind, [text.encode()]))
    return not any(isinstance(one, Fault | Note | Doubt) or one.unread for one in found)


@pytest.mark.parametrize("kind", PUZZLES)
@pytest.mark.parametrize("write", SYNTAXES)
@settings(max_examples=25)
@given(RULE_NAMES, RULES | FLAGS, st.sampled_from(["beside", "above", "outside", "inside"]))
def test_an_unknown_field_is_never_silent(kind, write, name, rule, place):
    puzzle, added = PUZZLES[kind], {name: rule}
    fields = {
        "beside": puzzle | added,
        "above": added | puzzle,
        "outside": added | {"puzzle": puzzle},
        "inside": puzzle | {"options": added},
    }[place]
    assert is_silent(kind, write(puzzle))
    assert not is_silent(kind, write(fields))


@pytest.mark.parametrize(("kind", "text"), TEXTS)
@settings(max_examples=25)
@given(RULE_NAMES, st.sampled_from(["r1c1 r1c2", "3 1 2", "yes"]), st.booleans())
def test_an_unknown_line_is_never_silent(kind, text, name, rule, is_above):
    lines = [f"{name}: {rule}", text] if is_above else [text, f"{name}: {rule}"]
    assert is_silent(kind, text)
    assert not is_silent(kind, "\n".join(lines))


@pytest.mark.parametrize(("kind", "text"), XML)
def test_an_unknown_element_is_never_silent(kind, text):
    assert is_silent(kind, text.format(""))
    assert not is_silent(kind, text.format("<zebra cells='1 2'/>"))


@pytest.mark.parametrize("kind", PUZZLES)
@pytest.mark.parametrize("write", SYNTAXES)
def test_metadata_stays_quiet(kind, write):
    metadata = {
        **{"id": 7, "rating": 2.5, "tags": ["easy"], "solution": [[1, 0]], "thermo": []},
        **{"createdAt": "2024-05-01", "source_url": "x", "difficulty": "killer", "type": "classic"},
        **{"rules": "Normal rules apply.", "meta": {"mood": 3}, "antiKnight": False},
    }
    assert is_silent(kind, write(PUZZLES[kind] | metadata))


WORDS = "Values rise along the grey line"
PROSE = [
    f"# {WORDS}\n{{}}",
    f"{WORDS}\n{{}}",
    f"{{}}\n\n{WORDS}",
    f"{{}} # {WORDS}",
    f"/* {WORDS}\n*/\n{{}}",
    f'{{{{"grid": "{{}}", "comment": "{WORDS}"}}}}',
    f'{{{{"grid": "{{}}", "title": "{WORDS}"}}}}',
    f"puzzle,remark\n{{}},{WORDS}",
]


@pytest.mark.parametrize("form", PROSE)
@pytest.mark.parametrize("copies", [1, 3])
def test_the_verdict_says_whether_words_matter(form, copies):
    def said(grid):
        return run("sudoku", stdin="\n".join([form.format(grid)] * copies) + "\n")

    sound, loose, broken = map(said, [NASTY, "." * 9 + NASTY[9:], "76" + NASTY[2:]])
    assert (sound.returncode, sound.stderr) == (0, "")
    assert loose.returncode == 0 and loose.stderr.count(WORDS) >= 1 and "several" in loose.stderr
    assert WORDS in broken.stderr and "no solution" in broken.stderr


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f'{{"grid": "{SMALL}", "rules": "{WORDS}"}}', WORDS),
        (f'{{"grid": "{SMALL}", "zebra": ["r1c1", "r1c2"]}}', "zebra"),
        (f'{{"grid": "{SMALL}", "zebra": true}}', "zebra"),
        (f"{SMALL}\n\nzebra: r1c1 r1c2", "zebra"),
        ("https://puzz.link/p?sudoku_play/v:/4/4/1h4g4g2g1g34g2g", "variant"),
    ],
)
def test_data_and_flags_are_reported_even_for_a_sound_puzzle(text, said):
    (warning,) = warnings_of("sudoku", text)
    assert said in warning


def test_a_nonograms_caption_is_no_rule():
    assert is_silent("nonogram", "Knight\nrows\n1\n1\ncolumns\n1\n1")


def test_a_cell_with_an_unknown_field_is_not_silent():
    cells = [{"value": 1, "region": 3}] + [{"value": None}] * 80
    assert "region" in warnings_of("sudoku", json.dumps(cells))[0]


def test_a_source_is_warned_once_and_never_flooded():
    record = json.dumps({"grid": SMALL, "zebra": True}) + "\n"
    assert len(warnings_of("sudoku", record * 3)) == 1
    many = warnings_of("sudoku", "".join(record.replace("zebra", "z" * n) for n in range(1, 30)))
    assert len(many) == 11 and "more warnings" in many[-1]


def test_insisting_on_a_plain_reading_still_warns():
    text = json.dumps({"grid": LINE, "cages": [[1]]})
    assert sudokus(text, format="json") == [LINE]
    assert "'cages'" in notes("sudoku", text, format="json")[0]


def test_python_callers_are_warned():
    with pytest.warns(UserWarning, match="zebra"):
        solve_sudoku({"grid": "1" + "." * 15, "zebra": 1})


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("sudoku", "Windoku\n2x2:1c2b4e1_2a"),
        ("sudoku", f"[Puzzle]\n{LINE}\n[State]\n{LINE}\n[Zebra]\n1 2"),
        ("sudoku", "\n".join([*ROWS, "", *(str(row) * 9 for row in range(1, 10))])),
        ("nonogram", '{"rows": [[1], [1]], "columns": [[1], [1]], "grid": [[1, 0], [0, 0]]}'),
        ("nonogram", '{"rows": [[1]], "columns": [[1], []], "grid": [[1, null]]}'),
    ],
)
def test_other_parts_are_never_silent(kind, text):
    assert not is_silent(kind, text)


@pytest.mark.parametrize("form", ["{}", "board = {}", "board: {}"])
def test_a_comment_above_structured_data_is_not_lost(form):
    assert (
        "Killer sudoku"
        in warnings_of("sudoku", "# Killer sudoku\n" + form.format([[0] * 9] * 9))[0]
    )
