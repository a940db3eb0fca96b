"""Custom rules agree with Python's own `eval` and `re` on every 4x4 grid, and say what is wrong."""

import json
import re
from math import prod
from random import Random

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import drsolve
from drsolve.api.values import sudoku_from
from drsolve.models.rules.constraints import Sum
from drsolve.puzzles.sudoku.language import effort
from drsolve.puzzles.sudoku.rules import RULES
from tests.puzzles.sudoku.rules.definitions import board, holds, name, random_rules, written
from tests.solver.test_against_brute_force import GRIDS
from tests.support import as_set, read_back, records, run, solve

cells = st.lists(st.integers(0, 15), min_size=4, max_size=5)
numbers = st.recursive(
    st.sampled_from([*"abcd01235", "v[-1]", "sum(v)", "prod(v[1:])", "max(v)", "min(v[::2])"]),
    lambda inner: st.one_of(
        st.builds(
            "({} {} {})".format,
            inner,
            st.sampled_from("+ - * // % == != < <= > >= and or".split()),  # noqa: SIM905
            inner,
        ),
        st.builds(
            str.format,
            st.sampled_from(
                [
                    *("abs({})", "(-{})", "(not {})", "v[{} - 1]", "min({}, {})", "max([{}, {}])"),
                    *("({} in [1, 3, {}])", "({} not in v)", "({} < b <= {})"),
                ]
            ),
            inner,
            inner,
        ),
    ),
    max_leaves=7,
)
_REPEATS = [*"*+?", "{2}", "{1,3}", "{2,}", "{7}", "+?"]
patterns = st.recursive(
    st.sampled_from([*"1234.", "[12]", "[^1]", "[2-4]", "[3-9]", ".*", "()"]),
    lambda inner: st.one_of(
        st.builds(str.format, st.sampled_from(["{}{}", "{}.{}", "({}|{})"]), inner, inner),
        st.builds("({}){}".format, inner, st.sampled_from(_REPEATS)),
        st.builds("(?:{})".format, inner),
    ),
    max_leaves=5,
)


def by_python(expression, values):
    names = dict(zip("abcde", values, strict=False)) | {"v": values, "prod": prod}
    try:
        return bool(eval(expression, names))
    except (ZeroDivisionError, IndexError):
        return False


def puzzle_with(*custom, side=4):
    return sudoku_from(json.dumps({"size": side, "custom": list(custom)}))


def names(cells):
    return [name(cell, 4) for cell in cells]


def assert_solutions(puzzle, is_solution):
    expected = [grid for grid in GRIDS.tolist() if is_solution(grid)]
    result = solve(puzzle, all=True, jobs=1, explain=False)
    assert (result.solutions, result.exhaustive) == (len(expected), True)
    assert as_set(result.all_solutions) == as_set(expected)
    assert [puzzle.check(grid) for grid in GRIDS[::7]] == [
        grid in expected for grid in GRIDS[::7].tolist()
    ]
    assert read_back(puzzle, "sudoku") == puzzle


@settings(max_examples=300)
@given(numbers, cells)
@example("0 * (a // (b - c)) == 0", [0, 1, 10, 15])
@example("a // (b - c) > 0 or d > 1", [0, 1, 10, 15])
@example("b == c or a % (b - c) == 0", [0, 1, 10, 15])
def test_expressions(expression, cells):
    puzzle = puzzle_with({"cells": names(cells), "holds": expression})
    assert_solutions(puzzle, lambda grid: by_python(expression, [grid[c] for c in cells]))


@settings(max_examples=150)
@given(patterns, cells)
@example("^1.*$|^.*2$", [0, 1, 10, 15])
def test_patterns(pattern, cells):
    puzzle = puzzle_with({"cells": names(cells), "pattern": pattern})
    assert_solutions(puzzle, lambda g: re.fullmatch(pattern, "".join(str(g[c]) for c in cells)))


@settings(max_examples=100)
@given(
    st.lists(st.sampled_from([-30_011, -7, -1, 1, 2, 10, 9973, 30_000]), min_size=4, max_size=4),
    st.sampled_from(["==", "!=", "<", ">="]),
    cells,
    st.integers(0, len(GRIDS) - 1),
)
def test_linear_comparisons(weights, sign, cells, example_grid):
    left = " + ".join(f"{weight} * {cell}" for weight, cell in zip(weights, "abcd", strict=True))
    expression = f"{left} {sign} {GRIDS[example_grid][cells[:4]] @ weights}"
    puzzle = puzzle_with({"cells": names(cells), "holds": expression})
    assert_solutions(puzzle, lambda grid: by_python(expression, [grid[c] for c in cells]))


@pytest.mark.parametrize(
    ("length", "form"),
    [
        (9, {"holds": "10000*a + 1000*b + 100*c + 10*d + e == 2 * (1000*f + 100*g + 10*h + i)"}),
        (8, {"holds": "(100*a + 10*b + c) * d == 1000*e + 100*f + 10*g + h"}),
        (81, {"holds": "sum(v) >= 400"}),
        (21, {"pattern": ".*1.{18}"}),
    ],
)
def test_a_large_rule_with_a_small_graph_is_not_refused(length, form):
    line = [name(cell * 10 % 81, 9) for cell in range(length)]
    assert solve(puzzle_with({"cells": line, **form}, side=9), jobs=1).status == "solved"


def test_an_equation_with_large_weights_on_many_cells_is_a_sum():
    holds = " + ".join(f"{place + 1} * v[{place}]" for place in range(81)) + " == 16605"
    puzzle = puzzle_with({"cells": [name(cell, 9) for cell in range(81)], "holds": holds}, side=9)
    assert list(map(type, puzzle.rules[0].constraints())) == [Sum]


def test_slow_steps_count_for_more(monkeypatch):
    monkeypatch.setattr(effort, "MOST_EFFORT", 5000)
    holds = " or ".join(f"a * b == c + {number}" for number in range(40))
    result = solve(puzzle_with({"cells": names([0, 1, 2]), "holds": holds}, side=9))
    assert result.status == "invalid"
    assert "more work than the limit, 5,000 steps; split it" in result.message


@pytest.mark.parametrize("breaks", [[1], [0, 2], [1, 1, 3]])
def test_an_automaton_reads_a_0_at_each_break(breaks):
    """It takes only a 1 after a break, and no break after a 4."""
    steps = [[state, 0, 1] for state in (0, 1)] + [[1, 1, 0]]
    steps += [[state, value, 2 * (value == 4)] for state in (0, 2) for value in range(1, 5)]
    automaton = {"start": [0], "accept": [0, 1, 2], "steps": steps, "breaks": breaks}
    puzzle = puzzle_with({"cells": names([0, 6, 11]), "automaton": automaton})

    def is_solution(grid):
        line = [None, grid[0], grid[6], grid[11], 1]
        return all(line[count] != 4 and line[count + 1] == 1 for count in breaks)

    assert_solutions(puzzle, is_solution)


def test_along_and_pairs():
    line = [0, 5, 10, 11]
    along = puzzle_with({"cells": names(line), "along": 3, "holds": "a + b > c"})
    assert_solutions(along, lambda g: g[0] + g[5] > g[10] and g[5] + g[10] > g[11])
    pairs = puzzle_with({"cells": names(line[:3]), "pairs": True, "holds": "a <= b + 1"})
    assert_solutions(pairs, lambda g: g[0] <= min(g[5], g[10]) + 1 and g[5] <= g[10] + 1)


def test_an_automaton_may_be_in_several_states():
    steps = [[0, value, 0] for value in range(1, 5)] + [[0, 1, 1], [1, 2, 2]]
    ends_in_12 = {"start": [0], "accept": [2], "steps": steps}
    puzzle = puzzle_with({"cells": names([0, 1, 2]), "automaton": ends_in_12})
    assert_solutions(puzzle, lambda grid: grid[1:3] == [1, 2])


@pytest.mark.parametrize("seed", range(40))
def test_nested_alternatives(seed):
    rng, (_, grids, box_of) = Random(seed), board(4)
    keys = [key for key in RULES if key != "negative"]

    def alternative(depth):
        """Its JSON, and a test of a grid."""
        rules = random_rules(rng.sample(keys, rng.randint(1, 2)), rng.choice(grids), 4, box_of, rng)
        if depth == 0 or rng.random() < 0.6:
            return written(rules, 4), lambda grid: holds(rules, grid, 4, box_of)
        fields, (inner, test) = written(rules, 4), any_of(depth - 1)
        fields["custom"] = [*fields.get("custom", ()), inner]
        return fields, lambda grid: holds(rules, grid, 4, box_of) and test(grid)

    def any_of(depth):
        fields, tests = zip(*(alternative(depth) for _ in range(rng.randint(1, 3))), strict=True)
        return {"any_of": fields}, lambda grid: any(test(grid) for test in tests)

    item, test = any_of(2)
    assert_solutions(puzzle_with(item), test)


def test_no_alternative_never_holds_and_an_empty_one_always():
    assert_solutions(puzzle_with({"any_of": []}), lambda _: False)
    assert_solutions(puzzle_with({"any_of": [{}, {"even": ["r1c1"]}]}), lambda _: True)


def test_a_linear_equation_is_a_sum_at_any_length():
    everywhere = [name(cell, 9) for cell in range(81)]
    puzzle = puzzle_with({"cells": everywhere, "holds": "2 * (sum(v) - a) == 802"}, side=9)
    (constraint,) = puzzle.rules[0].constraints()
    assert isinstance(constraint, Sum)
    assert solve(puzzle).solution[0, 0] == 4


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"holds": "a + = b"}, "at character 5: a + >>>= b"),
        ({"holds": "a = b"}, "write == to compare, at character 3"),
        ({"holds": "a + d"}, "there is no d, since it applies to 3 cells, at character 5"),
        ({"holds": "a ** b"}, "the operators are + - * // and %"),
        ({"holds": "v[3]"}, "v has only the places 0 to 2"),
        ({"holds": "__import__(a)"}, "the functions are abs, min, max, sum and prod"),
        ({"holds": "a.real"}, "'.' cannot stand here"),
        ({"holds": "[x for x in v]"}, "not part of an expression"),
        ({"holds": "a == " + "9" * 30}, "above the limit, 10^18"),
        ({"holds": "-" * 40 + "a"}, "nested deeper than the limit"),
        ({"holds": "(" * 500 + "a" + ")" * 500}, "nested deeper than the limit"),
        ({"holds": "a+" * 5000 + "a"}, "the limit is 10,000"),
        ({"holds": "a  <  (b + c"}, "never closed, at character 7"),
        ({"holds": "A + B"}, "'A' is unknown"),
        ({"pattern": "1|*"}, "this * has nothing to repeat, at character 3"),
        ({"pattern": "12", "along": 2}, 'go with "holds"'),
        ({"holds": "a < b", "along": 0}, '"along" must be 1 or more'),
        ({"pattern": "1(2"}, "a ) is missing, at character 4"),
        ({"pattern": "15"}, "a value from 1 to 4 must stand here, at character 2"),
        ({"pattern": "1{3,2}"}, "a count must rise"),
        ({"pattern": "1", "holds": "a"}, "has 2 of the keys"),
        ({}, "has 0 of the keys"),
        ({"automaton": [1]}, '"start", "accept" and "steps"'),
        ({"any_of": [{"anti_king": True}]}, "'anti_king', but may have only the keys of rules"),
        ({"holds": "a", "color": "<b>"}, "has the colour '<b>'"),
    ],
)
def test_a_mistake_is_named(form, cause):
    with pytest.raises(drsolve.InputError, match=re.escape(cause)):
        puzzle_with({"cells": names([0, 1, 2]), **form})


def test_a_rule_that_unrolls_too_far_is_refused_with_advice():
    mirrored = " + ".join(f"(v[{n}] == v[{n + 9}])" for n in range(9)) + " == 4"
    puzzle = puzzle_with(
        {"cells": [name(c, 9) for c in range(0, 72, 4)], "holds": mirrored}, side=9
    )
    result = solve(puzzle)
    assert result.status == "invalid"
    assert "split it into rules on fewer cells" in result.message


def test_a_pattern_that_would_make_re_backtrack():
    line = [name(cell, 9) for cell in range(81)]
    puzzle = puzzle_with({"cells": line, "pattern": "((.*)*)*1"}, side=9)
    grid = solve(puzzle).solution
    assert grid[-1, -1] == 1
    assert not puzzle.check(np.where(grid < 3, 3 - grid, grid))


@pytest.mark.parametrize("value", [[["one", "two"]], ["a"], {"theme": "dark"}, 3, [[1, 2, 3]]])
def test_another_value_under_a_new_key_is_no_rule(value):
    text = json.dumps({"grid": "1..4.4.2.1.34.2.", "custom": value, "sequences": value})
    assert run("sudoku", text).stdout == "1234341221434321\n"


def test_a_malformed_item_beside_a_rule_is_refused():
    text = json.dumps({"size": 4, "nabners": [["r1c1", "r1c2"], "r2c2 and so on"]})
    assert run("sudoku", stdin=text).returncode == 2


def test_its_name_and_words_are_used():
    rule = {"cells": ["r1c1", "r1c2"], "holds": "a > 4", "name": "tall line", "says": "Be tall."}
    (record,) = records("sudoku", stdin=json.dumps({"size": 4, "custom": [rule]}))
    assert record["message"] == "the tall line at r1c1 cannot hold"
    assert puzzle_with(rule).instructions() == "Be tall."


def test_mirror_images_are_not_distinct():
    def either(*lines):
        return puzzle_with({"any_of": [{"thermometers": [names(line)]} for line in lines]})

    puzzles = [either([0, 1], [4, 5]), either([7, 6], [3, 2]), either([0, 1], [5, 4])]
    assert len(list(drsolve.convert(puzzles, "json", distinct=True))) == 2
