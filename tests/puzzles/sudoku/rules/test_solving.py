"""Variants through the whole solver: methods, turns, causes, limits and rules of one's own."""

from math import prod

import pytest

import drsolve
from drsolve import InputError, Rule, solve_sudoku
from drsolve.api.values import sudoku_from
from drsolve.models.base import Share
from drsolve.models.rules import core
from drsolve.models.rules.core import RulesCore
from drsolve.solver.judging import counting
from tests.puzzles.sudoku.rules.definitions import name
from tests.support import PUZZLES, as_set, facts, load, run_process, solve

(VARIANT,) = load("sudoku", PUZZLES / "variant.json")
SMALL = {
    "grid": "1...............",
    "thermometers": [["r2c1", "r3c1"]],
    "arrows": [["r1c3", "r2c3", "r3c4"]],
    "ratios": [["r4c1", "r4c2"]],
}
LOOSE = {"size": 6, "thermometers": [[name(cell, 6) for cell in range(6)]], "negative": ["xv"]}


def snake(n, length):
    rows = [range(row * n, row * n + n)[:: -1 if row % 2 else 1] for row in range(n)]
    return [name(cell, n) for row in rows for cell in row][:length]


@pytest.mark.parametrize("method", ["dr", "dr-proj", "cyclic", "averaged", "alternating"])
def test_every_method_solves_and_counts(method):
    expected = solve_sudoku(SMALL, all=True)
    fields = SMALL
    if "dr" not in method:  # these solve only what is nearly given
        fields = SMALL | {"grid": [*expected.solution.ravel()[:-3], 0, 0, 0]}
    result = solve_sudoku(fields, method=method, all=True, max_iter=100, timeout=30)
    assert (result.found_by, result.exhaustive) == ("dr", True)
    assert as_set(result.all_solutions) == as_set(solve_sudoku(fields, all=True).all_solutions)


def test_the_integer_model_says_what_it_takes():
    with pytest.raises(InputError, match="regions and cage sums"):
        solve_sudoku(SMALL, model="integer")


def test_dr_goes_first_and_each_rival_can_win(monkeypatch):
    by_dr = solve(VARIANT, no_sat=True, unique=True)
    assert (by_dr.found_by, by_dr.solutions, by_dr.exhaustive) == ("dr", 1, True)
    stalled = {"max_iter": 1, "restarts": 0}
    assert solve(VARIANT, no_sat=True, **stalled).status == "unsolved"
    by_search = solve(VARIANT, unique=True, **stalled)
    monkeypatch.setattr(RulesCore, "search_share", None)
    by_prover = solve(VARIANT, unique=True, **stalled)
    assert (by_search.found_by, by_prover.found_by) == ("search", "sat")
    for result in by_search, by_prover:
        assert (result.solution == by_dr.solution).all() and result.exhaustive


def test_a_count_that_passes_between_search_and_prover_has_each_solution_once(monkeypatch):
    expected = solve_sudoku(
        LOOSE | {"negative": [], "grid": "......456123..1" + "." * 21}, all=True
    )
    monkeypatch.setattr(core, "prover_share", lambda _: Share(after=1e-6, ratio=16))
    for limit in "_FIRST_TURN", "SLICE_SECONDS", "_AND_FOR_EACH_SOLUTION":
        monkeypatch.setattr(counting, limit, 1e-5)
    result = solve(expected.puzzle, all=True)
    assert (result.solutions, result.exhaustive) == (expected.solutions, True)
    assert as_set(result.all_solutions) == as_set(expected.all_solutions)


def test_threads_change_nothing(monkeypatch):
    monkeypatch.setattr(RulesCore, "search_share", Share(after=1e-4, ratio=0.5, between=1e-4))
    monkeypatch.setattr(core, "prover_share", lambda _: Share(1e-3, ratio=0.1, between=1e-3))
    for seed in range(4):
        options = {"seed": seed, "count": 3, "max_iter": 12, "no_presolve": True}
        assert facts(solve(VARIANT, jobs=1, **options)) == facts(solve(VARIANT, jobs=4, **options))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (
            {
                "thermometers": [["r1c1", "r1c2"], ["r5c5", "r6c6"]],
                "greater_than": [["r1c1", "r1c2"]],
            },
            "these rules cannot hold together: the inequality at r1c1 and the thermometer at r1c1",
        ),
        (
            {"grid": "3" + "." * 80, "even": ["r1c1", "r2c2"]},
            "these givens and rules cannot hold together: r1c1=3 and the even cell at r1c1",
        ),
        (
            {"extra_regions": [["r1c1", "r5c5"]], "palindromes": [["r1c1", "r5c5"]]},
            "together: the extra region at r1c1 and the palindrome at r1c1",
        ),
        ({"thermometers": [snake(9, 10)]}, "the thermometer at r1c1 cannot hold"),
        ({"arrows": [{"cells": snake(9, 60), "pill": 40}]}, "the arrow at r1c1 cannot hold"),
        ({"size": 4, "non_consecutive": True}, "the negative rule for differences cannot hold"),
    ],
)
def test_an_impossible_puzzle_names_the_rules_that_clash(fields, cause):
    result = solve_sudoku(fields)
    assert result.status == "infeasible" and result.message.endswith(cause)


@pytest.mark.parametrize(
    "fields",
    [
        {"little_killers": [{"cells": snake(9, 76), "sum": 372}]},
        {"arrows": [{"cells": snake(9, 70), "pill": 3}]},
        {"size": 16, "little_killers": [{"cells": snake(16, 250), "sum": 2130}]},
        {
            "size": 16,
            "renbans": [snake(16, 14)],
            "sandwiches": [{"cells": snake(16, 16), "sum": 60}],
        },
        {
            "size": 64,
            "cages": [{"cells": ["r1c1", "r1c2"], "sum": 127}, {"cells": ["r1c3"], "sum": 1}],
        },
    ],
    ids=["long sum", "long arrow", "16x16 sum", "16x16 lines", "64x64 cage"],
)
def test_large_rules_are_taken(fields):
    if fields.get("size") == 64:  # given but for one row
        rows = [
            [(row * 8 + row // 8 + column + 62) % 64 + 1 for column in range(64)]
            for row in range(64)
        ]
        fields = fields | {"grid": [[0] * 64, *rows[1:]]}
    assert solve_sudoku(fields).status == "solved"


def test_a_rule_of_ones_own():
    cells = ["r1c1", "r2c2", "r3c3"]
    rule = Rule(
        iter(cells), 1, lambda product, _, value: product * value, lambda product: product == 6
    )
    built_in = {"size": 4, "cages": [{"cells": cells, "product": 6, "repeats": True}]}
    found = solve_sudoku("." * 16, rules=[rule], all=True).all_solutions
    assert as_set(found) == as_set(solve_sudoku(built_in, all=True).all_solutions)
    assert {prod(grid.diagonal()[:3]) for grid in found} == {6}
    assert "rule: r1c1 r2c2 r3c3" in str(solve_sudoku("." * 16, rules=[rule]))


def test_a_rule_may_depend_on_what_changes_between_puzzles():
    wanted = [0]
    rule = Rule(["r1c1"], 0, lambda _, __, value: 0 if value == wanted[0] else None)
    for wanted[0] in 1, 2, 3:
        assert solve_sudoku("." * 16, rules=[rule]).solution[0, 0] == wanted[0]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (
            Rule(snake(9, 30), (), lambda seen, _, value: (*seen, value)),
            "more steps than the limit",
        ),
        (Rule(["r1c1"], 0, lambda *_: []), "the rule at r1c1 .* must be hashable"),
        (Rule(["r1c10"], 0, lambda *_: 0), "r1c10 is outside"),
        (Rule([], 0, lambda *_: 0), "no cells"),
        ("r1c1", "drsolve.Rule"),
    ],
)
def test_a_rule_that_cannot_be_used_is_refused(rule, cause):
    with pytest.raises(InputError, match=cause):
        solve_sudoku("." * 81, rules=[rule])


def test_grades_count_a_rules_own_deductions():
    assert solve_sudoku({"grid": "..34341221.3..21", "odd": ["r1c1"]}, grade=True).grade == "simple"
    rising = {"grid": "..343412..434321", "thermometers": [["r1c1", "r1c2"]]}
    assert solve_sudoku(rising, grade=True).grade == "easy"
    assert solve(VARIANT, grade=True).grade == "expert"


def test_plain_sudoku_loads_nothing_of_this():
    done = run_process(
        "sudoku", "--unique", PUZZLES / "nasty.txt", env={"PYTHONPROFILEIMPORTTIME": "1"}
    )
    assert "drsolve.solver.driver" in done.stderr
    assert "models.rules" not in done.stderr and "sudoku.rules." not in done.stderr


@pytest.mark.filterwarnings("ignore:.*ruleset")
def test_published_puzzles(shared):
    folder = shared / "libraries/rules"
    names = "fpuzzles.jsonl", "fpuzzles6x6.jsonl", "tatham.txt"
    puzzles = [puzzle for one in names for puzzle in drsolve.read(folder / one, "sudoku")]
    results = [solve(puzzle, unique=True, no_sat=True, jobs=1) for puzzle in puzzles]
    assert [(result.solutions, result.exhaustive) for result in results] == [(1, True)] * 143
    lines = [result.puzzle.line(result.solution) for result in results[:128]]
    assert lines == (folder / "fpuzzles.solutions.txt").read_text().split()


def test_hard_puzzles_get_the_peers_verdicts(shared):
    folder = shared / "libraries/rules"
    rows = [line.split("\t") for line in (folder / "hard.peer.tsv").read_text().splitlines()[1:]]
    for line, (_, count, seconds, _) in zip(
        (folder / "hard.jsonl").read_text().splitlines(), rows, strict=True
    ):
        if seconds:
            assert solve(sudoku_from(line), unique=True).solutions == int(count)
