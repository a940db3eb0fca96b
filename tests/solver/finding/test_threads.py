"""Threads change how soon a result comes, and nothing else."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event
from types import SimpleNamespace

import pytest

from drsolve.api.values import sudoku_from
from drsolve.solver.finding.threads import Helpers, Race
from tests.support import IMPOSSIBLE, NASTY, facts, random_nonogram, solve


def race(*attempts):
    with ThreadPoolExecutor(1) as pool:
        return list(Race(iter(attempts), lambda: False, Helpers(pool, 1)).outcomes())


def waiting_for(event, decisive):
    def attempt(expired):
        while not (event.wait(0.01) or expired()):
            pass
        return SimpleNamespace(decisive=decisive, name="first")

    return attempt


@pytest.mark.parametrize(("decisive", "names"), [(True, ["first"]), (False, ["first", "second"])])
def test_an_earlier_attempt_wins_though_it_ends_later(decisive, names):
    ended = Event()

    def second(_):
        ended.set()
        return SimpleNamespace(decisive=True, name="second")

    assert [outcome.name for outcome in race(waiting_for(ended, decisive), second)] == names


def test_an_earlier_attempt_wins_though_it_ends_first():
    """The second is under way before the first ends, and ends only once it is told to give up."""
    has_begun = Event()

    def second(expired):
        has_begun.set()
        while not expired():
            Event().wait(0.001)
        return SimpleNamespace(decisive=True, name="second")

    assert [outcome.name for outcome in race(waiting_for(has_begun, True), second)] == ["first"]


def test_a_helpers_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        race(waiting_for(Event(), False), lambda _: 1 / 0)


@pytest.mark.parametrize(
    ("puzzle", "options"),
    [
        (sudoku_from(NASTY), {"max_iter": 100, "no_sat": True}),
        (sudoku_from(NASTY), {"method": "dr", "max_iter": 2000}),
        (sudoku_from(IMPOSSIBLE), {}),
        (random_nonogram(0, 28, 28), {"max_iter": 150}),
        (random_nonogram(0, 28, 28), {"max_iter": 150, "all": True, "count": 40}),
        (sudoku_from(IMPOSSIBLE), {"unique": True}),
    ],
)
def test_one_hard_puzzle_on_any_number_of_threads(puzzle, options):
    one, two, five = (solve(puzzle, jobs=jobs, **options) for jobs in (1, 2, 5))
    assert one.starts > 1
    assert facts(one) == facts(two) == facts(five)
