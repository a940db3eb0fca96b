"""Interactive-Sudoku-Solver's constraints mean what its manual says, on every 4x4 grid."""

import csv
from base64 import urlsafe_b64encode
from itertools import combinations, pairwise
from urllib.parse import quote

import pytest

from tests.solver.test_against_brute_force import GRIDS
from tests.support import records, run

SITE = "https://sigh.github.io/Interactive-Sudoku-Solver/"
ROW = "~R1C1~R1C2~R1C3"
SNAKE = "~R1C2~R2C2~R2C3~R3C3"  # the cells 1, 5, 6 and 10
SMALL = ".Shape~4x4.~R1C1_1~R1C4_4~R2C2_4~R2C4_2~R3C2_1~R3C4_3~R4C1_4~R4C3_2"


def packed(bits):
    bits = bits.replace(" ", "")
    data = int(bits + "0" * (-len(bits) % 8), 2).to_bytes(-(-len(bits) // 8))
    return urlsafe_b64encode(data).decode().rstrip("=")


def lunchbox(values):
    first, last = sorted([values.index(min(values)), values.index(max(values))])
    return sum(values[first + 1 : last]) if len(set(values)) == len(values) else None


def first_hidden(values):
    return next((x for n, x in enumerate(values) if x < max(values[: n + 1])), None)


def snake(grid):
    return [grid[1], grid[5], grid[6], grid[10]]


EDGES = [(a, b) for a, b in combinations(range(16), 2) if b - a == 4 or (b - a == 1 and b % 4)]
# Both read a 2 and then a 3 or a 4. States take two bits, and the accepting one is number 1.
LISTED = packed("00 0001 0011 01 01 0 0010  01 01 10  00  10 10 01 11 01")
MASKED = packed("01 0001 0011 01 01 0  0010 10  0000  1100 01 01")
SEGMENTED = packed("01 0001 0100 01 01 0  00010 10  00000  10000 11  00100 01")
MEANINGS = {
    ".~R1C1_1_3": lambda g: g[0] in (1, 3),
    ".Diagonal~1": lambda g: len({g[3], g[6], g[9], g[12]}) == 4,
    ".Whisper~2" + ROW: lambda g: all(abs(a - b) >= 2 for a, b in pairwise(g[:3])),
    ".Modular~2" + SNAKE: lambda g: all((a - b) % 2 for a, b in pairwise(snake(g))),
    ".GreaterThan~R1C2~R1C1~R1C3": lambda g: g[1] > max(g[0], g[2]),
    ".Cage~0~R1C1~R2C3": lambda g: g[0] != g[6],
    ".Sum~3_=_2_-1~R1C1~R2C3": lambda g: 2 * g[0] - g[6] == 3,
    ".LittleKiller~5~R2C1": lambda g: g[4] + g[9] + g[14] == 5,
    ".LittleKiller~5~R1C3": lambda g: g[2] + g[5] + g[8] == 5,
    ".LittleKiller~5~R3C4": lambda g: g[11] + g[6] + g[1] == 5,
    ".LittleKiller~5~R4C2": lambda g: g[13] + g[10] + g[7] == 5,
    ".XSum~C2~~5": lambda g: sum(g[13::-4][: g[13]]) == 5,
    ".NumberedRoom~R2~3~": lambda g: g[3 + g[4]] == 3,
    ".HiddenSkyscraper~R1~~2": lambda g: first_hidden(g[3::-1]) == 2,
    ".Sandwich~2~C1": lambda g: lunchbox(g[::4]) == 2,
    ".Lunchbox~2" + ROW: lambda g: lunchbox(g[:3]) == 2,
    ".Lunchbox~0" + SNAKE: lambda g: lunchbox(snake(g)) == 0,
    ".SumLine~5" + SNAKE + "~LOOP": lambda g: (
        sum(snake(g)) == 10 and 5 in (g[1] + g[5], g[5] + g[6])
    ),
    ".RellikCage~5" + ROW: lambda g: all(a + b != 5 for a, b in combinations(g[:3], 2)),
    ".EqualityCage~R1C1~R2C3": lambda g: g[0] + g[6] == 5,
    ".ContainExact~1_1" + SNAKE: lambda g: snake(g).count(1) == 2,
    ".ContainAtLeast~1_2" + SNAKE: lambda g: {1, 2} <= set(snake(g)),
    ".LookAndSay~2103" + SNAKE: lambda g: snake(g).count(1) == 2 and 3 not in snake(g),
    ".SameValues~2~R1C1~R1C2~R3C2~R4C3": lambda g: sorted(g[:2]) == sorted([g[9], g[14]]),
    ".EqualSum~R1C1~R1C2~-~R3C3": lambda g: g[0] + g[1] == g[10],
    ".CountDistinct~R4C4" + SNAKE: lambda g: g[15] == len(set(snake(g))),
    ".ValueIndexing~R1C1~R2C2~R3C3~R4C4": lambda g: g[5] <= 2 and g[0] == g[5 + 5 * g[5]],
    ".Quad~R2C2~1~1": lambda g: [g[5], g[6], g[9], g[10]].count(1) == 2,
    ".Indexing~R~R2C1": lambda g: g[4 * g[4] - 4] == 2,
    ".Pair~CB~_rise~R1C1~R1C2~~R3C3~R3C4": lambda g: (
        {tuple(g[:2]), tuple(g[10:12])} <= {(1, 2), (2, 3)}
    ),
    ".Regex~" + urlsafe_b64encode(b"[12].3").decode() + ROW: lambda g: g[0] < 3 and g[2] == 3,
    f".NFA~{LISTED}~_~R1C1~R1C2": lambda g: g[0] == 2 and g[1] > 2,
    f".NFA~{MASKED}~_~R1C1~R1C2": lambda g: g[0] == 2 and g[1] > 2,
    ".Or.~R1C1_1.And.V~R1C1~R1C2.~R4C4_2.End.End": lambda g: (
        g[0] == 1 or (g[0] + g[1] == 5 and g[15] == 2)
    ),
    ".Replicate~hA.Thermo~R1C1~R1C2.End": lambda g: g[0] < g[1] and g[5] < g[6],
    ".StrictXV.V~R1C1~R2C1.V~R1C2~R2C2.V~R1C3~R2C3.V~R1C4~R2C4": lambda g: (
        {edge for edge in EDGES if g[edge[0]] + g[edge[1]] == 5} == {(n, n + 4) for n in range(4)}
    ),
    ".AntiTaxicab": lambda g: (
        not any(
            g[a] == g[b] == abs(a // 4 - b // 4) + abs(a % 4 - b % 4)
            for a, b in combinations(range(16), 2)
        )
    ),
    # This automaton reads a 2, a break, and then a 3.
    f".NFA~{SEGMENTED}~_~R1C1~-~R3C2": lambda g: g[0] == 2 and g[9] == 3,
    f".NFA~{SEGMENTED}~_~R1C1~R3C2~-": lambda g: False,
    ".Regex~" + urlsafe_b64encode(b"1+?(2.){1}{1,2}").decode() + "~R1C1~R1C2": lambda g: g[0] == 2,
    ".Replicate~D.Replicate~R.Thermo~R1C1~R1C2.End.End": lambda g: (
        g[0] < g[1] < g[2] and g[4] < g[5] < g[6]
    ),
    ".GlobalMod": lambda g: all(
        len({g[c + step] % 3 for step in (0, 1, 4, 5)}) == 3 for c in range(11) if c % 4 < 3
    ),
}


@pytest.mark.parametrize("constraint", MEANINGS)
def test_a_constraint(constraint):
    (record,) = records("sudoku", "--all", stdin=".Shape~4x4" + constraint)
    found = [[value for row in grid for value in row] for grid in record["all_solutions"]]
    assert sorted(found) == [grid for grid in GRIDS.tolist() if MEANINGS[constraint](grid)]


def test_disjoint_sets_are_those_of_the_usual_boxes_on_any_board():
    (record,) = records("sudoku", "--all", stdin=".Shape~4x4.NoBoxes.DisjointSets")
    assert record["solutions"] == 288
    assert all(len({g[0][0], g[0][2], g[2][0], g[2][2]}) == 4 for g in record["all_solutions"])


def test_no_dot_lifts_anti_consecutive():
    text = ".Shape~6x6.AntiConsecutive.BlackDot~R1C1~R1C2.~R1C1_1"
    assert records("sudoku", stdin=text)[0]["status"] == "infeasible"


@pytest.mark.parametrize(
    ("text", "puzzles"),
    [
        (SMALL, 1),
        ("# A comment\n" + SMALL.replace(".~", "\n.~"), 1),
        (SMALL.replace(".~", "\n.Or\n.~R1C1_1.~R1C1_2\n.End\n.~"), 1),
        (f"{SMALL}\n\n{SMALL}\n", 2),
        (f"{SITE}?q={quote(SMALL).replace('~', '%7E')}", 1),
    ],
)
def test_one_a_line_or_one_a_file(text, puzzles):
    result = run("sudoku", stdin=text)
    assert (result.stdout, result.stderr) == ("1234341221434321\n" * puzzles, "")


def test_lines_of_givens_that_overlap_are_puzzles_of_their_own():
    assert len(records("sudoku", stdin=".~R1C1_1~R1C2_2\n.~R1C1_2~R2C2_3\n")) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (".Var~X~~3.Thermo~VX1~VX2", "Var needs extra variables"),
        (".ChaosConstruction.~R1C1_1", "ChaosConstruction needs unknown regions"),
        (".Or.ConnectedValues~~1.End", "ConnectedValues needs connectivity"),
        (".Shape~9x9~0-8", "has other values than 1 to 9"),
        (".Shape~6x8", "is not square"),
        (".Thermo~R1C1~RaC1", "in one Thermo, 'RaC1' is no cell of the 9x9 grid"),
        (".Marmalade~R1C1", "'Marmalade' is not known"),
        (".Or.Thermo~R1C1~R1C2", "one .Or has no .End"),
        (".NFA~Vg~_~R1C1", "cut short"),
        (".Pair~CB~_rise", "in one Pair, it names no cell"),
        (".Shape~4x4.Shape~6x6", "two Shapes that differ"),
        (".Modular~0~R1C1~R1C2", "its modulus is 0"),
        (".Indexing~X~R1C1", "expected R or C"),
        (".Diagonal~2", "the direction 1 or -1"),
    ],
)
def test_refusals(text, cause):
    result = run("sudoku", stdin=text)
    assert (result.returncode, result.stdout) == (2, "invalid\n")
    assert cause in result.stderr


def test_its_own_examples(shared):
    folder = shared / "libraries/rules"
    with (folder / "iss.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))[::5]
    lines = (folder / "iss.txt").read_text().splitlines()[::5]
    found = records("sudoku", "--unique", stdin="\n".join(lines))
    digits = ["".join(str(value) for row in one["solution"] for value in row) for one in found]
    assert digits == [row["solution"] for row in rows]
