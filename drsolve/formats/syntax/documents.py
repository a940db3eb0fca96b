"""YAML and TOML, which are read as a whole. No tag is run."""

from collections.abc import Callable, Iterator
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import Fault, LineError, Lines, NoPuzzle, pattern, quote
from drsolve.formats.syntax.values import MAX_NESTING, TOO_DEEP, Parsed, Value, scalar
from drsolve.formats.unread import unread_text

MAX_TEXT = 1_000_000  # characters; these parsers are far slower than json's

_CAPTION = pattern(r"(?:#(?!!|\w)|//|%)[#/%\s]*+(\w[^=]*)|([A-Z][^=(){};]*[^=(){};:])")


class _TooLarge(LineError):
    """It is YAML, so no other format may have a try."""


def yaml_values(lines: Lines) -> Iterator[Parsed]:
    return _documents(whole_text(lines), _yaml_documents)


def toml_values(lines: Lines) -> Iterator[Parsed]:
    return _documents(whole_text(lines), _toml_documents)


def _documents(text: str, parse: Callable[[str], Iterator[Value]]) -> Iterator[Parsed]:
    try:
        documents, texts = list(parse(text)), text.split("\n")
    except LineError as error:
        yield (Fault if isinstance(error, _TooLarge) else NoPuzzle)(error.line, str(error))
        return
    for number, line in enumerate(texts, 1):
        if "#" in line and (comment := f" {line}".partition(" #")[2]):
            yield from unread_text(number, f"#{comment}", is_caption=number < 3)
    yield from (one._replace(title=title_above(texts, one.line)) for one in documents)


def _toml_documents(text: str) -> Iterator[Value]:
    import tomllib

    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = f"invalid TOML: {error}" if isinstance(error, ValueError) else TOO_DEEP
        raise LineError(1, cause) from None
    starts = (n for n, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in "#")
    yield Value(next(starts, 1), table)


def yaml_literal(text: str) -> Any:
    """One bracketed value, or None. YAML's brackets are JavaScript's, near enough."""
    try:
        return next(_yaml_documents(text.replace("\t", " "))).value
    except (InputError, StopIteration):
        return None


def whole_text(lines: Lines) -> str:
    texts, size = [], 0
    for _, text in lines:
        texts.append(text)
        size += len(text) + 1
        if size > MAX_TEXT:
            limit = f"the limit for YAML, TOML and assignments, {MAX_TEXT:,} characters"
            raise InputError(f"the document is longer than {limit}")
    return "\n".join(texts)


def title_above(texts: list[str], number: int) -> str | None:
    """The comment or caption just above a line."""
    above = filter(None, map(str.strip, texts[max(number - 4, 0) : number - 1][::-1]))
    caption = _CAPTION.fullmatch(next(above, "")[:400])
    return (caption[1] or caption[2]) if caption else None


def _yaml_documents(text: str) -> Iterator[Value]:
    """Built from the parser's events, because a loader would take the row 003020600 for octal."""
    import yaml

    opened: list[tuple[str | None, int, list[Any]]] = [(None, 0, [])]
    anchors: dict[str | None, tuple[Any, int]] = {}  # a value, and its size when spelled out
    start, size = 1, 0
    try:
        for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            line = event.start_mark.line + 1 if event.start_mark else start
            if isinstance(event, yaml.AliasEvent):
                if event.anchor not in anchors:
                    raise LineError(
                        line, f"invalid YAML: no anchor {quote(event.anchor)} before this"
                    )
                opened[-1][2].append(anchors[event.anchor][0])
                if (size := size + anchors[event.anchor][1]) > MAX_TEXT:
                    cause = f"the YAML's aliases expand past the limit, {MAX_TEXT:,} characters"
                    raise _TooLarge(line, cause)
            elif isinstance(event, yaml.ScalarEvent):
                is_text = event.style or opened[-1][2][-1:] in (["title"], ["name"])
                value = event.value if is_text else scalar(event.value)
                anchors[event.anchor] = value, len(event.value) + 1
                opened[-1][2].append(value)
                size += len(event.value) + 1
            elif isinstance(event, yaml.CollectionStartEvent):
                if len(opened) > MAX_NESTING:
                    raise InputError(TOO_DEEP)
                opened.append((event.anchor, size, []))
            elif isinstance(event, yaml.CollectionEndEvent):
                anchor, before, items = opened.pop()
                value = _mapping(line, items) if isinstance(event, yaml.MappingEndEvent) else items
                anchors[anchor] = value, (size := size + 1) - before
                opened[-1][2].append(value)
            elif isinstance(event, yaml.DocumentStartEvent):
                start = line
            elif isinstance(event, yaml.DocumentEndEvent):
                yield Value(start, opened[0][2].pop())
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or "a control character"
        raise LineError(mark.line + 1 if mark else 1, f"invalid YAML: {cause}") from None


def _mapping(line: int, items: list[Any]) -> dict[str, Any]:
    keys = ("no" if key is False else str(key) for key in items[::2])
    if 2 * len(fields := dict(zip(keys, items[1::2], strict=True))) < len(items):
        raise LineError(line, "invalid YAML: a key is repeated")
    return fields.pop("<<") | fields if isinstance(fields.get("<<"), dict) else fields
