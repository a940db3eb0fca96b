"""f-puzzles' rules are read and written in its own sense."""

import json

import numpy as np
import pytest

from tests.solver.test_against_brute_force import GRIDS
from tests.support import SMALL, records, run


def fpuzzle(size=4, cells=None, **clues):
    grid = [[(cells or {}).get((r, c), {}) for c in range(size)] for r in range(size)]
    return json.dumps({"size": size, "grid": grid, **clues})


def givens(*values):
    return {(0, column): {"value": value, "given": True} for column, value in enumerate(values)}


def solutions(text):
    (record,) = records("sudoku", "--all", stdin=text)
    return sorted(np.ravel(grid).tolist() for grid in record["all_solutions"])


def where(test):
    return [grid for grid in GRIDS.tolist() if test(grid)]


@pytest.mark.parametrize(
    ("cell", "line"),
    [
        ("R0C2", [1, 5, 9, 13]),
        ("R5C2", [13, 9, 5, 1]),
        ("R3C0", [8, 9, 10, 11]),
        ("R3C5", [11, 10, 9, 8]),
    ],
)
def test_a_clue_looks_in_from_its_own_side(cell, line):
    found = solutions(fpuzzle(skyscraper=[{"cell": cell, "value": "4"}]))
    assert found == where(lambda grid: [grid[c] for c in line] == [1, 2, 3, 4])


@pytest.mark.parametrize(
    ("cell", "direction", "line"),
    [
        ("R0C2", "DR", [2, 7]),
        ("R0C0", "DR", [0, 5, 10, 15]),
        ("R5C3", "UL", [13, 8]),
        ("R4C0", "UR", [8, 5, 2]),
        ("R1C5", "DL", [7, 10, 13]),
    ],
)
def test_a_little_killer_goes_by_its_direction(cell, direction, line):
    found = solutions(
        fpuzzle(littlekillersum=[{"cell": cell, "direction": direction, "value": "6"}])
    )
    assert found == where(lambda grid: sum(grid[c] for c in line) == 6)


@pytest.mark.parametrize(("size", "middle"), [(4, [2, 3]), (8, [4, 5]), (9, [4, 5, 6])])
def test_the_middle_entropic_class_has_the_odd_size(size, middle):
    def may_follow(value):
        text = fpuzzle(size, givens(middle[0], value), entropicline=[{"lines": [["R1C1", "R1C2"]]}])
        return records("sudoku", stdin=text)[0]["status"] == "solved"

    assert [value for value in range(1, size + 1) if not may_follow(value)] == middle


def test_the_ratios_of_the_dots_are_barred_elsewhere():
    edges = [(a, a + step) for a in range(16) for step in (1, 4) if a + step < 16]
    edges = [(a, b) for a, b in edges if b - a == 4 or b % 4]

    def marked(grid):
        return [(a, b) for a, b in edges if {grid[a], grid[b]} == {1, 3}]

    names = [f"R{cell // 4 + 1}C{cell % 4 + 1}" for cell in range(16)]
    dots = [{"cells": [names[a], names[b]], "value": "3"} for a, b in marked(GRIDS[0])]
    text = fpuzzle(ratio=dots, negative=["ratio"])
    assert solutions(text) == where(lambda grid: marked(grid) == marked(GRIDS[0]))
    assert '"negative": ["ratios"]' in run("sudoku", stdin=text).stderr


def test_a_pill_writes_its_values_one_after_the_other():
    arrow = {"cells": ["R1C1", "R1C2"], "lines": [["R1C2", "R1C3", "R1C4"]]}
    statuses = [
        records("sudoku", stdin=fpuzzle(16, givens(1, second), arrow=[arrow]))[0]["status"]
        for second in (9, 10)
    ]
    assert statuses == ["solved", "infeasible"]


def test_a_region_sum_line_skips_cells_in_no_region():
    free = {(row, column): {"region": None} for row in (0, 1) for column in (2, 3)}
    line = [{"lines": [["R2C2", "R2C3", "R3C3"]]}]
    assert solutions(fpuzzle(cells=free, regionsumline=line)) == where(lambda g: g[5] == g[10])


def test_what_is_no_rule_does_not_stop_the_reading():
    cells = givens(1) | {(1, 1): {"parity": "Even"}}
    cage = [{"cells": ["R1C1", "R2C3"], "value": "?"}]
    text = fpuzzle(cells=cells, killercage=cage, fogofwar=["R1C1"])
    assert solutions(text) == where(lambda grid: grid[0] == 1 != grid[6])
    assert "the cage marked '?' as one with no sum" in run("sudoku", stdin=text).stderr


def written(to="fpuzzles", **fields):
    return run("convert", "sudoku", "--to", to, stdin=json.dumps({"size": 4, **fields}))


@pytest.mark.parametrize(
    "fields",
    [
        {"little_killers": [{"cells": ["r1c1", "r2c2"], "sum": 3}]},
        {"little_killers": [{"cells": ["r1c1", "r1c2", "r1c3", "r1c4"], "sum": 10}]},
        {"skyscrapers": [{"cells": ["r1c2", "r2c3", "r3c4"], "value": 3}]},
        {"x_sums": [{"cells": ["r1c1", "r1c2"], "sum": 3}]},
        {"xv": [{"cells": ["r1c1", "r1c2", "r2c3"], "sum": 5}]},
        {"differences": [["r1c1", "r3c3"]]},
        {"cages": [{"cells": ["r1c1", "r1c2"], "sum": 0}]},
        {"entropic_lines": [["r1c1", "r1c2"]]},
        {"ratios": [{"cells": ["r1c1", "r1c2"], "value": 3}], "negative": ["ratios"]},
    ],
)
@pytest.mark.parametrize("to", ["fpuzzles", "link"])
def test_what_would_be_another_rule_is_not_written(fields, to):
    done = written(to, **fields)
    assert (done.returncode, done.stdout) == (2, "")
    assert "is not written" in done.stderr


def test_a_player_sees_every_rule():
    rules = {
        "renbans": [["r1c1", "r1c2", "r1c3"]],
        "skyscrapers": [{"cells": ["r4c2", "r3c2", "r2c2", "r1c2"], "value": 2}],
        "differences": [["r1c2", "r1c3"]],
    }
    text = written(anti_knight=True, author="drsolve", **rules).stdout
    fields = json.loads(text)
    assert fields["line"][0]["lines"] == [["R1C1", "R1C2", "R1C3"]]
    assert [(one["cells"], one["value"]) for one in fields["rectangle"]] == [(["R5C2"], "2")]
    assert fields["difference"] == [{"cells": ["R1C2", "R1C3"]}]
    assert "knight's move" in fields["ruleset"]
    assert "pink line" in fields["ruleset"]
    again = run("convert", "sudoku", "--to", "json", stdin=text)
    assert (json.loads(again.stdout)["author"], again.stderr) == ("drsolve", "")


def test_the_setters_words_survive():
    fields = {"author": "drsolve", "rules": "Squares are even.", "grid": SMALL, "even": ["r1c2"]}
    link = run("convert", "sudoku", "--to", "link", stdin=json.dumps(fields))
    assert link.stderr == ""
    assert json.loads(run("convert", "sudoku", "--to", "json", stdin=link.stdout).stdout) == fields


def test_solo_and_opensudoku_get_what_they_expect():
    assert written("tatham", regions="aaabcabbccdbcddd", diagonals=True).stdout.startswith("4jx:")
    rows = ["a" * 9, "b" * 9, "c" * 9, "dd" + "e" * 7, "d" * 7 + "ee", "f" * 9, "g" * 9]
    run_of_25 = {"regions": [*rows, "hhhhhiiii", "hhhhiiiii"]}
    assert ",y" in written("tatham", size=9, grid="." * 81, **run_of_25).stdout
    text = run("convert", "sudoku", "--to", "opensudoku", "1" + "." * 80).stdout
    assert text.index("<name>") < text.index("<game")


def test_a_long_run_without_walls_is_written_as_solo_reads_it():
    """Seven rows as regions make 42 gaps and then walls. Solo writes z for 25, but reads 26."""
    rows = {"size": 7, "grid": "." * 49, "regions": [row * 7 for row in "abcde"]}
    rows["regions"] += ["ffffffg", "fgggggg"]
    game = written("tatham", **rows).stdout
    assert ",zi" in game
    as_json = [
        run("convert", "sudoku", "--to", "json", stdin=text).stdout
        for text in (game, game.replace(",zi", ",zj"), json.dumps(rows))
    ]
    assert as_json[0] == as_json[1] == as_json[2] != ""


def test_solo_takes_no_cage_of_more_cells_than_values():
    cages = [{"cells": list(range(first, first + 8)), "sum": 20} for first in (0, 8)]
    assert "one piece of 2 to 4 cells" in written("tatham", cages=cages).stderr


@pytest.mark.parametrize(
    ("clues", "solutions"),
    [
        ({"even": [{"cell": "R1C1"}]}, 144),
        ({"whispers": [{"lines": [["R1C1", "R1C2"]], "value": "3"}]}, 48),
        ({"doublearrow": [{"lines": [["R1C1", "R1C2"]]}]}, 288),
        ({"sandwichsum": [{"cell": "R0C1", "value": "?"}]}, 288),
        ({"littlekillersum": [{"cell": "R0C1", "direction": "DR", "value": "?"}]}, 288),
        ({"foglight": ["R1C1"], "negative": ["foglight"], "ruleset": ""}, 288),
        ({"cage": [{"cells": ["R1C1", "R2C3"], "value": "FOW"}], "ruleset": ""}, 288),
    ],
)
def test_empty_clues_and_fog_and_an_unknown_key_in_a_cell(clues, solutions):
    fields = {"size": 4, "grid": [[{"id": 7}] * 4] * 4, **clues}
    done = run("sudoku", "--count", 999, stdin=json.dumps(fields))
    assert done.stdout.split()[1:] == [str(solutions)]
