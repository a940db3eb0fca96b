"""Words for what several values are together, such as "sum to a prime", as expressions in v."""

import re
from collections.abc import Iterator, Sequence

from drsolve.formats.sudoku.drawings.phrases.amounts import amount_after, amount_at, applied
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM, is_negated
from drsolve.formats.sudoku.drawings.phrases.writing import letters

_HOLDS_SO_MANY = re.compile(
    r"\b(?:contains?|includes?|ha(?:ve|s)|holds?|uses?) (exactly |only |at least |at most )?(\d .*)"
)
_SIGNS = {"at least ": ">=", "at most ": "<="}
_EACH_IS = r"\b(?:is|are|be|contains?|holds?)\b"
_CLASSES = {
    r"same parity|all (be )?(odd|even) or all": "{} % 2",
    r"same (remainder|residue|mod)": "{} % 3",
    r"same entrop": "({} - 1) // 3",
}
_ONE_IS_THE_SUM = r"\b1 (digit|number|value) (is|equals) the sum of (all )?the (other|rest|remain)"
_MOST_DIGITS = 3  # no amount lists the primes or squares beyond that
_BALANCED = r"(equal|same) (number|amount) of|as many"


def property_in(text: str, size: int, order: int) -> str | None:
    """Of so many values."""
    found = list(dict.fromkeys(_properties(text, letters(size), order)))
    if not found:
        return None
    if is_negated(re.sub(r".*\brepeat\w*", "", text)):
        return f"not ({' or '.join(found)})"
    if len(found) == 1:
        return found[0]
    return " or ".join(found) if "either" in text else " and ".join(f"({one})" for one in found)


def kind_of_each(text: str, order: int) -> str | None:
    """What each value is, as in "digits on a red line are primes", as an expression in a."""
    if re.search(rf"{SUM}|{PRODUCT}|differ|number of|how many|count|\bif\b", text):
        return None
    for verb in re.finditer(rf"{_EACH_IS} (?:(?:low|high)\b[\w ]*\((?=\D))?", text):
        test = amount_at(text[verb.end() :], order)
        if test and "N" not in test:
            return f"not ({applied(test, 'a')})" if is_negated(text) else applied(test, "a")
    return None


def _properties(text: str, values: list[str], order: int) -> Iterator[str]:
    if amount := amount_after(SUM, text, order * len(values)):
        yield applied(amount, "sum(v)")
    elif before := re.search(r"\b(odd|even|prime|square) (?:sum|total)", text):
        yield applied(amount_at(before[1], order * len(values)) or "", "sum(v)")
    if amount := amount_after(PRODUCT, text, order ** len(values)):
        yield applied(amount, "prod(v)")
    if held := _HOLDS_SO_MANY.search(text):
        yield from _numbers_held(held[2], _SIGNS.get(held[1], "=="), values, order)
    for words, term in _CLASSES.items():
        if re.search(words, text):
            terms = ", ".join(term.format(value) for value in values)
            yield f"min([{terms}]) == max([{terms}])"
    yield from _kinds_of_all(text, values, order)
    yield from _as_a_number(text, values)
    if re.search(r"digits (from )?1\W*(to|through|-)\W*n\b", text):
        yield " and ".join(f"{digit} in v" for digit in range(1, len(values) + 1))
    if re.search(r"both (odd and even|even and odd)", text):
        yield f"0 < {' + '.join(f'{value} % 2' for value in values)} < {len(values)}"
    if re.search(_ONE_IS_THE_SUM, text):
        yield "2 * max(v) == sum(v)"
    if re.search(_BALANCED, text):
        yield from _balances(text, values, order)
    if re.search(rf"{SUM}.*\b(odd|even) digits.*(equal|same).*\b(odd|even) digits", text):
        yield " + ".join(f"{value} * (2 * ({value} % 2) - 1)" for value in values) + " == 0"
    if re.search(r"(all|be|are|contain) (the same|identical|equal|equivalent)( digits?)?$", text):
        yield "min(v) == max(v)"
    if re.search(r"(\brun|set|group|sequence) of (\S+ ){0,2}consecutive|consecutive set", text):
        pairs = [f"{one} != {other}" for at, one in enumerate(values) for other in values[:at]]
        yield " and ".join([f"max(v) - min(v) == {len(values) - 1}", *pairs])


def _kinds_of_all(text: str, values: list[str], order: int) -> Iterator[str]:
    """As in "all prime or all composite", and in "no block has only odd digits"."""
    kinds: Sequence[str] = ()
    if either := re.search(r"\ball (?:be )?(\w+) or all (?:be )?(\w+)", text):
        kinds = [kind for kind in either.groups() if kind not in ("odd", "even")]  # see _CLASSES
    elif only := re.search(r"^\W*no\b.*\b(?:only|all|entirely) (\w+)(?: digits)?$", text):
        kinds = only.groups()
    ways = []
    for test in filter(None, (amount_at(kind, order) for kind in kinds)):
        ways.append(" and ".join(f"({applied(test, value)})" for value in values))
    if ways:
        yield " or ".join(ways)


def _as_a_number(text: str, values: list[str]) -> Iterator[str]:
    """As in "contains a prime number, read from left to right"."""
    if len(values) > _MOST_DIGITS or not re.search(r"number,? (when )?read", text):
        return
    if kind := amount_after("contains?", text, 10 ** len(values)):
        terms = (f"{10**place} * {value}" for place, value in enumerate(reversed(values)))
        yield applied(kind, " + ".join(terms))


def _numbers_held(text: str, sign: str, values: list[str], order: int) -> Iterator[str]:
    """The text lists them, as in "2 odd and 2 even digits" or "1 1 or 9"."""
    for part in re.split(r",? and (?:at least |exactly )?(?=\d )", text):
        number, _, kind = part.partition(" ")
        if test := amount_at(kind, order):
            count = " + ".join(f"({applied(test, value)})" for value in values)
            yield f"{count} {sign} {number}"


def _balances(text: str, values: list[str], order: int) -> Iterator[str]:
    """As many odd values as even ones, or as many low ones as high ones."""
    if re.search(r"\bodd\b", text) and re.search(r"\beven\b", text):
        yield f"2 * ({' + '.join(f'{value} % 2' for value in values)}) == {len(values)}"
    if re.search(r"\blow\b", text) and re.search(r"\bhigh\b", text):
        lows = " + ".join(f"({value} <= {order // 2})" for value in values)
        highs = " + ".join(f"({value} > {order - order // 2})" for value in values)
        yield f"{lows} == {highs} == {len(values) // 2}"
