"""Reading cages, regions and other rules. What is not honoured is refused or warned of."""

import json
import re

import pytest

from drsolve.api.values import sudoku_from
from tests.formats.helpers import LINE, items, notes, results, sudokus, warnings_of
from tests.support import solve

CAGE = {"sum": 3, "cells": ["r1c1", "r1c2"]}
LINK = (  # of fpuzzles() below
    "N4IgzglgXgpiBcAWANCA5gJwgEwQbT2AF9ljSTiBdZQiu86285qms9uy6kAawgBt+MDAGMAhmjjxC4AK"
    "4BbBAGZUImILD4QGAIwidIVLpEAmEJSIWgA="
)


def cages(text):
    return [
        (cage.cells, cage.number if cage.operation else None)
        for cage in results("sudoku", text)[0].rules
    ]


def fpuzzles(first=None, **fields):
    grid = [[{} for _ in range(4)] for _ in range(4)]
    grid[0][0] = first or {}
    return json.dumps({"size": 4, "grid": grid, "killercage": [CAGE], **fields})


@pytest.mark.parametrize(
    "cells", [["R1C1", "r2c1"], "r1c1, r2c1", [[0, 0], [1, 0]], [0, 9], [{"row": 0, "col": 0}, 9]]
)
def test_cells_in_any_usual_way(cells):
    text = json.dumps({"title": "Killer Sudoku", "cages": [{"total": "3", "cells": cells}]})
    assert cages(text) == [((0, 9), 3)] and not notes("sudoku", text)


@pytest.mark.parametrize(
    "text",
    [
        "[[3, [[0, 0], [0, 1]]], [[[0, 2]], 4]]",
        "A A B C\nD E F G\nH I J K\nL M N O\n\nA = 3\nB = 4\n"
        + "".join(f"{c}: 1\n" for c in "CDEFGHIJKLMNO"),
    ],
)
def test_cages_as_pairs_or_as_a_map(text):
    assert cages(text)[:2] == [((0, 1), 3), ((2,), 4)]


def test_numbers_count_from_one_only_if_they_show_it():
    assert cages(json.dumps({"cages": [{"cells": [[9, 9]]}]})) == [((80,), None)]
    assert "from 0" in notes("sudoku", json.dumps({"cages": [{"cells": [[1, 1]]}]}))[0]


def test_outer_rules_hold_for_every_puzzle_inside():
    inner = [{"grid": LINE}, {"cages": [CAGE]}, {"grid": LINE}]
    found = results("sudoku", json.dumps({"anti_king": True, "puzzles": inner}))
    assert [(bool(p.board.extras), len(p.rules)) for p in found] == [(True, n) for n in (0, 1, 0)]
    assert len(results("sudoku", json.dumps({"killers": [{"cages": [CAGE]}] * 2}))) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps({"cages": [CAGE | {"cells": ["r1c10"]}]}), "r1c10 is outside"),
        (json.dumps({"cages": [CAGE | {"cells": ["r1c1"] * 2}]}), "twice"),
        (json.dumps({"cages": [CAGE | {"cells": []}]}), "no cells"),
        (json.dumps({"cages": [CAGE | {"sum": "<5"}]}), "not a cage's sum"),
        (json.dumps({"cages": [CAGE | {"op": "%"}]}), "the operation '%'"),
        (json.dumps({"cages": [CAGE], "thermo": [[1]]}), "'thermo'"),
        (fpuzzles(zipperline=[{"lines": []}]), "'zipperline'"),
        (fpuzzles({"region": 3}), "region at r1c1 has 5 cells"),
        ("https://f-puzzles.com/?id=abcdefgh", "a short link"),
    ],
)
def test_refusals(text, cause):
    assert cause in sudokus(text)[0][1]


@pytest.mark.parametrize(
    "text",
    [
        *(fpuzzles(**{key: [{"cells": ["R1C1"]}]}) for key in ("line", "text", "circle", "cage")),
        fpuzzles({"c": "#A8A8A8"}),
        fpuzzles(ruleset="Digits may repeat in a cage."),
        fpuzzles(ruleset="Cages show sums. Cells a knight's move apart are not equal."),
        json.dumps({"cages": [CAGE | {"parity": "odd"}]}),
    ],
)
def test_what_may_be_a_rule_is_warned_of(text):
    assert cages(text) and warnings_of("sudoku", text)


def test_fpuzzles_cells():
    text = fpuzzles({"value": 1}, ruleset="Digits in a cage must sum to the total given.")
    assert sudokus(text) == ["." * 16] and not notes("sudoku", text)
    assert sudokus(fpuzzles({"value": 1, "given": True})) == ["1" + "." * 15]
    assert sudoku_from(fpuzzles({"givenPencilMarks": [2, 4]})).rules[0].allowed[:5] == b"\0\1\0\1\1"
    fields = json.loads(fpuzzles(**{"diagonal+": True}))
    fields["grid"][1][1], fields["grid"][0][2] = {"region": 1}, {"region": 0}
    board = sudoku_from(json.dumps(fields)).board
    assert (0, 1, 2, 4) in board.units and board.extras[0].cells == (3, 6, 9, 12)


def test_a_forum_string():
    codes = [769, 769, 2, 1795] + [2] * 3 + [1795] + [2] * 8
    text = "2x2:d:k:" + "".join(f"{code}:" for code in codes)
    assert cages(f"Killer Sudoku\n{text}") == [((0, 1), 3), ((3, 7), 7)]
    assert len(sudoku_from(text).board.units) == 14


def test_links_are_unpacked_within_limits(monkeypatch):
    link = "https://f-puzzles.com/?load=" + LINK
    assert cages(link) == cages(link.replace("+", "%2B")) == [((0, 1), 3)]
    assert "cut short" in sudokus(link[:-20])[0][1]
    monkeypatch.setattr("drsolve.formats.sudoku.lz_string._MOST_CHARACTERS", 50)
    assert "more than 50" in sudokus(link)[0][1]


def test_solo_killers_and_jigsaws():
    found = cages("2x2k:p,abbba" + "_" * 12 + ",3a7m")
    assert found[:3] == [((0, 1), 3), ((2, 3), 7), ((4, 5), None)]
    assert sudoku_from("4j:1o,abbbbbbba").board.regions[:, 0].tolist() == [9, 9, 11, 11]


def test_the_variants_library(shared):
    folder = shared / "libraries/variants"
    for name, expected in json.loads((folder / "solutions.json").read_text()).items():
        (puzzle,) = results("sudoku", (folder / name).read_bytes())
        solution = proved(puzzle)
        assert expected in (solution, None)  # three have no stored solution


def test_forum_strings_and_ksudoku(shared):
    path = shared / "libraries/killer/jsudoku9.txt"
    expected = path.with_suffix(".solutions.txt").read_text().split()
    assert list(map(proved, results("sudoku", path.read_bytes()))) == expected
    text = (shared / "samples/sudoku/killer.ksudoku.xml").read_text()
    stored = re.search("<solution>(.*)</solution>", text)[1]
    by_rows = "".join(str(ord(letter) - 97) for row in range(9) for letter in stored[row::9])
    assert proved(sudoku_from(text)) == by_rows


def proved(puzzle):
    result = solve(puzzle, unique=True)
    assert (result.solutions, result.exhaustive) == (1, True)
    return puzzle.line(result.solution)


@pytest.mark.parametrize("regions", ["AAABCABBCCDBCDDD", ["0001", "2011", "2231", "2333"]])
def test_a_map_of_regions_makes_a_jigsaw(regions):
    (puzzle,) = items("sudoku", json.dumps({"grid": "1" + "." * 15, "regions": regions}))
    assert (0, 1, 2, 5) in puzzle.board.units and (0, 1, 4, 5) not in puzzle.board.units


def test_a_map_of_another_size_is_refused():
    (fault,) = items("sudoku", json.dumps({"grid": LINE, "regions": "AAABCABBCCDBCDDD"}))
    assert fault.cause == "the map of regions has 16 cells, expected 81"


def test_cages_may_be_toml_tables():
    (puzzle,) = items("sudoku", 'anti_king = true\n[[cages]]\nsum = 3\ncells = ["r1c1", "r1c2"]')
    assert [(cage.cells, cage.number) for cage in puzzle.rules] == [((0, 1), 3)]
