"""Replay a 9x9 Sudoku's steps. It shares no code with the engine, and never sees a solution.

A step holds if the cells that it names cannot be filled against it, whatever the others hold.
"""

import re
from itertools import combinations

from pysat.solvers import Minisat22

CELLS = [f"r{r}c{c}" for r in range(1, 10) for c in range(1, 10)]
UNITS = [
    {cell for n, cell in enumerate(CELLS) if key(n // 9, n % 9) == number}
    for key in (lambda r, c: r, lambda r, c: c, lambda r, c: r // 3 * 3 + c // 3)
    for number in range(9)
]
PEERS = {cell: set().union(*(unit for unit in UNITS if cell in unit)) - {cell} for cell in CELLS}


def literal(cell, value):
    return 9 * CELLS.index(cell) + value


def cells_of(end):
    return [end] if isinstance(end, str) else end


class Board(dict):
    """The candidates of each open cell."""

    def __init__(self):
        super().__init__({cell: set(range(1, 10)) for cell in CELLS})
        self.filled = {}


class Replay:
    def __init__(self, line):
        self.givens = {cell for cell, given in zip(CELLS, line, strict=True) if given != "."}
        self.open = Board()
        for cell, given in zip(CELLS, line, strict=True):
            if given != ".":
                self.place(cell, int(given))

    def place(self, cell, value):
        del self.open[cell]
        self.open.filled[cell] = value
        for peer in PEERS[cell] & self.open.keys():
            self.open[peer].discard(value)

    def prove(self, step):
        assert step.place or step.remove
        assert all(value in self.open[cell] for cell, value in step.place + step.remove)
        named = {*step.because, *re.findall(r"r\dc\d", step.text)} & self.open.keys()
        assert {cell for cell, _ in step.place + step.remove} <= named
        clauses = self.clauses(named) + self.way_out(step) + self.no_swap(step)
        with Minisat22(bootstrap_with=clauses) as solver:
            assert not any(solver.solve([-literal(*entry)]) for entry in step.place), step
            assert not any(solver.solve([literal(*entry)]) for entry in step.remove), step
            for *ends, strength in step.links:
                one, other = (
                    [literal(cell, value) for cell in cells_of(own)] for own, value in ends
                )
                if strength == "strong":
                    assert not solver.solve([-each for each in one + other]), step
                else:
                    assert not any(solver.solve([a, b]) for a in one for b in other), step

    def take(self, step):
        if step.technique != "reveal":
            self.prove(step)
        for cell, value in step.remove:
            self.open[cell].remove(value)
        for entry in step.place:
            self.place(*entry)

    def groups(self):
        yield from ([(cell, value) for value in values] for cell, values in self.open.items())
        for unit in UNITS:
            for value in range(1, 10):
                yield [(cell, value) for cell in unit if value in self.open.get(cell, ())]

    def clauses(self, named):
        clauses = []
        for group in self.groups():
            inside = [literal(cell, value) for cell, value in group if cell in named]
            clauses += [[-one, -other] for one, other in combinations(inside, 2)]
            clauses += [inside] * (0 < len(inside) == len(group))
        return clauses

    def way_out(self, step):
        """Without the guardians, every group would have two of the pattern's candidates or none."""
        if not (claim := re.search(r"exactly one, so ([^.]*)", step.text)):
            return []
        parts = re.findall(r"(r\dc\d) is ((?:\d|, | or )+)", claim[1])
        guardians = {(cell, int(v)) for cell, values in parts for v in re.findall(r"\d", values)}
        cells = re.findall(r"r\dc\d", step.text.partition(".")[0]) or self.open
        pattern = {(cell, value) for cell in cells for value in self.open[cell]} - guardians
        assert all(len(pattern.intersection(group)) in (0, 2) for group in self.groups())
        return [[literal(*entry) for entry in guardians]]

    def no_swap(self, step):
        """Neither way of filling a hidden rectangle with its two values is in the one solution."""
        if step.technique != "hidden rectangle":
            return []
        cells, values = re.match(r"If (.*) held only (\d and \d)", step.text).groups()
        cells, (one, other) = re.findall(r"r\dc\d", cells), map(int, values.split(" and "))
        assert len(cells) == 4 and self.givens.isdisjoint(cells)
        assert all(len(unit.intersection(cells)) in (0, 2) for unit in UNITS)
        ways = [one, other, other, one], [other, one, one, other]
        return [[-literal(*entry) for entry in zip(cells, way, strict=True)] for way in ways]
