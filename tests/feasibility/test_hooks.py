"""A method of one's own, and callbacks."""

import numpy as np
import pytest

from drsolve import InputError, find_feasible, find_nearest
from drsolve.sets import Ball, HalfSpace, Sphere

LENS = [Ball([0, 0], 1), Ball([1.99, 0], 1)]
APART = [Sphere([0, 0], 1), Sphere([5, 0], 1)]


def in_place(sets, x):
    while True:
        for one in sets:
            x[:] = one.project(x)
        yield x


def test_a_method_of_ones_own_is_run_and_judged():
    x0 = np.array([1.0, 3.0])
    result = find_feasible(LENS, x0, method=in_place)
    assert result.status == "solved" and result.distance <= 1e-8 and result.iterations > 20
    assert x0.tolist() == [1, 3]
    apart = find_feasible([LENS[0], Ball([5, 0], 1)], x0, method=in_place)
    assert apart.status == "infeasible" and np.allclose(apart.gap, [3, 0])


def test_a_shadow_that_repeats_is_no_cycle():
    def late(sets, x0):
        yield from [[9, 9]] * 50
        yield [1, 0]

    assert find_feasible([APART[0], *LENS[1:]], [0, 0], method=late).iterations == 51


def test_a_method_may_end_and_is_started_again():
    result = find_feasible(APART, [0, 1], method=lambda sets, x0: [x0, x0], restarts=2)
    assert (result.starts, result.total_iterations) == (3, 6)
    assert result.message == "found no solution: the method ended"


@pytest.mark.parametrize(
    ("method", "cause"),
    [
        (lambda sets, x0: [], "no shadow"),
        (lambda sets, x0: x0, "must yield"),
        (lambda sets, x0: None, "must yield"),
        (lambda sets, x0: [x0, [1, 2, 3]], r"shadow 2 has shape \(3,\)"),
        (lambda sets, x0: [[np.nan, 0]], "shadow 1"),
        (3, "unknown method"),
    ],
)
def test_a_faulty_method_is_named(method, cause):
    with pytest.raises(InputError, match=cause):
        find_feasible(APART, [0, 1], method=method)


@pytest.mark.parametrize("find", [find_feasible, find_nearest])
def test_a_callback_sees_every_iteration_and_changes_nothing(find):
    seen = []

    def spoil(iteration, shadow):
        seen.append(iteration)
        shadow[:] = 99

    watched, plain = find(LENS, [1, 3], callback=spoil), find(LENS, [1, 3])
    assert seen == list(range(1, plain.iterations + 1))
    assert (watched.solution == plain.solution).all()
    with pytest.raises(InputError, match="callback must be"):
        find(LENS, [1, 3], callback=1)


@pytest.mark.parametrize(("find", "sets"), [(find_feasible, APART), (find_nearest, LENS)])
def test_a_true_result_ends_the_whole_search(find, sets):
    result = find(sets, [1, 3], callback=lambda iteration, shadow: iteration == 3)
    assert (result.status, result.starts, result.total_iterations) == ("unsolved", 1, 3)
    assert result.message.endswith("the callback stopped it")


def test_a_solution_is_kept_though_the_callback_stops():
    sets = [HalfSpace([1, 0], 1), Ball([0, 0], 1)]
    assert find_feasible(sets, [0, 0], callback=lambda *_: True).status == "solved"
