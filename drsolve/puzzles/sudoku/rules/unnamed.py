"""Rules that setters use often, and that have no key: their cues, and what they become."""

from drsolve.puzzles.sudoku.cues import Cue, Form

_NUMBER = r"(?:sum|add)\w*(?: up)? to (?:a )?(?:multiple of )?(\d+)"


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
        r"same.difference",
        unless=r"\bno |not have|different difference",
        along=3,
        holds="abs(a - b) == abs(b - c)",
    ),
    _custom(
        Form.LINE,
        "line of one parity",
        r"line.*(same parity|all (be )?(odd|even) or all)|(same parity|all odd or all even).*line",
        unless=r"\bnot?\b|n't|alternat",
        along=2,
        holds="a % 2 == b % 2",
    ),
    _custom(
        Form.LINE,
        "line of primes",
        r"(adjacent|neighbo).*(sum|add)\w*( up)? to a prime",
        unless=r"\bnot\b|n't",
        along=2,
        holds="a + b in [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]",
    ),
    _custom(
        Form.LINE,
        "line of multiples",
        r"adjacent.*(multiple|factor|divisor) of the other|divisible by the other",
        unless=r"\bnot\b",
        along=2,
        holds="a % b == 0 or b % a == 0",
    ),
    _custom(
        Form.LINE,
        "line of threes",
        r"\b3 (adjacent|sequential|consecutive).*sums? to (a )?multiple of \d",
        unless=r"\bnot\b",
        number=_NUMBER,
        along=3,
        holds="(a + b + c) % N == 0",
    ),
    _custom(
        Form.NETWORK,
        "line with a sum",
        r"line.{0,20} (sums?|adds? up) to \d+$",
        unless=r"adjacent|neighbo|pair|segment|group|stretch|each set",
        number=_NUMBER,
        holds="sum(v) == N",
    ),
    _custom(
        Form.RINGED_LINE,
        "split pea",
        r"split.pea|concatenation",
        unless=r"product",
        holds="sum(v[1:-1]) in [10*a + v[-1], 10*v[-1] + a]",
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
