from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from drsolve import find_feasible, methods, sets
from drsolve.errors import InputError

every_method = pytest.mark.parametrize(
    "method", ["dr", "product-space", "dr-proj", "cyclic", "averaged", methods.alternating]
)
CROSSING = [sets.Sphere(), sets.Line([0, 0.6], [1, 0])]
MISSING = [sets.Sphere(), sets.Line([0, 2], [1, 0])]


def own(project, **attributes):
    return SimpleNamespace(project=project, **attributes)


@every_method
def test_a_solution_lies_in_every_set(method):
    result = find_feasible([*CROSSING, sets.Box(0)], shape=2, method=method)
    assert result.status == "solved"
    assert_allclose(result.solution, [0.8, 0.6], atol=1e-7)
    assert result.distance <= 1e-8
    assert len(result.history) == result.iterations


@every_method
def test_disjoint_convex_sets_give_the_gap_and_a_best_pair(method):
    result = find_feasible([sets.Ball([0, 0], 1), sets.Ball([3, 4], 2)], shape=2, method=method)
    assert (result.status, result.solution) == ("infeasible", None)
    assert_allclose(result.pair, [[0.6, 0.8], [1.8, 2.4]], atol=1e-7)
    assert_allclose(result.gap, [1.2, 1.6], atol=1e-7)


def test_three_convex_sets_that_meet_only_in_pairs():
    balls = [sets.Ball(center) for center in ([0, 0], [1.9, 0], [0.95, 1.7])]
    result = find_feasible(balls, shape=2)
    assert (result.status, result.pair, result.gap) == ("infeasible", None, None)


@pytest.mark.parametrize("slope", [1e-3, 1e-7])
def test_lines_that_meet_far_away_are_not_called_disjoint(slope):
    lines = [sets.Line([0, 0], [1, 0]), sets.Line([0, 1], [1, slope])]
    assert find_feasible(lines, shape=2, max_iter=300).status == "unsolved"


@pytest.mark.filterwarnings("ignore:overflow")
def test_distances_that_overflow_do_not_prove_sets_disjoint():
    overlapping = [sets.Box(0), sets.Ball([0, 0]), sets.Ball([1.5, 0])]
    assert find_feasible(overlapping, [0, 1e200]).status == "solved"


def test_only_sets_that_declare_convexity_can_be_infeasible():
    for convex, status in (True, "infeasible"), (False, "unsolved"):
        far = own(lambda x: np.maximum(x, 3), convex=convex)
        assert find_feasible([sets.Box(0, 1), far], shape=2, max_iter=50).status == status


def test_an_unsolved_search_spends_its_budget_and_keeps_the_best_point():
    result = find_feasible(MISSING, shape=2, max_iter=50, restarts=2)
    assert (result.status, result.solution) == ("unsolved", None)
    assert (result.starts, result.iterations, result.total_iterations) == (3, 50, 150)
    assert_allclose(result.closest, [0, 1], atol=1e-6)
    assert result.distance == pytest.approx(1)


def test_a_timeout_ends_all_starts():
    result = find_feasible(MISSING, shape=2, timeout=0)
    assert result.total_iterations == 1
    assert "time ran out" in result.message


def test_a_cycle_ends_a_start_early():
    result = find_feasible(MISSING, [0, 5], method="alternating", restarts=0)
    assert result.iterations == 2
    assert "repeat" in result.message


def test_the_second_start_takes_half_steps_unless_told_otherwise():
    def second_start(**options):
        return find_feasible(MISSING, shape=2, max_iter=5, restarts=1, **options).history.tolist()

    assert second_start() == second_start(relaxation=0.5) != second_start(relaxation=1)


def test_starts_find_sets_far_from_the_origin():
    spheres = [sets.Sphere([1e6, 0]), sets.Sphere([1e6 + 1, 0])]
    assert_allclose(abs(find_feasible(spheres, shape=2).solution), [1e6 + 0.5, 0.75**0.5], 1e-7)


def test_a_seed_fixes_the_result():
    one, same, other = (find_feasible(CROSSING, shape=2, seed=seed).history for seed in (1, 1, 2))
    assert_array_equal(one, same)
    assert one[0] != other[0]


def test_starts_and_stopping_test_of_ones_own():
    starts = iter([[1, 1], [-1, 1]])
    result = find_feasible(
        CROSSING, lambda rng: next(starts), is_solution=lambda x: x[0] < -0.79, max_iter=50
    )
    assert (result.status, result.starts) == ("solved", 2)
    assert result.solution[0] < -0.79


def test_complex_unknowns():
    phases, balanced = own(lambda x: x / abs(x)), sets.AffineSubspace([1, 1, 1], 0)
    x = find_feasible([phases, balanced], shape=3, dtype=complex).solution
    assert_allclose((x / x[0]) ** 3, 1, atol=1e-6)


def test_a_discrete_solution_is_exact():
    family = [sets.AffineSubspace([0.1, 0.7, 0.3], 1.6), sets.Permutations([1, 2, 3]), sets.Box(0)]
    assert find_feasible(family, shape=3).solution.tolist() == [3, 1, 2]


def test_a_set_may_work_in_place():
    x0 = np.array([-1.0, 1.0])
    positive = own(lambda x: np.maximum(x, 0, out=x))
    assert_allclose(find_feasible([*CROSSING, positive], x0).solution, [0.8, 0.6], atol=1e-7)
    assert x0.tolist() == [-1, 1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"sets": []}, "at least one"),
        ({"sets": [abs]}, "no method project"),
        ({"sets": []}, "at least one set"),
        ({"sets": [own(lambda x: x[:1])]}, r"project has shape \(1,\)"),
        ({"sets": [own(lambda x: x * np.nan)]}, "project contains NaN"),
        ({"sets": [own(lambda x: None)]}, "not None"),
        ({"shape": None}, "start point"),
        ({"shape": 3}, "shape"),
        ({"x0": [np.nan, 0]}, "x0 contains NaN"),
        ({"method": "newton"}, "unknown method"),
        ({"relaxation": 0}, "relaxation"),
        ({"relaxation": 0.5, "method": "cyclic"}, "relaxation"),
        ({"max_iter": 0}, "max_iter"),
        ({"restarts": -1}, "restarts"),
        ({"tol": -1}, "tol"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        find_feasible(**{"sets": CROSSING, "shape": 2} | arguments)
