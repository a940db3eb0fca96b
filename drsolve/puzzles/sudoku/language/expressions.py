"""Parse an expression into a tree. Python's parser reads the text, but nothing is ever run."""

import ast
import re
from functools import lru_cache
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.puzzles.sudoku.language.mistakes import MOST_DEPTH, TOO_DEEP, check_length, mistake
from drsolve.wording import counted

LETTERS = "abcdefghijklmnopqrstu"
LARGEST_NUMBER = 10**18

_FUNCTIONS = "abs", "min", "max", "sum", "prod"
_DIVISIONS = {ast.FloorDiv: "//", ast.Mod: "%"}
_SIGNS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_UNKNOWN = "this is not part of an expression"
# All else is refused before Python's parser sees it, so that no text can make that warn.
_STRANGE = r"[^\w\s()\[\],:+\-*/%<>=!]|[^\x00-\x7f]|(?<=\d)[A-Za-z_]"


class Node(NamedTuple):
    """The `kind` is an operator or a function's name, or one of these.

    number, cell    a constant, or the value of the cell at that place, from 0
    minus           its one part, negated
    pick            the first part is a place among the others
    in              whether the first part equals one of the others
    """

    kind: str
    parts: tuple["Node", ...] = ()
    number: int = 0

    @property
    def size(self) -> int:
        return 1 + sum(part.size for part in self.parts)


@lru_cache(maxsize=256)
def parse_expression(text: str, cells: int) -> Node:
    check_length(text)
    text = re.sub(r"\s", " ", text.strip())
    if strange := re.search(_STRANGE, text):
        raise mistake(text, strange.start(), f"{strange[0]!r} cannot stand here")
    try:
        tree = ast.parse(text, mode="eval")
    except SyntaxError as error:
        place = min(error.offset - 1, len(text)) if error.offset else len(text)
        raise mistake(text, place, _cause_of(error, text[place : place + 1])) from None
    except (RecursionError, MemoryError):
        raise InputError(TOO_DEEP) from None
    return _Reader(text, cells).number(tree.body, 0)


def _cause_of(error: SyntaxError, sign: str) -> str:
    if "too many nested" in error.msg:
        return TOO_DEEP
    if "never closed" in error.msg:
        return "this bracket is never closed"
    if "unmatched" in error.msg:
        return "this bracket was never opened"
    if not sign:
        return "something is missing at the end"
    return "write == to compare" if sign == "=" else "the expression does not go on rightly"


class _Reader:
    def __init__(self, text: str, cells: int) -> None:
        self._text = text
        self._cells = tuple(Node("cell", number=place) for place in range(cells))

    def _mistake(self, node: ast.expr, cause: str) -> InputError:
        return mistake(self._text, node.col_offset, cause)

    def number(self, node: ast.expr, depth: int) -> Node:
        """A part that stands for one number. True counts as 1, and false as 0."""
        if depth > MOST_DEPTH:
            raise self._mistake(node, TOO_DEEP)
        depth += 1
        match node:
            case ast.Constant(value=int() as number) if not isinstance(number, bool):
                if number > LARGEST_NUMBER:
                    raise self._mistake(node, "this number is above the limit, 10^18")
                return Node("number", number=number)
            case ast.Name():
                return self._named(node)
            case ast.UnaryOp(op=ast.UAdd()):
                return self.number(node.operand, depth)
            case ast.UnaryOp(op=ast.USub() | ast.Not()):
                kind = "not" if isinstance(node.op, ast.Not) else "minus"
                return Node(kind, (self.number(node.operand, depth),))
            case ast.BinOp():
                return self._arithmetic(node, depth)
            case ast.BoolOp():
                kind = "and" if isinstance(node.op, ast.And) else "or"
                return Node(kind, tuple(self.number(part, depth) for part in node.values))
            case ast.Compare():
                return self._comparisons(node, depth)
            case ast.Call():
                return self._call(node, depth)
            case ast.Subscript(value=ast.Name(id="v")) if not isinstance(node.slice, ast.Slice):
                return self._picked(node.slice, depth)
        is_list = _is_list(node)
        raise self._mistake(node, "a list stands where a number must" if is_list else _UNKNOWN)

    def _named(self, node: ast.Name) -> Node:
        if node.id == "v":
            raise self._mistake(node, "v is a list; write v[0], sum(v) or the like")
        if len(node.id) > 1 or node.id not in LETTERS:
            raise self._mistake(node, f"{node.id[:20]!r} is unknown; the cells are a to u, and v")
        if LETTERS.index(node.id) >= len(self._cells):
            cells = counted(len(self._cells), "cell")
            raise self._mistake(node, f"there is no {node.id}, since it applies to {cells}")
        return self._cells[LETTERS.index(node.id)]

    def _arithmetic(self, node: ast.BinOp, depth: int) -> Node:
        if isinstance(node.op, ast.Add | ast.Sub):
            return self._chain(node, "sum", (ast.Add, ast.Sub), depth)
        if isinstance(node.op, ast.Mult):
            return self._chain(node, "prod", (ast.Mult,), depth)
        if type(node.op) not in _DIVISIONS:
            cause = "the operators are + - * // and %"
            raise mistake(self._text, node.left.end_col_offset or 0, cause)
        parts = self.number(node.left, depth), self.number(node.right, depth)
        return Node(_DIVISIONS[type(node.op)], parts)

    def _chain(self, node: ast.expr, kind: str, operators: tuple[type, ...], depth: int) -> Node:
        """a + b - c is one level, however long it is."""
        links = []
        while isinstance(node, ast.BinOp) and isinstance(node.op, operators):
            links.append(node)
            node = node.left
        parts = [self.number(node, depth)]
        for link in reversed(links):
            part = self.number(link.right, depth)
            parts.append(Node("minus", (part,)) if isinstance(link.op, ast.Sub) else part)
        return Node(kind, tuple(parts))

    def _comparisons(self, node: ast.Compare, depth: int) -> Node:
        """a < b < c is a < b and b < c."""
        if len(node.ops) > 1 and any(_has_chain(part) for part in node.comparators[:-1]):
            # Its middle is used twice, so a nest of them would double at each level.
            raise self._mistake(node, "a chain of comparisons cannot lie inside another")
        parts = []
        lefts = node.left, *node.comparators
        for left, sign, right in zip(lefts, node.ops, node.comparators, strict=False):
            first = self.number(left, depth)
            if isinstance(sign, ast.In | ast.NotIn):
                is_in = Node("in", (first, *self._list(right, depth)))
                parts.append(is_in if isinstance(sign, ast.In) else Node("not", (is_in,)))
            elif type(sign) in _SIGNS:
                parts.append(Node(_SIGNS[type(sign)], (first, self.number(right, depth))))
            else:
                raise self._mistake(right, "write == or != to compare")
        return Node("and", tuple(parts)) if len(parts) > 1 else parts[0]

    def _call(self, node: ast.Call, depth: int) -> Node:
        name = node.func.id if isinstance(node.func, ast.Name) else ""
        if name not in _FUNCTIONS or node.keywords:
            raise self._mistake(node, "the functions are abs, min, max, sum and prod")
        if name != "abs" and len(node.args) == 1 and _is_list(node.args[0]):
            parts = self._list(node.args[0], depth)
        else:
            parts = tuple(self.number(part, depth) for part in node.args)
        if name == "abs" and len(parts) != 1:
            raise self._mistake(node, "abs takes one number")
        if name in ("min", "max") and not parts:
            raise self._mistake(node, f"{name} needs at least one number")
        return Node(name, parts)

    def _picked(self, index: ast.expr, depth: int) -> Node:
        place, cells = _constant(index), len(self._cells)
        if place is None:
            return Node("pick", (self.number(index, depth), *self._cells))
        if not -cells <= place < cells:
            raise self._mistake(index, f"v has only the places 0 to {cells - 1}")
        return self._cells[place]

    def _list(self, node: ast.expr, depth: int) -> tuple[Node, ...]:
        match node:
            case ast.Name(id="v"):
                return self._cells
            case ast.List() | ast.Tuple():
                return tuple(self.number(part, depth) for part in node.elts)
            case ast.Subscript(value=ast.Name(id="v"), slice=ast.Slice() as part):
                bounds = part.lower, part.upper, part.step
                if any(bound and _constant(bound) is None for bound in bounds):
                    raise self._mistake(node, "a part of v needs plain numbers, as in v[1:3]")
                first, stop, step = (_constant(bound) if bound else None for bound in bounds)
                if step != 0:
                    return self._cells[first:stop:step]
        raise self._mistake(node, "a list must stand here, such as [1, 2] or v")


def _constant(node: ast.expr) -> int | None:
    match node:
        case ast.Constant(value=int() as number) if not isinstance(number, bool):
            return number
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() as number)):
            return -number
    return None


def _is_list(node: ast.expr) -> bool:
    match node:
        case ast.List() | ast.Tuple() | ast.Name(id="v") | ast.Subscript(slice=ast.Slice()):
            return True
    return False


def _has_chain(node: ast.expr) -> bool:
    return any(isinstance(part, ast.Compare) and len(part.ops) > 1 for part in ast.walk(node))
