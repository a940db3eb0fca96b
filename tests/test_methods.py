"""The checkable claims of the paper's sections 2 to 4, with its values, and its DR+Proj."""

from itertools import islice, pairwise, product

import numpy as np
import pytest
from numpy.linalg import norm

from drsolve import find_feasible, methods, sets
from drsolve.methods import douglas_rachford

ROOT3 = 3**0.5
A, B, C = (sets.Line([0, 0], direction) for direction in [(0, 1), (ROOT3, 1), (-ROOT3, 1)])
X0 = np.array([-ROOT3, -1])
CIRCLE = sets.Sphere()
OVERLAPPING = [sets.Ball([0, 0], 2), sets.HalfSpace([-1, 0], -1), sets.Box(-5, [5, 0.5])]
DISJOINT = sets.Ball([0, 0], 1), sets.Ball([3, 4], 2)
NEAREST, GAP = np.array([0.6, 0.8]), np.array([1.2, 1.6])
STARTS = np.random.default_rng(0).uniform(-5, 5, (5, 2))


def near(expected, tolerance=1e-8):
    return pytest.approx(np.asarray(expected), abs=tolerance)


def first(n, iterates):
    return np.array(list(islice(iterates, n)))


def reflect(x, *mirrors):
    for mirror in mirrors:
        x = 2 * mirror.project(x) - x
    return x


def naive(x, *mirrors):
    return (x + reflect(x, *mirrors)) / 2


def lies_in_all(x, family):
    return all(s.project(x) == near(x) for s in family)


def line_at(height):
    return sets.Line([0, height], [1, 0])


@pytest.mark.parametrize("x", STARTS)
class TestConvexSets:
    def test_each_step_is_its_formula(self, x):
        a, b, c = OVERLAPPING
        assert next(douglas_rachford(a, b, x)) == near(naive(x, a, b))
        assert next(douglas_rachford(a, b, x, 0.5)) == near((x + naive(x, a, b)) / 2)
        assert next(methods.cyclic([a, b, c], x)) == near(naive(naive(naive(x, a, b), b, c), c, a))
        mean = (naive(x, a, b) + naive(x, b, c) + naive(x, c, a)) / 3
        assert next(methods.averaged([a, b, c], x)) == near(mean)
        assert next(methods.alternating([a, b, c], x)) == near(c.project(b.project(a.project(x))))

    def test_the_limit_casts_a_feasible_shadow(self, x):
        *_, previous, limit = first(100, douglas_rachford(*OVERLAPPING[:2], x))
        assert limit == near(previous)
        assert lies_in_all(OVERLAPPING[0].project(limit), OVERLAPPING[:2])

    def test_fixed_points_are_the_intersection_plus_a_normal_cone(self, x):
        left, right = sets.HalfSpace([1, 0], 0), sets.HalfSpace([-1, 0], 0)
        assert np.allclose(next(douglas_rachford(left, right, x)), x) == (x[0] >= 0)

    @pytest.mark.parametrize("count", [2, 3])
    def test_two_and_three_set_operators_are_firmly_nonexpansive(self, x, count):
        for y in STARTS:
            moved = naive(x, *OVERLAPPING[:count]) - naive(y, *OVERLAPPING[:count])
            assert moved @ moved <= moved @ (x - y) + 1e-12

    @pytest.mark.parametrize("method", [methods.cyclic, methods.averaged])
    def test_all_projections_of_the_limit_agree(self, x, method):
        limit = first(150, method(OVERLAPPING, x))[-1]
        assert [s.project(limit) for s in OVERLAPPING] == near([OVERLAPPING[0].project(limit)] * 3)

    def test_disjoint_sets_give_the_gap_and_a_best_pair(self, x):
        a, b = DISJOINT
        *_, previous, last = first(1000, douglas_rachford(a, b, x))
        assert last - previous == near(GAP, 1e-3)
        assert last / 1000 == near(GAP, 0.02)  # the paper prints the opposite sign
        assert a.project(last) == near(NEAREST, 1e-3)
        assert b.project(a.project(last)) == near(NEAREST + GAP, 1e-3)
        assert b.project(reflect(last, a)) == near(NEAREST + GAP, 1e-3)

    def test_cyclic_iterates_stay_bounded_on_disjoint_sets(self, x):
        *_, previous, limit = first(100, methods.cyclic(DISJOINT, x))
        assert limit == near(previous)
        assert [s.project(limit) for s in DISJOINT] == near([NEAREST, NEAREST + GAP])

    def test_the_product_space_reflects_in_the_mean_then_in_each_set(self, x):
        path = [np.array([x] * 3), *first(200, methods.product_space(OVERLAPPING, x))]
        for before, after in pairwise(path[:5]):
            mirrored = map(reflect, 2 * before.mean(axis=0) - before, OVERLAPPING)
            assert after == near((before + list(mirrored)) / 2)
        assert lies_in_all(path[-1].mean(axis=0), OVERLAPPING)


def test_shadows_escape_when_no_pair_is_nearest():
    class AboveHyperbola:
        def project(self, x):
            roots = np.roots([1, -x[0], 0, x[1], -1])
            t = max(roots[abs(roots.imag) < 1e-9].real)
            return x if x[0] > 0 and x[0] * x[1] >= 1 else np.array([t, 1 / t])

    shadows = first(1000, douglas_rachford(line_at(0), AboveHyperbola(), [1, 0]))[:, 0]
    assert shadows[999] > 2 * shadows[99] > 4 * shadows[9]


def test_the_three_set_operator_has_a_useless_fixed_point():
    assert naive(X0, A, B, C) == near(X0)
    assert [s.project(X0) for s in (A, B, C)] == near([(0, -1), X0, (-ROOT3 / 2, 1 / 2)])


def test_cyclic_on_the_three_lines_is_alternating_projections():
    path = first(12, methods.cyclic([A, B, C], X0))
    assert naive(X0, A, B) == near(C.project(X0))
    assert naive(naive(X0, A, B), B, C) == near(A.project(C.project(X0)))
    assert path == near(first(12, methods.alternating([C, A, B], X0)))
    assert path[-1] == near([0, 0])


def test_the_spheroid_projection_solves_the_printed_equation():
    (a, b), (u, v) = (5, 3), (6, 4)
    p = sets.Spheroid([-4, 0], [4, 0], a).project([u, v])
    t = a**2 * (1 - u / p[0])
    assert (a * u / (a**2 - t)) ** 2 + (b * v / (b**2 - t)) ** 2 == pytest.approx(1)


class TestSphereAndLine:
    def test_the_iteration_in_coordinates(self):
        x, height = np.array([0.3, -2, 1.5]), 0.4
        shrink = 1 - 1 / norm(x)
        step = next(douglas_rachford(CIRCLE, sets.Line([0, height, 0], [1, 0, 0]), x))
        assert step == near([x[0] / norm(x), height + shrink * x[1], shrink * x[2]])

    @pytest.mark.parametrize(("height", "side"), list(product([0.2, 0.5, 0.9], [-1, 1])))
    def test_both_crossings_attract(self, height, side):
        crossing = np.array([side * (1 - height**2) ** 0.5, height])
        path = first(400, douglas_rachford(CIRCLE, line_at(height), crossing + 0.05))
        assert path[-1] == near(crossing)

    @pytest.mark.parametrize("x", STARTS)
    def test_a_line_through_the_centre(self, x):
        assert first(100, douglas_rachford(CIRCLE, line_at(0), x))[-1] == near([np.sign(x[0]), 0])

    @pytest.mark.parametrize("x", STARTS)
    def test_a_tangent_gives_a_limit_above_the_point_of_contact(self, x):
        *_, previous, limit = first(300, douglas_rachford(CIRCLE, line_at(1), x))
        assert limit == near([0, previous[1]])
        assert limit[1] > 1

    @pytest.mark.parametrize("x", STARTS)
    def test_a_line_that_misses_drives_the_iterates_away(self, x):
        assert norm(first(300, douglas_rachford(CIRCLE, line_at(1.5), x))[-1]) > 140

    def test_a_start_on_the_axis_neither_leaves_it_nor_settles(self):
        path = first(200, douglas_rachford(CIRCLE, line_at(0.5**0.5), [0, 0.3]))
        assert not path[:, 0].any()
        assert abs(np.diff(path[:, 1])).min() > 0.29

    def test_the_region_of_convergence(self):
        epsilon = (1 - 2 ** (-1 / 3)) ** 1.5
        assert epsilon == pytest.approx(0.0937, abs=1e-4)
        for x in product(np.linspace(epsilon, 1, 6), np.linspace(0, 1, 6)):
            assert first(80, douglas_rachford(CIRCLE, line_at(0.5**0.5), x))[-1] == near(
                [0.5**0.5] * 2
            )

    def test_a_plane_in_place_of_the_line(self):
        plane = sets.AffineSubspace([0, 0, 1], 0.6)
        path = first(100, douglas_rachford(CIRCLE, plane, [0.45, 0.6, 0.7]))
        assert path[:, 0] == near(0.75 * path[:, 1])
        assert path[-1] == near([0.48, 0.64, 0.6])


@pytest.mark.parametrize("a", [0.1, 0.5, 0.8, 0.95])
def test_the_two_cycle(a):
    x = np.array([a, (1 - a**2) ** 0.5]) / 2
    half_line = sets.HalfLine([a, 0], [-1, 0])
    for b in half_line, sets.FiniteSet([[a, 0]]), sets.FiniteSet([[a, 0], [-1, 0]]):
        assert first(2, douglas_rachford(CIRCLE, b, x)) == near([x * [1, -1], x])


def test_the_orbit_beside_the_two_cycle_is_trapped():
    circle_and_half_line = [CIRCLE, sets.HalfLine([0.8, 0], [-1, 0])]
    result = find_feasible(circle_and_half_line, [0.49, 0.21], restarts=0, max_iter=1000)
    assert result.status == "unsolved"
    assert result.distance > 0.2


def test_dr_proj_returns_to_the_diagonal_at_the_papers_indices():
    path = first(6402, methods.dr_proj(DISJOINT, X0))  # path[n] is x_{n+1}
    on_diagonal = np.flatnonzero((path[:, 0] == path[:, 1]).all(axis=1))
    assert on_diagonal.tolist() == [400, 800, 1600, 3200, 6400]
    plain = first(401, methods.product_space(DISJOINT, X0))
    assert path[:400] == near(plain[:400])
    assert path[400, 0] == near(plain[400].mean(axis=0))
