"""DIMACS graphs (.col) and formulas (.cnf)."""

from collections.abc import Iterator

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, LineError, Lines, Note, natural, quote
from drsolve.formats.syntax.lines import document
from drsolve.puzzles.coloring import MAX_EDGES, MAX_VERTICES, Coloring
from drsolve.puzzles.formula import MAX_LITERALS, MAX_VARIABLES, Formula
from drsolve.wording import counted

Records = Iterator[tuple[int, list[str]]]


def read_graph(lines: Lines, hints: Hints) -> Iterator[Item]:
    records = _records(lines)
    start, vertices, promised = _problem(records, ("edge", "edges", "col"), "VERTICES EDGES")
    if not 1 <= vertices <= MAX_VERTICES:
        raise LineError(start, f"{vertices} vertices; a graph has 1 to {MAX_VERTICES:,}")
    if promised > 2 * MAX_EDGES:  # they may be counted twice
        raise LineError(start, f"{promised} edges; the limit is {MAX_EDGES:,}")
    edges: dict[tuple[int, int], None] = {}
    listed = 0
    for number, words in records:
        if words[0] == "n":  # a vertex's weight
            continue
        if words[0] != "e" or len(words) not in (3, 4):
            raise LineError(number, f"{quote(' '.join(words))} is not an edge like `e 1 2`")
        low, high = _integer(words[1], number, "a vertex"), _integer(words[2], number, "a vertex")
        if low > high:
            low, high = high, low
        if low < 1 or high > vertices:
            wrong = low if low < 1 else high
            raise LineError(number, f"vertex {wrong} is not between 1 and {vertices}")
        if words[3:] not in ([], ["1"]):
            yield Note(number, "did not use the edges' weights")
        edges[low, high] = None
        listed += 1
        if len(edges) > MAX_EDGES or listed > 2 * MAX_EDGES:
            raise LineError(number, f"more edges than the limit, {MAX_EDGES:,}")
    # Some files list each edge twice, some count it twice, and some do both.
    if promised == 2 * len(edges) != listed:
        cause = f"{counted(listed, 'edge')}, but the `p` line says {promised}"
        yield Note(start, f"{cause}: it counts each twice, or half of the file is missing")
    elif promised not in (listed, len(edges)):
        yield from _miscount(start, listed, promised, "edge")
    yield Coloring(vertices, tuple(edges), hints.colors)


def read_formula(lines: Lines, hints: Hints) -> Iterator[Item]:
    records = _records(lines)
    start, variables, promised = _problem(records, ("cnf",), "VARIABLES CLAUSES")
    if variables > MAX_VARIABLES:
        raise LineError(start, f"{variables} variables; the limit is {MAX_VARIABLES:,}")
    if promised > MAX_LITERALS:
        raise LineError(start, f"{promised} clauses; the limit is {MAX_LITERALS:,} literals")
    clauses: list[tuple[int, ...]] = []
    clause: list[int] = []
    size = 0
    for number, words in records:
        if words[0] == "%":  # SATLIB's trailer, whose 0 is no empty clause
            if more := next((record for record in records if record[1] != ["0"]), None):
                yield Note(more[0], "passed over what follows the `%` line, which ends a formula")
            break
        if words[0].startswith("x"):
            raise LineError(number, "XOR clauses are not supported")
        for word in words:
            literal = _integer(word, number, "a literal")
            if abs(literal) > variables:
                raise LineError(number, f"variable {abs(literal)} is not between 1 and {variables}")
            if literal:
                clause.append(literal)
                size += 1
            elif clause or len(clauses) != promised:
                clauses.append(tuple(clause))
                clause = []
            if size > MAX_LITERALS or len(clauses) > MAX_LITERALS:
                raise LineError(number, f"more literals than the limit, {MAX_LITERALS:,}")
    if clause:
        clauses.append(tuple(clause))
    if len(clauses) != promised:
        yield from _miscount(start, len(clauses), promised, "clause")
    yield Formula(variables, tuple(clauses))


def _records(lines: Lines) -> Records:
    for number, line in document(lines, 2 * MAX_LITERALS):
        words = line.lower().split(maxsplit=2 * MAX_LITERALS)
        if words and not words[0].startswith(("c", "#")):
            yield number, words


def _problem(records: Records, kinds: tuple[str, ...], sizes: str) -> tuple[int, int, int]:
    """The number of the `p` line, and its two sizes. A title above it is passed over."""
    expected = f"`p {kinds[0]} {sizes}`"
    for number, words in records:
        if words[0] == "p":
            if words[1:2] and words[1] not in kinds:
                raise LineError(number, f"problems of type {quote(words[1])} are not supported")
            if len(words) != 4:
                raise LineError(number, f"expected {expected}")
            first, second = (_integer(word, number, "a size") for word in words[2:])
            if min(first, second) < 0:
                raise LineError(number, f"expected {expected}")
            return number, first, second
        if words[0] == "e" or (words[-1] == "0" and words[0].lstrip("-").isdecimal()):
            raise LineError(number, f"the line {expected} should come first")
    raise InputError(f"the input has no line {expected}")


def _integer(word: str, line: int, what: str) -> int:
    if len(word) < 9 and word.removeprefix("-").isdecimal():
        return int(word)
    try:
        return -natural(word[1:], what) if word[0] == "-" else natural(word, what)
    except InputError:
        raise LineError(line, f"{quote(word)} is not {what}") from None


def _miscount(line: int, found: int, promised: int, noun: str) -> Iterator[Note]:
    """Too few is a file cut short, whose answer would be to another problem."""
    cause = f"{counted(found, noun)}, but the `p` line says {promised}"
    if found < promised:
        raise LineError(line, cause)
    yield Note(line, cause)
