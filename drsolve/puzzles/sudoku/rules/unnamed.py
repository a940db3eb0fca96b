"""Rules that setters use often, and that have no key: their cues, and what they become."""

from drsolve.puzzles.sudoku.cues import Cue, Form


def _custom(
    form: Form, name: str, words: str, unless: str, number: str = "(?!)", **keys: object
) -> Cue:
    """In an expression, N stands for the sentence's number."""
    fields = (("name", name), *keys.items())
    is_everywhere = form in (Form.EVERY_LINE, Form.EVERY_COLUMN, Form.EVERY_BLOCK)
    return Cue((form,), words, unless=unless, number=number, fields=fields, adds=is_everywhere)


def _in_each_class(term: str) -> str:
    """Whether the cells a to d have one in each of the classes 0, 1 and 2."""
    classes = ", ".join(term.format(cell) for cell in "abcd")
    return " + ".join(f"({number} in [{classes}])" for number in range(3)) + " == 3"


CUES = (
    _custom(
        Form.EVERY_BLOCK,
        "entropic block",
        r"2 ?x ?2.*(\blow\b.*\bhigh|1\W*2\W*3\b.*4\W*5\W*6\b)",
        unless=r"line|marked|circle",
        holds=_in_each_class("({} - 1) // 3"),
    ),
    _custom(
        Form.EVERY_BLOCK,
        "modular block",
        r"2 ?x ?2.*1\W*4\W*7\b.*2\W*5\W*8\b",
        unless=r"line|marked|circle",
        holds=_in_each_class("{} % 3"),
    ),
    _custom(
        Form.EVERY_COLUMN,
        "flatmates",
        r"\b5.*\b1\b.*above.*\b9\b.*below",
        unless=r"line",
        pattern="[^5]*(15|59)[^5]*",
    ),
    _custom(
        Form.EVERY_LINE,
        "neighbours",
        r"^\W*(all |orthogonally )*(adjacent|neighbou?ring) (digits|cells)"
        r" (must |always )*differ by at least \d+$",
        unless=r"line",
        number=r"at least (\d+)",
        along=2,
        holds="abs(a - b) >= N",
    ),
    _custom(
        Form.LINE,
        "same difference line",
        r"same.difference|differ by the same|difference.*adjacent.*(constant|the same)",
        unless=r"\bno |not have|different difference",
        along=3,
        holds="abs(a - b) == abs(b - c)",
    ),
    _custom(
        Form.SHADED_AREA,
        "magic square",
        r"magic square",
        unless=r"\bnot\b",
        holds=" and ".join(
            f"{' + '.join(line)} == 15"
            for line in ("abc", "def", "ghi", "adg", "beh", "cfi", "aei", "ceg")
        ),
    ),
)
