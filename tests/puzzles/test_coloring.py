"""What graph colouring does before its model is built."""

from drsolve.puzzles.coloring import Coloring
from tests.support import STAR, solve


def test_vertices_with_few_neighbours_are_coloured_last_and_still_counted():
    assert solve(STAR).found_by == "presolve"
    wheel = [(1, 2), (2, 3), (3, 4), (1, 4), (1, 5), (2, 5), (3, 5), (4, 5)]
    with_a_tail = Coloring(7, (*wheel, (5, 6), (6, 7)), 3)
    assert solve(with_a_tail, count=100).solutions == 6 * 2 * 2


def test_building_cliques_heeds_the_clock():
    edges = tuple((a, b) for a in range(1, 40) for b in range(40, 80))
    assert "time ran out" in solve(Coloring(79, edges, 2), timeout=1e-9).message
