"""JSON, and what programs write in its place: looser literals, and `name = [...]` assignments."""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.catalog import KINDS, states_a_rule
from drsolve.formats.items import Fault, Lines, NoPuzzle, Note, pattern, quote
from drsolve.formats.syntax.documents import title_above, toml_values, whole_text, yaml_literal
from drsolve.formats.syntax.lines import MAX_DOCUMENT
from drsolve.formats.syntax.values import Parsed, Value
from drsolve.formats.unread import unread_text

MAX_CONTAINERS = 600_000  # lists and objects in one value, besides pairs of small numbers
MAX_LINES = 600_000  # in one value
_MAX_LITERAL = 200_000  # Python's parser needs far more memory than json's

# A name, perhaps with a type on either side, as in `const grid: number[][] =` or `int g[9][9] =`.
ASSIGNMENT = pattern(
    r"[ \t]*+(?:[\w<>\[\],*]{1,40}+ ++){0,4}(?P<name>\w{1,60}+)(?:\[\w*+\]){0,4} *+"
    r"(?::[^=\n]{1,40})?"
    r":?= *+(?:new )?(?:[a-zA-Z][\w.\[\],]{0,40}?[(!]? ?)??\s*+(?=[\[{(\"'\d]|[Tt]rue|[Ff]alse)"
)
_QUOTED = r""""(?>(?:[^"\\\n]++|\\.)*)"?|'(?>(?:[^'\\\n]++|\\.)*)'?"""
_STRING = pattern(_QUOTED)
_COMMENT = pattern(rf"({_QUOTED})|(?:#|//|%).*|/\*(?s:.*?)(?:\*/|\Z)")
_TOKEN = pattern(rf'"""(?s:.*?)"""|{_QUOTED}|(?:#|//).*|[\w.]+|[\[\](){{}}]')
_OPENING = pattern(r"""\s*(\{|\[\s*([-\d\[\]{"']|null|None|$))""")
_PAIR = pattern(r"\[\d{1,4}, ?\d\d?\]")
_SEPARATOR = pattern(r"[\s,;]*")
_BARE_KEY = pattern(r"[{,]\s*+\w++\s*+:")
_OPERATION = pattern(r"\)? *+((?:[\[+*]|\.(?:T|transpose|reverse|map)\b).*)")
_LOOSE_CELLS = pattern(r"(?:[\[ ,|]*+[\d.]){9}")


def json_values(lines: Lines) -> Iterator[Parsed]:
    """Each value as soon as its last line has arrived."""
    held: list[str] = []
    start = depth = size = 0
    above = ""
    for number, line in lines:
        if len(held) == 1 and _is_next_record(held[0], line):
            yield from _parse(start, held.pop())
        if not held:
            if not _OPENING.match(line) and '":' not in line:
                yield from unread_text(number, line, is_caption=True)
                above = line.strip() or above
                continue
            start, depth, size = number, 0, 0
        held.append(line)
        size += len(line) + 1
        if size > MAX_DOCUMENT:
            raise InputError(f"a JSON value is longer than the limit, {MAX_DOCUMENT:,} characters")
        if len(held) > MAX_LINES:
            raise InputError(f"a JSON value is longer than the limit, {MAX_LINES:,} lines")
        if len(held) == 1 and line[0] + line[-1] == "{}" and line.count("[") < 10_000:
            with suppress(ValueError, RecursionError):  # one object a line: the usual, quickly
                value = _JSON.decode(line)
                held = []
                above = ""
            if not held:
                yield Value(start, value)
                continue
        bare = _STRING.sub("", line) if '"' in line or "'" in line else line
        depth += bare.count("[") + bare.count("{") - bare.count("]") - bare.count("}")
        if depth <= 0:
            yield from _titled(_parse(start, "\n".join(held)), above)
            held, above = [], ""
    if held:
        yield from _parse(start, "\n".join(held))


def assigned_values(lines: Lines) -> Iterator[Parsed]:
    """TOML, or the assignments of any language. A name that comes again starts the next dict."""
    text = whole_text(lines) + "\n"
    texts = text.split("\n")
    as_toml = list(toml_values(enumerate(texts, 1)))
    if isinstance(as_toml[-1], Value):
        yield from as_toml
        return
    fields: dict[str, Any] = {}
    number, start, position = 1, 1, 0
    while position < len(text):
        end = position
        if found := ASSIGNMENT.match(text, position):
            end = _end_of_literal(text, found.end())
            if (value := _loose_literal(text[found.end() : end])) is None:
                yield NoPuzzle(
                    number,
                    f"the value of `{found['name']}` cannot be read{_excess(end - found.end())}",
                )
                return
            if found["name"] in fields:
                yield Value(start, fields, title_above(texts, start))
                fields = {}
            start = start if fields else number
            fields[found["name"]] = value
            if isinstance(value, list) and (operation := _OPERATION.match(text, end)):
                yield Note(number, f"did not apply {quote(operation[1])} to `{found['name']}`")
        number += text.count("\n", position, end)
        position = text.index("\n", end) + 1
        rest = text[end:position].strip()
        if rest.startswith((";", ",")) and ASSIGNMENT.match(text, end + 1):
            position = end + 1
        elif not found and any(states_a_rule(kind, rest) for kind in KINDS):
            yield Fault(number, getattr(as_toml[-1], "cause", "this rule cannot be read"))
            return
        elif _LOOSE_CELLS.match(rest):
            yield NoPuzzle(number, "these numbers are not assigned to a name")
            return
        else:
            yield from unread_text(number, rest, is_caption=True)
            number += 1
    yield Value(start, fields, title_above(texts, start))


def _titled(found: Iterator[Parsed], above: str) -> Iterator[Parsed]:
    """A bare list has no key for a title, so the line above it serves."""
    for parsed in found:
        if above and isinstance(parsed, Value) and isinstance(parsed.value, list):
            parsed = parsed._replace(title=title_above([above], 2))
        yield parsed


def _is_next_record(unclosed: str, line: str) -> bool:
    """With one object a line, a line that was cut short must not swallow the rest."""
    opens_list = unclosed.rstrip().endswith("[") and unclosed.count("[") == 1
    return unclosed.startswith('{"') and line.startswith('{"') and not opens_list


def _without_hiding(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """An object in which a repeated key does not hide the value before it."""
    fields = dict(pairs)
    if len(fields) < len(pairs):
        fields |= {f"{key} (repeated)": value for key, value in pairs if fields[key] != value}
    return fields


_JSON = json.JSONDecoder(strict=False, object_pairs_hook=_without_hiding)


def _parse(start: int, text: str) -> Iterator[Parsed]:
    excess = text.count("[") + text.count("{") - MAX_CONTAINERS
    if excess > 0 and excess > sum(1 for _ in _PAIR.finditer(text)):
        cause = f"the JSON has more lists and objects than the limit, {MAX_CONTAINERS:,}"
        yield Fault(start, cause)
        return
    position = len(text) - len(text.lstrip())
    while position < len(text):
        if text.startswith(("#", "//"), position):
            yield from unread_text(start, text[position:])
            return
        try:
            value, position = _JSON.raw_decode(text, position)
        except json.JSONDecodeError as error:
            cause = f"invalid JSON: {error.msg.lower().removesuffix(' at')} at column {error.colno}"
            loose, cause = _loose_literal(text[position:]), cause + _excess(len(text) - position)
            yield Value(start, loose) if loose else NoPuzzle(start + error.lineno - 1, cause)
            return
        except (RecursionError, ValueError) as error:
            deep = isinstance(error, RecursionError)
            yield Fault(
                start,
                "invalid JSON: " + ("it is nested too deep" if deep else "a number is too long"),
            )
            return
        yield Value(start, value)
        if gap := _SEPARATOR.match(text, position):
            position = gap.end()


def _excess(size: int) -> str:
    if size <= _MAX_LITERAL:
        return ""
    return f"; the limit for all but strict JSON is {_MAX_LITERAL:,} characters"


def _end_of_literal(text: str, start: int) -> int:
    depth = 0
    for token in _TOKEN.finditer(text, start):
        depth += (token[0] in "[({") - (token[0] in "])}")
        if depth <= 0:
            return token.end()
    return len(text) - 1


def _loose_literal(text: str) -> Any:
    """Programs have single quotes, comments, trailing commas, bare keys, and braces for lists."""
    import ast
    import warnings

    if len(text) > _MAX_LITERAL:
        return None
    if not text.startswith('"""'):
        text = _COMMENT.sub(r"\1", text).rstrip("; \t\n")
        if ":" not in text:
            text = text.translate(str.maketrans("{}()", "[][]"))
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(text)
    except SyntaxError:
        return yaml_literal(text) if _BARE_KEY.search(text) else None
    except ValueError:  # it has names, such as null
        return yaml_literal(text)
    except (TypeError, MemoryError, RecursionError):
        return None
