"""Words for what a number is, such as "at least 5", "7 or 9" and "a prime", as expressions.

In such a test X stands for the number, and N for the one that is written on the mark.
"""

import re
from collections.abc import Callable
from math import isqrt

from drsolve.formats.sudoku.drawings.sketch import Mark

_MOST_LISTED = 1000  # the largest prime or square that a test knows
_FILLERS = re.compile(
    r"(?:(?:always|also|exactly|either|an?|some|strictly|be|is|are|of|to|by|that|which|must|equals?"
    r"|perfect|unique|only|all|both|up|integer|value|number|digits?|total)\b ?)*"
)
_CLASS = r"(?:low|high|mid\w*|medium)\b[\w ]{0,9}"  # before the digits that it stands for
_LIST = r"\d{1,9}(?:(?:,? or |, ?)\d{1,9})*"
# A number before one of these counts things, and is no amount.
_THINGS = (
    r"\d|x\d|-| (?:less|more|greater|smaller) than| (?!or |and )(?:\w+ )?"
    r"(?:(?:digit|cell|value|number|line|cage|circle|arrow|dot|time)s?|of|adjacent|box(?:es)?)\b"
    r"(?<! each digit)"
)
_BOUNDS = {
    r"(?:at least|minimum(?: of)?) (\d+)": "X >= {}",
    r"(?:at most|maximum(?: of)?) (\d+)": "X <= {}",
    r"(\d+) or (?:more|greater|higher|larger|bigger|above)": "X >= {}",
    r"(\d+) or (?:less|fewer|lower|smaller|below)": "X <= {}",
    r"(?:(?:more|greater|higher|larger|bigger) than|above|over|>) ?(\d+)": "X > {}",
    r"(?:(?:less|fewer|lower|smaller) than|below|under|<) ?(\d+)": "X < {}",
    r"(?:multiples? of|divisible by) (\d+)(?!,? or \d)": "X % {} == 0",
    r"between (\d+) and (\d+)": "{} <= X <= {}",
}
_WRITTEN = (
    r"(?:the|that|its) (?:[\w']+ ){0,2}?(?:number|value|clue|total|digit)"
    r"(?= (?:given|shown|indicated|written|(?:in|on|at|inside) (?:the|that|its) (?!connected"
    r"|attached)))"
    r"|the (?:given|indicated) (?:number|value|clue|total)"
)


def _is_prime(number: int) -> bool:
    return number > 1 and all(number % factor for factor in range(2, isqrt(number) + 1))


def _is_square(number: int) -> bool:
    return isqrt(number) ** 2 == number


_KINDS: dict[str, Callable[[int], bool]] = {
    r"non-?primes?": lambda number: not _is_prime(number),
    r"primes?": _is_prime,
    r"composites?": lambda number: number > 1 and not _is_prime(number),
    r"squares?(?= numbers?| digits?|$|[,.)]| \(| or)": _is_square,
    r"cubes?": lambda number: round(number ** (1 / 3)) ** 3 == number,
    r"triangular": lambda number: _is_square(8 * number + 1),
    r"fibonacci": lambda number: _is_square(5 * number**2 + 4) or _is_square(5 * number**2 - 4),
    r"powers? of 2": lambda number: number.bit_count() == 1,
}


def amount_at(text: str, most: int) -> str | None:
    """The test with which the text begins, for a number that is at most `most`."""
    tests = []
    while found := _first_amount(text, min(most, _MOST_LISTED)):
        test, text = found
        tests.append(test)
        another = re.match(r"(?: numbers?| digits?)?,? or ", text)
        if not another:
            break
        text = text[another.end() :]
    return " or ".join(tests) or None


def amount_after(keyword: str, text: str, most: int) -> str | None:
    """The test that follows this word, as in "the sum of the digits is a prime"."""
    for found in re.finditer(keyword, text):
        rest = text[found.end() :]
        for verb in re.finditer(r"^ |\b(?:by|of|to|is|are|be|as|equals?) ", rest[:90]):
            if amount := amount_at(rest[verb.end() :], most):
                return amount
    return None


def applied(test: str, term: str) -> str:
    """The test of this term."""
    is_compound = " " in re.sub(r"\(.*\)|\[.*\]", "", term)
    return test.replace("X %", f"({term}) %" if is_compound else f"{term} %").replace("X", term)


def numbered(expression: str, mark: Mark) -> str:
    """With the mark's own number. If it has none, the N that is left makes the rule ill-formed."""
    return expression if mark.number is None else expression.replace("N", str(mark.number))


def among(numbers: list[int]) -> str:
    return f"X == {numbers[0]}" if len(numbers) == 1 else f"X in {numbers}"


def _first_amount(text: str, most: int) -> tuple[str, str] | None:
    """A test, and the text after its words."""
    fillers = _FILLERS.match(text)
    text = text[fillers.end() :] if fillers else text
    for words, test in _BOUNDS.items():
        if found := re.match(rf"{words}(?!{_THINGS})", text):
            return test.format(*(int(number[:9]) for number in found.groups())), text[found.end() :]
    if found := re.match(rf"(?:{_CLASS})?[({{]({_LIST})[)}}]", text):
        is_run = re.fullmatch(r"123|456|789|1234|6789", found[1])  # of digits, with no commas
        return among(_numbers(" ".join(found[1]) if is_run else found[1])), text[found.end() :]
    if found := re.match(rf"{_CLASS}[({{](\d) ?(?:-|to) ?(\d)[)}}]", text):
        return f"{found[1]} <= X <= {found[2]}", text[found.end() :]
    if found := re.match(rf"{_LIST}(?!{_THINGS})", text):
        return among(_numbers(found[0])), text[found.end() :]
    if found := re.match(r"(odd|even)\b", text):
        return f"X % 2 == {int(found[1] == 'odd')}", text[found.end() :]
    for words, is_one in _KINDS.items():
        if found := re.match(rf"(?:{words})\b", text):
            return among(list(filter(is_one, range(1, most + 1)))), text[found.end() :]
    if found := re.match(rf"(?:multiples? of|divisible by) (?:{_WRITTEN})", text):
        return "X % N == 0", text[found.end() :]
    if found := re.match(_WRITTEN, text):
        return "X == N", text[found.end() :]
    return None


def _numbers(text: str) -> list[int]:
    return list(map(int, re.findall(r"\d+", text)))
