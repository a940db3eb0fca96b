"""Finding the cells in one line of text, and telling them from titles, rules and other fields."""

import re
from collections.abc import Sequence
from math import isqrt
from unicodedata import normalize

from drsolve.formats.items import pattern
from drsolve.formats.sudoku.alphabets import BLANKS
from drsolve.formats.sudoku.cells import ORDERS, PENCILMARKS

# ³ and º are the bars of the DOS code pages, seen through Windows-1252.
_BARS = dict.fromkeys("│┃║╎┆┊¦!³º", "|")
_PLAIN_FORMS = str.maketrans(_BARS | dict.fromkeys("–—−", "-") | dict.fromkeys("“”‘’'", '"'))
_WRAPPING = pattern(  # the code around a list
    r'^([\w ]{1,60}+(\[\d*\])* *= *)?(\w[.\w]*+\()?(?=[\[{("])|(?<=[\]})])(, dtype=.*|[,; ]+)$'
)
_BRACKETS = str.maketrans("", "", '[]{}()"')
_RULE = pattern(r"(?!.*\w)(.*[-=]{2}.*[+:*.]|.*[+:*.][-=]{2}|.*[=~\u2500-\u257f])|[ÄÍÚÉÀÈÃÌ]")
_COLUMN_LABELS = pattern(r"(?i)[\W_]*+(?:c(?:ol|olumn)? ?\d\d?[\W_]*+){4,}|(?:\| *:?-+: *)+\|")
_ROW_LABEL = pattern(r"(?i)^[| *]*+r(?:ow)? ?\d\d?\b[ *]*+(?:(?=\|)|[:,;\t]|(?<= ))")
_WITH_MARGIN = pattern(
    r"(\s*[|+\u2500-\u257f].{7,}[|+\u2500-\u257f]) {2,}(?![#%/ ])([^|+\u2500-\u257f]*[^\W\d]{2}.*)"
)
_BOLD = pattern(r"\*\*(\w{1,2})\*\*")
_ANNOTATED = pattern(r"[*#@^+%&~a-zA-Z-]{0,2}[1-9]{1,9}(?:[-+][1-9]{1,8})?[*#@^+%&~a-zA-Z-]{0,2}")
_SPACES_AS_BLANKS = pattern(r"(?=.*[1-9])(?!.*\. .*\. )(?! *[1-4]( +[1-4]){3} *$)[1-9 .]*")
_ONLY_DIGITS = pattern(r"[0-9.]{9}|[0-9.]{81}")
_SETTING = pattern(r"[a-zA-Z]{3,} ?[:=].{0,8}")
_DATE = pattern(r"((19|20)\d\d([-./][0-3]?\d){2}|([0-3]?\d[-./]){2}(19|20)\d\d)[\s,;]*$")
_NO_VALUE = pattern(r"\b(?:None|null|nan|NaN|NA)\b")
_WHOLE_FLOAT = pattern(r"(\d\d?)\.0?")
_EXPONENT = pattern(r"\b\d(\.\d+)?[eE]\+0[01]\b")  # as numpy.savetxt writes
_FIELD = pattern(r"""[^\s,;:|`"'=&/\[\](){}]{16,}""")
_DIGITS_AND_BLANKS = BLANKS | set("123456789")
_LINE_SIZES = frozenset(order**2 for order in ORDERS if order >= 9) | {PENCILMARKS}
_ROW_SIZES = frozenset(ORDERS) | _LINE_SIZES


def plain_form(line: str) -> str:
    """Undo what editors do: full-width digits, `…` for three dots, curly quotes, long dashes."""
    if line.isascii() and "!" not in line and "'" not in line:  # it has nothing to change
        return line
    return normalize("NFKC", line.translate(_PLAIN_FORMS))


def beside_frame(line: str) -> tuple[str, str]:
    """A line of a framed grid, and the words to its right, such as a game's menu."""
    found = _WITH_MARGIN.fullmatch(line) if len(line) < 400 else None
    return (found[1], found[2]) if found else (line, "")


def plain_row(line: str) -> str:
    """Without a row's label, bold type or marks on candidates; with dots for spaces as blanks."""
    line = _ROW_LABEL.sub("", _BOLD.sub(r"\1", line) if "**" in line else line)
    # Nine words may be a row of candidates instead.
    if len(line) in (9, 81) and _SPACES_AS_BLANKS.fullmatch(line) and len(line.split()) != 9:
        return line.replace(" ", ".")
    words = line.replace("|", " ").split() if "|" in line or re.search(r"\bu\d", line) else ()
    if len(words) != 9 or "-1" in words or not all(map(_ANNOTATED.fullmatch, words)):
        return line
    return " ".join("".join(filter(str.isdigit, word)) for word in words)


def puzzle_fields(line: str) -> list[str]:
    """The fields that hold a whole puzzle each, or were meant to."""
    # In HoDoKu's records a digit after + was placed by the solver.
    fields = [
        re.sub(r"\+[1-9]", ".", field) if "+" in field else field for field in _FIELD.findall(line)
    ]
    fields = [_without_row_ends(field) for field in fields if _may_be_puzzle(field)]
    whole = [field for field in fields if len(field) in _LINE_SIZES]
    # A damaged puzzle must not give way to the solution beside it.
    damaged = not whole or 0 < abs(len(fields[0]) - len(whole[0])) < len(whole[0]) // 5
    return fields[:1] if damaged else whole


def small_field(line: str) -> str | None:
    """A 4x4, 6x6 or 8x8 puzzle with other fields beside it."""
    fields = _FIELD.findall(line)
    return next((field for field in fields if field != line.strip() and is_small(field)), None)


def is_small(cells: Sequence[str]) -> bool:
    """Whether these 16, 36 or 64 cells could be a whole puzzle rather than a row of a large one."""
    if len(cells) not in (16, 36, 64) or rule_mark(cells) is not None:
        return False
    return set(cells) <= BLANKS | set("12345678"[: isqrt(len(cells))])


def joined(rows: list[Sequence[str]]) -> Sequence[str]:
    """All the cells; as a string if every row is one."""
    if len(texts := [row for row in rows if isinstance(row, str)]) == len(rows):
        return "".join(texts)
    return [cell for row in rows for cell in row]


def rule_mark(cells: Sequence[str]) -> str | None:
    """The mark that fills a row which may be all blanks or only decoration."""
    return cells[0] if cells[0] in ("", "-", "*", "_") and len(set(cells)) == 1 else None


def is_divider(line: str) -> bool:
    text = line.strip()[:400]
    return bool(_RULE.match(text[:200]) or _COLUMN_LABELS.fullmatch(text))


def row_cells(line: str, alphabet: str | None) -> Sequence[str] | None:
    """The cells of a line, as a string if they stand side by side; None if it is other text."""
    if _DATE.match(line.strip()) or _SETTING.fullmatch(line.strip()):
        return None
    if _ONLY_DIGITS.fullmatch(line):
        return line
    line = _without_row_ends(line)
    line = _NO_VALUE.sub("0", _WRAPPING.sub("", line.strip(" ")).translate(_BRACKETS))
    line = _EXPONENT.sub(lambda number: f"{float(number[0]):g}", line)
    words = _delimited(line) or _boxed(line)
    if words is None:
        words = re.sub(r"[|/+:]", " ", line.rstrip(",; ")).split()
        if not _are_single_cells(words):
            uneven = len(set(map(len, words))) > 1
            is_prose = uneven and re.search(r"[^\W\d_xX]{2}", line)
            joined = "".join(words)
            return joined if not is_prose and _is_row(joined, alphabet) else None
    elif len(set(map(len, words))) == 1 and len(words[0]) == len(words) > 3:
        return "".join(words) if _is_row(words[0], alphabet) else None
    if "." in line:
        words = [whole[1] if (whole := _WHOLE_FLOAT.fullmatch(word)) else word for word in words]
    return words if _is_row(words, alphabet) else None


def _without_row_ends(field: str) -> str:
    """Nine rows with one mark between them, even a mark that is a blank elsewhere."""
    is_divided = len(field) == 89 and len(set(field[9::10])) == 1 and not field[9].isalnum()
    return "".join(field[at : at + 9] for at in range(0, 89, 10)) if is_divided else field


def _may_be_puzzle(field: str) -> bool:
    if len(field) <= 49:
        return False
    if not any(map(str.isalnum, field)):
        return len(field) in _LINE_SIZES and set(field) == {"."}
    if len(field) in _LINE_SIZES:
        return True
    is_hash = len(field) == 64 and field.isalnum()
    return not is_hash and sum(map(_DIGITS_AND_BLANKS.__contains__, field)) > 0.4 * len(field)


def _delimited(line: str) -> list[str] | None:
    delimiter = max(",;\t", key=line.count)
    if line.count(delimiter) < 3:
        return None
    fields = [field.strip() for field in re.split(f"[{delimiter}|;]", line)]
    if 2 * sum(" " in field for field in fields) > sum(map(bool, fields)):
        return None
    # Beside a written blank, an empty field is only padding.
    padded = any(field in BLANKS for field in fields if field) and not (fields[0] and fields[-1])
    filled = [field for field in fields if field]
    return filled if (padded or "|" in line) and len(filled) in _ROW_SIZES else fields


def _boxed(line: str) -> list[str] | None:
    """A row between bars, in which spaces may stand for blanks."""
    line = line.strip()
    if len(line) < 2 or line[0] != "|" or line[-1] != "|":
        return None
    fields = re.split(r"[|:]", line[1:-1])
    boxes = [box for box in fields if box]
    if len(boxes) not in (9, 16) and len(fields) in ORDERS and max(map(len, fields)) <= 2:
        return [field.strip() for field in fields]  # nothing at all stands for a blank
    if len(boxes) >= 4 and all(len(box.strip()) <= 2 and " " not in box.strip() for box in boxes):
        return [box.strip() for box in boxes]
    if len(set(map(len, boxes))) == 1 and all(box[::2].isspace() for box in boxes):
        return [cell.strip() for box in boxes for cell in box[1::2]]
    if len(boxes) == 3 and all(len(box) == 3 for box in boxes) and " " in line:
        return [cell.strip() for box in boxes for cell in box]
    return None


def _are_single_cells(words: list[str]) -> bool:
    """Whether each word is a cell, rather than a group of cells such as a box's `53.`."""
    lengths = set(map(len, words))
    if len(words) == 9 and lengths != {9} and "".join(words).isdigit():
        return True  # perhaps candidates
    if len(words) > 3 and all(word.endswith(".0") for word in words):
        return True
    return lengths == {1} or (len(words) > 6 and max(lengths) <= 3 and lengths != {3})


def _is_row(cells: Sequence[str], alphabet: str | None) -> bool:
    size = len(cells)
    if size < 4:
        return False
    others = [cell for cell in cells if not (cell in BLANKS or cell.isdigit())]
    if others and len(others) * 2 > sum(map(bool, cells)) and max(map(len, cells)) > 2:
        return False  # a title, padded with empty fields
    if len(others) <= size // 4 or (
        size in _ROW_SIZES and len(others) < size and len({*others}) == len(others[0]) == 1
    ):
        return True
    if not all(len(cell) == 1 and cell.isalpha() for cell in others):
        return False
    letters = "".join(others)
    if alphabet and set(letters.upper()) <= set(alphabet.upper()):
        return True
    if size < 36 and not (letters.isupper() or letters.islower()):
        return False
    has_blanks = any(cell in BLANKS for cell in cells)
    in_range = ord(max(letters.upper())) - ord("A") <= size
    return (has_blanks and (in_range or size in ORDERS)) or (in_range and size in _ROW_SIZES)
