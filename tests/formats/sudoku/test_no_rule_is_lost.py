"""A rule holds, or is refused, on every kind of board and however its file is broken."""

import json
from itertools import combinations, product

import numpy as np
import pytest

import drsolve
from drsolve.formats.syntax import documents
from tests.support import SMALL, records, run

CELLS = list(product(range(4), repeat=2))
FLAGS = {
    "diagonals": lambda a, b: all(r == c for r, c in (a, b)) or sum(a) == sum(b) == 3,
    "windoku": lambda a, b: {*a, *b} <= {1, 2},
    "disjoint": None,
    "anti_knight": lambda a, b: abs((a[0] - b[0]) * (a[1] - b[1])) == 2,
    "anti_king": lambda a, b: max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1,
    "non_consecutive": None,
}
ROWS = [[f"r{r}c{c}" for c in range(1, 5)] for r in range(1, 5)]
OWN = {"grid": [[1, 2, 3, 4], [3, 0, 0, 0], [0] * 4, [2, 0, 0, 3]], "custom_units": ROWS}
BOARDS = {
    "plain": {"grid": "." * 16},
    "latin": {"size": 4, "boxes": False},
    "jigsaw": {"grid": "." * 16, "regions": "aaabcabbccdbcddd"},
    "own": OWN,
    "fpuzzles": {"size": 4, "grid": [[{"region": row}] * 4 for row in range(4)]},
}
TEXTS = {name: json.dumps(fields) for name, fields in BOARDS.items()} | {
    "line": "1" + "." * 15,
    "solo": "2x2:1o",
    "towers": "4:1///////////////",
    "iss": ".Shape~4x4.~R1C1_1",
}


def solutions(text, *options):
    done = run("sudoku", "--all", "--count", 9999, "--format", "json", *options, stdin=text)
    if done.returncode == 2:
        return None
    return {np.array(grid).tobytes() for grid in json.loads(done.stdout)["all_solutions"]}


def obeys(flag, grid):
    grid = np.frombuffer(grid, int).reshape(4, 4)
    if flag == "non_consecutive":
        return not any((abs(np.diff(grid, axis=axis)) == 1).any() for axis in (0, 1))
    return all(grid[a] != grid[b] for a, b in combinations(CELLS, 2) if FLAGS[flag](a, b))


@pytest.mark.parametrize("flag", FLAGS)
@pytest.mark.parametrize("board", TEXTS)
def test_every_flag_on_every_board(board, flag):
    found = solutions(TEXTS[board], "--" + flag.replace("_", "-"))
    if board in BOARDS:
        assert solutions(json.dumps(BOARDS[board] | {flag: True})) == found
    every = solutions(TEXTS[board])
    if flag != "disjoint":
        assert found == {grid for grid in every if obeys(flag, grid)}
    elif board != "fpuzzles":  # whose boxes are its rows, so that its groups are its columns
        assert found is None or found < every


def test_a_board_with_gaps_takes_moves_and_refuses_diagonals():
    two_rows = {"grid": [[1, 0, 0, 0], [0, 1, 0, 0], [0] * 4, [0] * 4], "custom_units": ROWS[:2]}
    assert drsolve.solve_sudoku(two_rows).status == "solved"
    assert drsolve.solve_sudoku(two_rows, anti_king=True).status == "infeasible"
    with pytest.raises(drsolve.InputError, match="diagonals need a board of 4x4"):
        drsolve.solve_sudoku(two_rows | {"diagonals": True})
    with pytest.raises(drsolve.InputError, match="cannot go with"):
        drsolve.solve_sudoku(OWN | {"regions": "aaabcabbccdbcddd"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            f'grid: "{SMALL}"\nanti_knight: true\ncages:\n  - cells: [r1c1]\n\tsum: 4\n',
            ":5: invalid YAML",
        ),
        (f'anti_knight: true\ngrid: "{SMALL}"\ntitle: [\n', "invalid YAML"),
        (f'[[puzzle]]\ngrid = "{SMALL}"\nanti_knight = ture\n', ":3: invalid TOML"),
        (f'grid = "{SMALL}"\nthermometers = [["r1c2", "r1c1"]\n', "cannot be read"),
        (f'grid: "{SMALL}"\nboxes: false\n\ttitle: Latin\n', ":3: invalid YAML"),
        (f'grid: "{SMALL}"\nanti knight: true\n\ttitle: Knights\n', ":3: invalid YAML"),
        (f'grid: "{SMALL}"\noptions: {{shown: true, anti_king: true\n', "invalid YAML"),
        (f'grid = "{SMALL}"\nanti_knight true\n', "invalid TOML"),
        (f'grid = "{SMALL}"\n[[cages]\nsum = 3\ncells = ["r1c1", "r2c1"]\n', "invalid TOML"),
        (f"anti_knight = true\ngrid = {SMALL}\n", "-:"),
        (f"grid = {SMALL}\nanti_knight = true\n", "-:"),
        (f'- {{grid: "{SMALL}", anti_knight: true\n', "-:"),
    ],
)
def test_a_broken_document_with_a_rule_is_not_read_as_text(text, cause):
    done = run("sudoku", stdin=text)
    assert (done.returncode, "1234" in done.stdout) == (2, False)
    assert cause in done.stderr


@pytest.mark.parametrize(
    "item", ['- grid: "{}"\n  {}: true\n', '[[puzzles]]\ngrid = "{}"\n{} = true\n']
)
def test_nor_is_one_that_is_too_long(item, monkeypatch):
    monkeypatch.setattr(documents, "MAX_TEXT", 300)
    done = run("sudoku", stdin=item.format(SMALL, "anti_knight") * 20)
    assert (done.returncode, done.stdout) == (2, "")
    assert "longer than the limit" in done.stderr
    late = run("sudoku", stdin=item.format(SMALL, "shown") * 20 + item.format(SMALL, "anti_king"))
    assert late.returncode == 2


def test_plain_text_may_have_remarks_that_look_like_keys():
    for remark in "Even: harder than the last", "diagonals: false", "shown = true":
        assert run("sudoku", stdin=f"{remark}\n{SMALL}\n").returncode == 0
    assert run("sudoku", "--input-format", "text", stdin=f"windoku = true\n{SMALL}").returncode == 0


@pytest.mark.parametrize(
    ("rule", "count"), [({"regions": "aaaabbbbccccdddd"}, 576), ({"diagonal+": True}, 48)]
)
def test_a_rule_of_the_board_needs_no_grid(rule, count):
    assert len(solutions(json.dumps({"size": 4} | rule))) == count


def test_a_custom_board_of_ksudoku_refuses_to_lose_its_boxes():
    graph = '<graph order="4" type="custom" sizex="4" sizey="4"><sudokugroups/></graph>'
    text = f"<ksudoku><puzzle>{graph}<values>{'_' * 16}</values></puzzle></ksudoku>"
    assert len(solutions(text)) == 288
    assert "--no-boxes cannot apply" in run("sudoku", "--no-boxes", stdin=text).stderr


def test_a_title_is_no_possible_rule_beside_keyed_rules():
    fields = {"title": "Moonlit garden", "grid": "." * 16}
    assert "Moonlit" in run("sudoku", stdin=json.dumps(fields)).stderr
    rules = [{"anti_king": False, "even": ["r1c1"]}, {"anti_knight": True}, {"diagonals": True}]
    for rule in *rules, {"boxes": False}, {"regions": "aaabcabbccdbcddd"}:
        assert run("sudoku", stdin=json.dumps(fields | rule)).stderr == ""
    assert run("sudoku", stdin="title: Moonlit garden\nsize: 4\neven: [r1c1]\n").stderr == ""


def test_a_mistyped_killer_is_told_its_total():
    cages = [{"cells": [cell, cell + 1], "sum": 5 + (cell == 6)} for cell in range(0, 16, 2)]
    (record,) = records("sudoku", stdin=json.dumps({"size": 4, "cages": cages}))
    assert record["message"].endswith("41, expected 40")


def test_so_is_one_whose_cage_is_out_of_reach():
    cages = [{"cells": [cell, cell + 1], "sum": 5 + 10 * (cell == 6)} for cell in range(0, 16, 2)]
    (record,) = records("sudoku", stdin=json.dumps({"size": 4, "cages": cages}))
    assert record["message"].endswith("cannot sum to 15; in all they add up to 50, expected 40")


@pytest.mark.parametrize(
    "form", ['- {{grid: "{}", anti_king: true}}', "sudoku: {}\nanti_king: true"]
)
def test_more_shapes_of_yaml_keep_their_rules(form):
    assert run("sudoku", stdin=form.format(SMALL)).stdout == "infeasible\n"


def test_a_killer_may_be_simple():
    killer = {"grid": "123434122143432.", "cages": [{"cells": ["r1c1", "r1c2"], "sum": 3}]}
    assert drsolve.solve_sudoku(killer, grade=True).grade == "simple"
    made = next(drsolve.generate_sudoku(6, killer=True, difficulty="simple", seed=1))
    assert drsolve.solve(made, grade=True).grade == "simple"
