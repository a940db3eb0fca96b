"""Puzzles that differ only by symmetry and labels are one."""

import json
from dataclasses import replace
from itertools import islice, permutations, product

import numpy as np

import drsolve
from benchmarks.sudokus import permuted
from drsolve.api.values import sudoku_from
from drsolve.making.distinct import least_forms
from tests.support import ESCARGOT, NASTY, painted, run

TRIPLES = list(permutations(range(3)))
ORDERS = np.array(
    [
        [3 * band + line for band, own in zip(bands, lines, strict=True) for line in own]
        for bands, *lines in product(TRIPLES, repeat=4)
    ]
)


def least_by_trying_all(grid):
    """Those with the least pattern in their first row are few enough to relabel one by one."""
    forms = np.concatenate(
        [
            side[ORDERS][:, :, ORDERS].transpose(0, 2, 1, 3).reshape(-1, 81)
            for side in (grid, grid.T)
        ]
    )
    tops = (forms[:, :9] > 0) @ (1 << np.arange(8, -1, -1))

    def relabelled(form):
        labels = {0: 0}
        return [labels.setdefault(value, len(labels)) for value in form]

    return min(map(relabelled, forms[tops == tops.min()].tolist()))


def test_the_form_is_the_least():
    for line in ESCARGOT, NASTY:
        cells = sudoku_from(line).cells
        assert least_forms(cells[None])[0].tolist() == least_by_trying_all(cells.reshape(9, 9))


def test_a_disguised_library_comes_out_as_the_first():
    rng, puzzles = np.random.default_rng(0), list(islice(drsolve.generate_sudoku(seed=3), 150))
    turned = [replace(one, givens=one.cells.reshape(9, 9).T.tobytes()) for one in puzzles]
    first, second = (
        "".join(drsolve.convert(some, "line"))
        for some in (puzzles, [permuted(one, rng) for one in turned])
    )
    for jobs in 1, 2:
        assert (
            run(
                "convert", "sudoku", "--to=line", "--distinct", "--jobs", jobs, stdin=first + second
            ).stdout
            == first
        )
    forms = [
        run("convert", "sudoku", "--to=line", "--canonical", stdin=text).stdout
        for text in (first, second)
    ]
    assert forms[0] == forms[1] != first


def count(puzzles):
    return len(list(drsolve.convert(puzzles, "json", distinct=True)))


def test_variants_turn_but_keep_their_values():
    def thermometer(grid, cells):
        return sudoku_from(json.dumps({"grid": grid, "thermometers": [cells.split()]}))

    one = thermometer("1" + "." * 15, "r1c1 r1c2")
    assert count([one, thermometer("." * 15 + "1", "r4c4 r3c4")]) == 1
    assert (
        count(
            [
                one,
                thermometer("2" + "." * 15, "r1c1 r1c2"),
                thermometer("1" + "." * 15, "r1c2 r1c1"),
            ]
        )
        == 3
    )
    assert count(map(sudoku_from, ["12" + "." * 14, "." * 14 + "43", "1.2" + "." * 13])) == 2


def test_nonograms():
    picture = np.array([[1, 2, 0], [1, 0, 0]])
    turned = [np.rot90(side, turns) for side in (picture, picture.T) for turns in range(4)]
    assert count(map(painted, [*turned, -picture % 3])) == 1
    assert count(map(painted, [picture, picture > 0, [[1, 0, 2], [1, 0, 0]]])) == 3


def test_equal_puzzles_compare_equal():
    one, other = sudoku_from(f"A title\n{ESCARGOT}"), sudoku_from(ESCARGOT.replace(".", "0"))
    assert one == other != sudoku_from(NASTY) and len({one, other}) == 1
    assert (
        next(drsolve.read(5, "queens"))
        == next(drsolve.read(5, "queens"))
        != next(drsolve.read(6, "queens"))
    )
