"""One contract for every set, then what is particular to each."""

from itertools import combinations, groupby, permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.linalg import norm
from numpy.testing import assert_allclose, assert_array_equal

from drsolve import sets
from drsolve.errors import InputError


def runs(line):
    return [len(list(run)) for black, run in groupby(line) if black]


def lines_with(clue, length):
    """Every line with this clue, the leftmost placement first."""
    return [line for line in product((1, 0), repeat=length) if runs(line) == clue]


def among(points):
    return lambda x: any(np.array_equal(x, point) for point in points)


EPS = 1e-9
EQUATIONS = np.array([[1, 2, 0], [0, 1, 1], [1, 3, 1]])
MAGNITUDES = np.abs(np.fft.fftn([[1, 2, 0, 5], [0, 1, 1, 3], [2, 2, 7, 1]]))
KNOWN = np.array([[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 1, 0]]) == 1


def has_magnitudes(x):
    return np.allclose(np.abs(np.fft.fftn(x)), MAGNITUDES)


FINITE = [
    (sets.FiniteSet([[1, 0], [-1, 0], [0, 3]]), [[1, 0], [-1, 0], [0, 3]]),
    (sets.EntriesFrom([-1, 1, 2]), list(product([-1, 1, 2], repeat=3))),
    (sets.OneHot(), np.eye(4)),
    (sets.Permutations([2, -1, 2, 0]), list(permutations([2, -1, 2, 0]))),
    (sets.NonogramLine([2, 1], 6), lines_with([2, 1], 6)),
    (sets.Along(sets.OneHot(), 0), [np.transpose(p) for p in product(np.eye(3), repeat=2)]),
]
# A set, a shape, and a test of membership that does not use the projection.
CASES = [
    (sets.AffineSubspace(EQUATIONS, [1, 2, 3]), 3, lambda x: np.allclose(EQUATIONS @ x, [1, 2, 3])),
    (sets.HalfSpace([1, -2], -1), 2, lambda x: (x[0] - 2 * x[1]).real <= -1 + EPS),
    (sets.Line([0, 1], [2, 2]), 2, lambda x: np.isclose(x[1], x[0] + 1)),
    (sets.HalfLine([1, 0], [-2, 0]), 2, lambda x: x[0] <= 1 and x[1] == 0),
    (sets.Box([0, -np.inf], 1), 2, lambda x: 0 <= x[0] <= 1 and x[1] <= 1),
    (sets.FixedEntries([1, 0, 1], [4, np.nan, 5]), 3, lambda x: x[0] == 4 and x[2] == 5),
    (sets.Ball([1, 1], 2), 2, lambda x: norm(x - 1) <= 2 + EPS),
    (sets.Simplex(2), (2, 2), lambda x: x.min() >= 0 and np.isclose(x.sum(), 2)),
    (sets.L1Ball(1.5), (2, 2), lambda x: abs(x).sum() <= 1.5 + EPS),
    (sets.Sparse(2), (2, 3), lambda x: np.count_nonzero(x) <= 2),
    (
        sets.Sparse(2, nonnegative=True),
        5,
        lambda x: np.isrealobj(x) and x.min() >= 0 and np.count_nonzero(x) <= 2,
    ),
    (sets.Sphere([0, 0], 2), 2, lambda x: np.isclose(norm(x), 2)),
    (sets.Spheroid([0, 0, 0], [1, 1, 1], 1), 3, lambda x: norm(x) + norm(x - 1) <= 2 + EPS),
    (sets.Spheroid([1, 1], [1, 1], 1), 2, lambda x: norm(x - 1) <= 1 + EPS),
    (sets.FourierMagnitudes(MAGNITUDES), (3, 4), has_magnitudes),
    (
        sets.FourierMagnitudes(MAGNITUDES, real=True),
        (3, 4),
        lambda x: np.isrealobj(x) and has_magnitudes(x),
    ),
    *(
        (
            sets.FourierMagnitudes(np.where(KNOWN, MAGNITUDES, np.nan), real=real, known=KNOWN),
            (3, 4),
            lambda x: np.allclose(np.abs(np.fft.fftn(x))[KNOWN], MAGNITUDES[KNOWN]),
        )
        for real in (False, True)
    ),
    (sets.BoundedRank(1), (2, 3), lambda x: np.linalg.matrix_rank(x, tol=EPS) <= 1),
    (
        sets.OnGroups([sets.Sphere(), sets.OneHot()], [[4, 0], [1, 2]]),
        5,
        lambda x: np.isclose(norm(x[[0, 4]]), 1) and among(np.eye(2))(x[1:3]),
    ),
    *((s, np.shape(points[0]), among(points)) for s, points in FINITE),
]
every_set = pytest.mark.parametrize(
    ("s", "shape", "contains"), CASES, ids=[type(case[0]).__name__ for case in CASES]
)


def trial_points(shape):
    """Points that force ties, then real and complex ones, near and far."""
    rng = np.random.default_rng(0)
    yield from (np.zeros(shape), np.ones(shape), np.full(shape, 0.3), rng.integers(0, 2, shape))
    for scale in (1e-3, 0.5, 1, 2, 5, 100):
        yield scale * rng.normal(size=shape)
        yield scale * (rng.normal(size=shape) + 1j * rng.normal(size=shape))


def test_the_contract_covers_every_set():
    assert {type(case[0]).__name__ for case in CASES} == set(sets.__all__) - {"Set"}


@every_set
def test_projection_lands_in_the_set_and_stays(s, shape, contains):
    for x in trial_points(shape):
        before = x.copy()
        p = s.project(x)
        assert p.shape == x.shape
        assert contains(p)
        assert_allclose(s.project(p), p, atol=EPS)
        assert_array_equal(x, before)
        assert not np.shares_memory(p, x)


@every_set
def test_no_sampled_member_is_nearer(s, shape, contains):
    rng = np.random.default_rng(1)
    for x in trial_points(shape):
        p = s.project(x)
        for scale in np.geomspace(1e-3, 10, 20):
            rival = s.project(p + scale * rng.normal(size=shape))
            assert contains(rival)
            assert norm(x - p) <= norm(x - rival) + EPS


@pytest.mark.parametrize(("s", "points"), FINITE)
def test_no_member_of_a_finite_set_is_nearer(s, points):
    for x in trial_points(np.shape(points[0])):
        assert norm(s.project(x) - x) == pytest.approx(min(norm(x - p) for p in points))


@every_set
def test_nan_and_empty_points_are_refused(s, shape, contains):
    with pytest.raises(InputError, match="NaN"):
        s.project(np.full(shape, np.nan))
    with pytest.raises(InputError, match=r"shape|empty"):
        s.project([])


@every_set
def test_wrong_shapes_are_refused_unless_any_shape_suits(s, shape, contains):
    x = np.ones((1, 1, 1))
    entrywise = sets.EntriesFrom | sets.Simplex | sets.L1Ball | sets.Sparse
    if isinstance(s, entrywise | sets.OneHot | sets.Along):
        assert s.project(x).shape == x.shape
    else:
        with pytest.raises(InputError, match=r"shape|entries"):
            s.project(x)


@pytest.mark.parametrize(
    ("s", "x", "expected"),
    [
        (sets.Sphere([1, 1], 2), [1, 1], [3, 1]),
        (sets.Sphere(), [0, 1e-200], [0, 1]),
        (sets.Simplex(), [1e20, 1e20, 0], [0.5, 0.5, 0]),
        (sets.Simplex(0), [3, -1], [0, 0]),
        (sets.Simplex(), -7, 1),
        (sets.L1Ball(), [0.3, -0.2], [0.3, -0.2]),
        (sets.L1Ball(3), [3j, -2, 0.5], [2j, -1, 0]),
        (sets.L1Ball(0), [3, -1], [0, 0]),
        (sets.Sparse(2), [1, -1, 1, -3], [1, 0, 0, -3]),
        (sets.Sparse(2, nonnegative=True), [-5, 1, -1], [0, 1, 0]),
        (sets.Sparse(0), [1, 2], [0, 0]),
        (sets.Sparse(5), [1, -2], [1, -2]),
        (sets.OneHot(), [0, 2, 2], [0, 1, 0]),
        (sets.Permutations([1, 2, 3]), [0, 5, 0], [2, 3, 1]),
        (sets.FiniteSet([[1, 0], [-1, 0]]), [0, 0], [1, 0]),
        (sets.EntriesFrom([1, -1]), [0, -2], [1, -1]),
        (sets.NonogramLine([1, 2]), [0.3] * 7, [1, 0, 1, 1, 0, 0, 0]),
        (sets.NonogramLine([0]), [1, 1], [0, 0]),
        (sets.FourierMagnitudes([2, 2]), [0, 0], [2, 0]),
        (sets.FourierMagnitudes([0, 4], known=[0, 1]), [4, 3], [5.5, 1.5]),
        (sets.BoundedRank(5), [[1, 2], [3, 4]], [[1, 2], [3, 4]]),
        (sets.OnGroups(sets.OneHot(), [[3, 0], [1]]), [5, 5, 5, 5], [0, 1, 5, 1]),
        (sets.OnGroups(sets.EntriesFrom([1j]), [[1]]), [5, 5], [5, 1j]),
        (sets.Along([sets.Box(0, 1), sets.OneHot()], 0), [[2, 2], [2, 3]], [[1, 0], [1, 1]]),
    ],
)
def test_ties_and_corner_cases(s, x, expected):
    assert_allclose(s.project(x), expected, atol=1e-12)


quarters = st.lists(st.integers(-12, 12), min_size=1, max_size=6).map(lambda v: np.array(v) / 4)


@given(quarters, st.sampled_from([0, 0.25, 1, 7]))
def test_no_corner_of_a_polytope_lies_beyond_the_projection(x, size):
    corners = size * np.eye(len(x))
    for s, hull in (sets.Simplex(size), corners), (sets.L1Ball(size), [*corners, *-corners]):
        p = s.project(x)
        assert abs(p).sum() <= size + EPS
        assert max((x - p) @ (corner - p) for corner in hull) <= EPS


@given(quarters, st.integers(0, 6), st.booleans())
def test_sparse_takes_the_best_of_all_supports(x, count, nonnegative):
    allowed = np.maximum(x, 0) if nonnegative else x
    supports = combinations(range(len(x)), min(count, len(x)))
    rivals = [allowed * np.isin(range(len(x)), support) for support in supports]
    expected = min(rivals, key=lambda rival: np.sum((x - rival) ** 2))
    assert_array_equal(sets.Sparse(count, nonnegative).project(x), expected)


@given(st.lists(st.tuples(st.booleans(), st.integers(-2, 6)), min_size=1, max_size=9))
def test_nonogram_line_is_the_leftmost_of_the_nearest(cells):
    clue, x = runs(black for black, _ in cells), np.array([n / 4 for _, n in cells])
    expected = min(lines_with(clue, len(x)), key=lambda line: np.sum((x - line) ** 2))
    assert_array_equal(sets.NonogramLine(clue).project(x), expected)


@pytest.mark.parametrize("shape", [1, 2, 7, 10, (5, 1), (7, 5), (10, 6), (3, 7, 4)])
def test_real_fourier_magnitudes_in_odd_and_even_shapes(shape):
    image, x = (np.random.default_rng(seed).normal(size=shape) for seed in (0, 1))
    m = np.abs(np.fft.fftn(image))
    real = sets.FourierMagnitudes(m, real=True)
    assert_allclose(real.project(x), sets.FourierMagnitudes(m).project(x), atol=EPS)
    assert_allclose(np.abs(np.fft.fftn(real.project(np.full(shape, 0.3)))), m)


def test_a_nonogram_line_too_long_to_enumerate():
    line = np.random.default_rng(0).random(1000) < 0.3
    assert_array_equal(sets.NonogramLine(runs(line)).project(0.4 + 0.2 * line), line)


@pytest.mark.parametrize("s", [sets.OneHot(), sets.Permutations([3, 1, 1]), sets.Simplex()])
@pytest.mark.parametrize("axis", [0, 1, -1])
def test_vectorised_projections_match_one_line_at_a_time(s, axis):
    x = np.asfortranarray(np.random.default_rng(0).integers(0, 3, (3, 3, 3)))
    groups = np.moveaxis(np.arange(27).reshape(x.shape), axis, -1).reshape(9, 3)
    expected = np.apply_along_axis(s.project, axis, x)
    assert_array_equal(sets.Along(s, axis).project(x), expected)
    assert_array_equal(sets.OnGroups(s, groups).project(x), expected)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: sets.AffineSubspace([[1, 1], [2, 2]], [1, 3]), "contradict"),
        (lambda: sets.AffineSubspace([[1, 1]], [1, 3]), "2 equations"),
        (lambda: sets.HalfSpace([0, 0], 1), "zero"),
        (lambda: sets.Box(1, 0), "empty"),
        (lambda: sets.Ball(0, -1), "negative"),
        (lambda: sets.Simplex(-1), "total must not be negative"),
        (lambda: sets.L1Ball(np.inf), "radius contains NaN or infinity"),
        (lambda: sets.Sparse(-1), "count must be an integer of at least 0"),
        (lambda: sets.Spheroid([0, 0], [4, 0], 2), "exceed 2"),
        (lambda: sets.FixedEntries([0, 2], 1), "true and false"),
        (lambda: sets.FixedEntries([0, 1], [1, np.nan]), "NaN"),
        (lambda: sets.FiniteSet([[1], [1, 2]]), "rectangular"),
        (lambda: sets.FourierMagnitudes([1, 2, 3], real=True), "no real array"),
        (lambda: sets.FourierMagnitudes([1, np.nan]), "NaN"),
        (lambda: sets.FourierMagnitudes([1, 2], known=[1]), "known has shape"),
        (lambda: sets.FourierMagnitudes([1, 2, 2], real=True, known=[1, 1, 0]), "known must be"),
        (lambda: sets.BoundedRank(1.5), "integer"),
        (lambda: sets.NonogramLine([2, 2], 4), "needs 5 cells"),
        (lambda: sets.NonogramLine([2, 0]), "mixes 0"),
        (lambda: sets.OnGroups(sets.OneHot(), [[0, 1], [1, 2]]), "index 1 is used twice"),
        (lambda: sets.OnGroups(sets.OneHot(), [[-1]]), "indices from 0"),
        (lambda: sets.OnGroups([sets.OneHot()] * 2, [[0]]), "2 sets for 1 groups"),
        (lambda: sets.Along(sets.OneHot, 0), "pass an instance"),
        (lambda: sets.Along(sets.OneHot(), 1).project([1, 2]), "no axis 1"),
    ],
)
def test_bad_definitions_name_their_cause(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt()
