"""YAML and TOML, which are read as a whole. No tag is run and no alias is expanded."""

from collections.abc import Iterator
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import LineError, Lines, NoPuzzle
from drsolve.formats.patterns import pattern
from drsolve.formats.syntax.values import (
    TOO_DEEP,
    Aside,
    Parsed,
    Value,
    check_nesting,
    scalar,
)

MAX_TEXT = 1_000_000  # characters; these parsers are far slower than json's

_CAPTION = pattern(r"(?:#(?!!|\w)|//|%)[#/%\s]*+(\w[^=]*)|([A-Z][^=(){};]*[^=(){};:])")


def yaml_values(lines: Lines) -> Iterator[Parsed]:
    text = whole_text(lines)
    try:
        documents = list(_yaml_documents(text))
    except LineError as error:
        yield NoPuzzle(error.line, str(error))
    else:
        texts = text.split("\n")
        yield from _comments(texts)
        yield from (one._replace(title=title_above(texts, one.line)) for one in documents)


def toml_values(lines: Lines) -> Iterator[Parsed]:
    import tomllib

    text = whole_text(lines)
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        yield NoPuzzle(1, f"invalid TOML: {error}" if isinstance(error, ValueError) else TOO_DEEP)
    else:
        texts = text.split("\n")
        start = next((n for n, line in enumerate(texts, 1) if line.strip()[:1] not in "#"), 1)
        yield from _comments(texts)
        yield Value(start, table, title_above(texts, start))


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


def _comments(texts: list[str]) -> Iterator[Aside]:
    for number, line in enumerate(texts, 1):
        if comment := f" {line}".partition(" #")[2]:
            yield Aside(number, f"#{comment}")


def _yaml_documents(text: str) -> Iterator[Value]:
    """Built from the parser's events, because a loader would take the row 003020600 for octal."""
    import yaml

    opened: list[list[Any]] = [[]]
    start = 1
    try:
        for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            line = event.start_mark.line + 1 if event.start_mark else start
            if isinstance(event, yaml.AliasEvent):
                raise LineError(line, "the YAML has aliases, which are never expanded")
            if isinstance(event, yaml.ScalarEvent):
                opened[-1].append(event.value if event.style else scalar(event.value))
            elif isinstance(event, yaml.CollectionStartEvent):
                check_nesting(len(opened))
                opened.append([])
            elif isinstance(event, yaml.CollectionEndEvent):
                items: Any = opened.pop()
                if isinstance(event, yaml.MappingEndEvent):
                    pairs = list(zip(map(str, items[::2]), items[1::2], strict=True))
                    if len(items := dict(pairs)) < len(pairs):
                        raise LineError(line, "invalid YAML: a key is repeated")
                opened[-1].append(items)
            elif isinstance(event, yaml.DocumentStartEvent):
                start = line
            elif isinstance(event, yaml.DocumentEndEvent):
                yield Value(start, opened[0].pop())
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or "a control character"
        raise LineError(mark.line + 1 if mark else 1, f"invalid YAML: {cause}") from None
