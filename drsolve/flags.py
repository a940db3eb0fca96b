"""The table of a Sudoku board's flags. Each says that no symbol repeats in some further cells.

The options, the readers and the writers all go by it. It imports nothing heavy, for a quick
`--help`. A flag with an option also needs a typed keyword in `api/`, as a test will tell.
"""

from typing import Literal, NamedTuple

Shape = Literal["falling diagonal", "rising diagonal", "windows", "disjoint groups", "moves"]

_APART = r"(\bno|not|n't|never|differ|anti|distinct|unique)"


class Flag(NamedTuple):
    kind: str  # of its regions, in messages
    shape: Shape  # `puzzles/sudoku/variants.py` lays these out on a board
    moves: tuple[tuple[int, int], ...] = ()  # down and across; each holds backwards too
    help: str | None = None  # of its option, if it has one of its own
    fpuzzles_key: str | None = None  # SudokuPad uses the same
    iss_name: str | None = None  # in Interactive-Sudoku-Solver
    words: str | None = None  # a pattern for the sentence in which a setter states it

    @property
    def needs_boxes(self) -> bool:
        return self.shape in ("windows", "disjoint groups")


# By their keys in JSON. A key is also the name of a keyword and, with - for _, of an option.
FLAGS = {
    "diagonal-": Flag("diagonal", "falling diagonal", fpuzzles_key="diagonal-"),
    "diagonal+": Flag("diagonal", "rising diagonal", fpuzzles_key="diagonal+"),
    "windoku": Flag(
        "window",
        "windows",
        help="The box-shaped windows between the boxes hold every symbol too.",
        iss_name="Windoku",
    ),
    "disjoint": Flag(
        "disjoint group",
        "disjoint groups",
        help="Cells at the same place in their boxes differ.",
        fpuzzles_key="disjointgroups",
        iss_name="DisjointSets",
        words=rf"disjoint|^(?=.*same (relative )?(position|place).*box)(?=.*{_APART})",
    ),
    "anti_knight": Flag(
        "knight's move",
        "moves",
        moves=((1, -2), (1, 2), (2, -1), (2, 1)),
        help="Cells a knight's move apart differ.",
        fpuzzles_key="antiknight",
        iss_name="AntiKnight",
        words=rf"^(?=.*knight)(?=.*{_APART})",
    ),
    "anti_king": Flag(
        "king's move",
        "moves",
        moves=((0, 1), (1, -1), (1, 0), (1, 1)),
        help="Cells that touch, even at a corner, differ.",
        fpuzzles_key="antiking",
        iss_name="AntiKing",
        words=rf"^(?=.*(\b(anti-?)?king|touch.*(corner|diagonal)))(?=.*{_APART})",
    ),
}
DIAGONALS = "diagonal-", "diagonal+"  # the option `diagonals` stands for both
FLAG_OPTIONS = {key: flag.help for key, flag in FLAGS.items() if flag.help}
