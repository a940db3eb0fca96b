"""Words for how two values are related, such as "differ by 1 or 2", as expressions in a and b."""

import re
from collections.abc import Iterator

from drsolve.formats.sudoku.drawings.phrases.amounts import amount_after, amount_at, applied

SUM = r"\b(?:sum(?:s|ming)?|add(?:s|ing)?|totals?)\b"
PRODUCT = r"\b(?:products?|multiply|multiplies|multiplied)\b"
AVERAGE = r"average|\bthe (arithmetic )?mean\b"
_TERMS = {
    r"\bdiffer(?:s|ing|ences?)?\b": "abs({} - {})",
    PRODUCT: "{} * {}",
    SUM: "{} + {}",
}
_TWO_DIGITS = r"\bread\b|\b2.digit\b"
_DIVIDES = r"(?:(?:multiple|factor|divisor)s? of|divisible by|divides)"
_CLASSES = r"(?:residue|remainder|mod\w*)"
_BOTH = r"(?:2|(?<!or )both)(?: be| cells containing| adjacent)?"
_RELATIONS = {
    r"non-?consecutive": "abs(a - b) != 1",
    r"(?<!non-)\bconsecutive|(?:contain|are|be) (?:sequential|adjacent) (?:digits|numbers)$": (
        "abs(a - b) == 1"
    ),
    r"same parity|both (?:be )?(?:odd|even) or both|even (?:sum|total)": "a % 2 == b % 2",
    r"\bodd (?:sum|total)": "a % 2 != b % 2",
    r"kropki (?:pair|relation)s?$": "abs(a - b) == 1 or a == 2 * b or b == 2 * a",
    r"(?:different|opposite) parit|(?:an|1|1 is) odd and (?:an |1 |the other (?:is )?)even": (
        "a % 2 != b % 2"
    ),
    rf"{_BOTH} even(?! or)": "a % 2 + b % 2 == 0",
    rf"{_BOTH} odd(?! or)": "a % 2 + b % 2 == 2",
    rf"same {_CLASSES}": "a % 3 == b % 3",
    rf"different {_CLASSES}": "a % 3 != b % 3",
    r"same entrop": "(a - 1) // 3 == (b - 1) // 3",
    r"different entrop": "(a - 1) // 3 != (b - 1) // 3",
    rf"{_DIVIDES} (?:the|each) (?:other|smaller|larger)": ("a % b == 0 or b % a == 0"),
    r"multiple of the(?:ir)? difference": "a % abs(a - b) == 0",
    r"same (?:digit|number|value)\b|(?:are|be) (?:the same|equal|identical)(?:$| or )"
    r"|identical digits": ("a == b"),
}
# As in "primes may not be adjacent".
_KEPT_APART = (
    r"^\W*(?:no 2 )?((?:even|odd|prime|low|high)\w*(?: digits| numbers)?(?: \(.*?\))?)"
    r" (?:may|can|must|are)\b"
)
_RATIO = r"\b1 ?(?::|to) ?(\d)\b|\b(\d) ?(?::|to) ?1\b|\b(\d) times the other"
_MULTIPLES = {r"\b(?:double|twice|half)\b": 2, r"\b(?:triple|thrice)\b": 3}
_COPRIME = r"co-?prime|relatively prime|common (?:divisor|factor) (?:of|is) 1\b"
_NEGATION = (
    r"\b(?:not|no|never|nor|neither|forbidden)\b"
    r"(?! (?:be )?(?:repeat|necessarily|all\b(?! (?:be|odd|even|prime)\b)))"
)


def is_negated(text: str) -> bool:
    return bool(re.search(_NEGATION, re.sub(r"\(.*?\)", "", text)))


def term_in(text: str) -> str | None:
    """The sum, the product or the difference, with a gap for each of two values."""
    return next((term for words, term in _TERMS.items() if re.search(words, text)), None)


def relation_in(text: str, order: int) -> str | None:
    """Several relations must all hold, unless the sentence has an "or" for them."""
    found = list(dict.fromkeys(_relations(text, order)))
    if not found:
        return None
    if is_negated(text):
        return f"not ({' or '.join(found)})"
    if len(found) == 1:
        return found[0]
    return " or ".join(found) if " or " in text else " and ".join(f"({one})" for one in found)


def _relations(text: str, order: int) -> Iterator[str]:
    text = re.sub(r"maximum (\w+) (of|is)", r"\1 of at most", text)
    text = re.sub(r"minimum (\w+) (of|is)", r"\1 of at least", text)
    for keyword, term in _TERMS.items():
        if amount := amount_after(keyword, text, order**2 if "*" in term else 2 * order):
            yield applied(amount, term.format("a", "b"))
    if amount := amount_after(_TWO_DIGITS, re.sub(r"\bas an? 2.digit", "as a", text), 99):
        yield applied(amount, "10 * a + b")
        if re.search(r"either|direction|some order|any order", text):
            yield applied(amount, "10 * b + a")
    for words, expression in _RELATIONS.items():
        if re.search(words, text):
            yield expression
    if digits := re.search(r"^\W*(?:the )?digits (\d) and (\d) ", text):
        yield "min(v) == {} and max(v) == {}".format(*sorted(digits.groups()))
    if (kept_apart := re.search(_KEPT_APART, text)) and (kind := amount_at(kept_apart[1], order)):
        yield f"({applied(kind, 'a')}) and ({applied(kind, 'b')})"
    for ratio in _ratios(text):
        yield f"a == {ratio} * b or b == {ratio} * a"
    if re.search(_COPRIME, text):
        factors = (factor for factor in (2, 3, 5, 7, 11) if 2 * factor <= order)
        shared = [f"a % {factor} + b % {factor} == 0" for factor in factors]
        yield f"not ({' or '.join([*shared, '1 < a == b'])})"


def _ratios(text: str) -> list[int]:
    stated = [int("".join(numbers)) for numbers in re.findall(_RATIO, text)]
    return stated or [ratio for words, ratio in _MULTIPLES.items() if re.search(words, text)]
