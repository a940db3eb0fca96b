"""find_nearest against answers that are reached in other ways."""

from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose, assert_array_equal

from drsolve import InputError, find_feasible, find_nearest, sets

LENS = [sets.Ball([0, 0], 1), sets.Ball([1.5, 0], 1)]
LENS_TIP = np.array([0.75, 7**0.5 / 4])


def by_active_sets(normals, offsets, x):
    """The point of a polyhedron that meets the Karush–Kuhn–Tucker conditions, if there is one."""
    for count in range(len(x) + 1):
        for active in map(list, combinations(range(len(normals)), count)):
            a = normals[active]
            multipliers = np.linalg.solve(a @ a.T, a @ x - offsets[active])
            p = x - a.T @ multipliers
            if (multipliers >= 0).all() and (normals @ p <= offsets + 1e-7).all():
                return p
    return None


@pytest.mark.parametrize("distance", [1, 30, 1000])
def test_polyhedra_against_every_choice_of_active_faces(distance):
    rng = np.random.default_rng(distance)
    statuses = set()
    for _ in range(20):
        normals, offsets = rng.normal(size=(6, 3)), rng.normal(size=6)
        x = distance * rng.normal(size=3)
        expected = by_active_sets(normals, offsets, x)
        result = find_nearest(map(sets.HalfSpace, normals, offsets), x)
        statuses.add(result.status)
        if expected is None:
            assert result.status == "infeasible"
        else:
            assert_allclose(result.solution, expected, atol=1e-6)
    assert statuses == {"solved", "infeasible"}


def test_subspaces_against_least_squares():
    rng = np.random.default_rng(0)
    a, b, x = (rng.normal(size=(*shape, 2)) @ [1, 1j] for shape in [(6, 9), (6,), (9,)])
    parts = map(sets.AffineSubspace, np.split(a, 3), np.split(b, 3))
    assert_allclose(find_nearest(parts, x).solution, x - np.linalg.lstsq(a, a @ x - b)[0], 0, 1e-6)


def test_a_simplex_from_its_parts():
    x = np.random.default_rng(0).normal(size=(5, 10))
    result = find_nearest([sets.Box(0), sets.AffineSubspace(np.ones(50), 3)], x)
    assert_allclose(result.solution, sets.Simplex(3).project(x), atol=1e-7)


def test_the_nearest_correlation_matrix_with_a_set_of_ones_own():
    def semidefinite(x):
        values, vectors = np.linalg.eigh((x + x.T) / 2)
        return vectors * values.clip(0) @ vectors.T

    family = [SimpleNamespace(project=semidefinite, convex=True), sets.FixedEntries(np.eye(3), 1)]
    result = find_nearest(family, [[1, 1, 0], [1, 1, 1], [0, 1, 1]])
    # By symmetry the answer has a beside the diagonal and b in the corners. It is singular, so
    # b = 2a² − 1, and 4(a − 1)² + 2b² is least where 4a³ − a − 1 = 0.
    a = np.roots([4, 0, -1, -1]).real.max()
    assert_allclose(result.solution[0], [1, a, 2 * a * a - 1], atol=1e-7)


@pytest.mark.parametrize("height", [3, 1e4, 1e9])
@pytest.mark.parametrize("order", [1, -1])
def test_the_tip_of_a_lens_from_any_distance(height, order):
    result = find_nearest(LENS[::order], [0.5, height])
    assert_allclose(result.solution, LENS_TIP, atol=1e-7)
    assert result.distance <= 1e-8
    assert result.history[-1] <= 1e-8
    assert len(result.history) == result.iterations == result.total_iterations < 200


@pytest.mark.parametrize("slope", [1, 1e-2, 1e-3])
def test_the_tip_of_a_narrow_wedge(slope):
    wedge = [sets.HalfSpace([slope, 1], 0), sets.HalfSpace([slope, -1], 0)]
    assert_allclose(find_nearest(wedge, [1, 0.3], max_iter=200).solution, 0, atol=2e-8 / slope)


def test_a_feasible_point_is_not_taken_for_the_nearest():
    family, x = [sets.HalfSpace([0, 1], 0), sets.HalfSpace([1, 1], 0)], np.array([2.0, 1.0])
    nearest, feasible = find_nearest(family, x), find_feasible(family, x, method="alternating")
    assert type(nearest) is type(feasible)
    assert_allclose(nearest.solution, [0.5, -0.5])
    assert norm(feasible.solution - x) > norm(nearest.solution - x) + 0.1


@pytest.mark.parametrize(
    ("family", "x", "expected"),
    [
        (LENS, [0.7, 0.1], [0.7, 0.1]),
        (LENS, [9, 0], [1, 0]),
        ([sets.Simplex()], [3, 3], [0.5, 0.5]),
        ([sets.Box(0, 2), sets.Box(1, 3)], 7, 2),
    ],
)
def test_the_answer_is_exact_at_once_if_one_set_decides_it(family, x, expected):
    result = find_nearest(family, x)
    assert result.iterations == 1
    assert_array_equal(result.solution, expected)


def test_a_set_may_work_in_place():
    x = np.array([-1.0, 3.0])
    positive = SimpleNamespace(project=lambda x: np.maximum(x, 0, out=x), convex=True)
    assert_allclose(find_nearest([positive, sets.Ball()], x).solution, [0, 1], atol=1e-7)
    assert x.tolist() == [-1, 3]


def test_disjoint_sets_give_the_gap():
    result = find_nearest([sets.Ball([0, 0], 1), sets.Ball([3, 4], 2)], [50, 3])
    assert (result.status, result.solution) == ("infeasible", None)
    assert_allclose(result.gap, [1.2, 1.6], atol=1e-7)


def test_sets_that_only_touch_are_not_called_disjoint():
    result = find_nearest([sets.Ball([0, 0]), sets.Ball([2, 0])], [0.5, 3], max_iter=500)
    assert result.status == "unsolved"
    assert_allclose(result.closest, [1, 0], atol=0.1)


@pytest.mark.parametrize(
    ("limit", "iterations", "cause"),
    [({"max_iter": 3}, 3, "max_iter"), ({"timeout": 0}, 1, "time")],
)
def test_a_search_that_is_cut_short_gives_no_solution(limit, iterations, cause):
    result = find_nearest(LENS, [0.5, 3], **limit)
    assert (result.status, result.solution, result.iterations) == ("unsolved", None, iterations)
    assert cause in result.message


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"sets": [sets.Ball(), sets.Sparse(1)]}, r"convex sets, but set 2 \(Sparse\)"),
        ({"sets": [sets.Along(sets.OneHot(), 0)]}, r"set 1 \(Along\)"),
        ({"sets": [SimpleNamespace(project=abs)]}, "convex = True"),
        ({"sets": []}, "at least one"),
        ({"sets": sets.Ball()}, "must be a list"),
        ({"sets": [sets.Simplex]}, "pass an instance"),
        ({"x": [1, 2, 3]}, r"x has shape \(3,\)"),
        ({"x": [np.nan, 0]}, "x contains NaN"),
        ({"x": [0, 1e200]}, "overflow"),
        ({"x": None}, "x must be an array"),
        ({"tol": -1}, "tol"),
        ({"max_iter": 0}, "max_iter"),
        ({"timeout": "soon"}, "timeout"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        find_nearest(**{"sets": LENS, "x": [0, 3]} | arguments)
