"""XML to a tree that knows its line numbers. No DTD is loaded and no entity is expanded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import html5
from itertools import dropwhile
from typing import Any
from xml.parsers import expat

from drsolve.errors import InputError
from drsolve.formats.items import LineError, Lines, NoPuzzle
from drsolve.formats.syntax.lines import MAX_DOCUMENT, document
from drsolve.formats.syntax.values import MAX_NESTING, Parsed, Value, scalar

MAX_ELEMENTS = 400_000
_NUMBERING = {"id", "index", "n", "no", "nr"}


@dataclass(slots=True)
class Element:
    tag: str  # in lower case, like the names of the attributes
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default).strip()

    def all(self, tag: str) -> Iterator["Element"]:
        """The elements with this tag at any depth, in the document's order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            else:
                yield from child.all(tag)

    def text_of(self, tag: str) -> str | None:
        return next((child.text for child in self.children if child.tag == tag), None) or None

    def fields(self, *leaving_out: str) -> dict[str, Any]:
        """The attributes and the children as plain values. A repeated tag gives a list."""
        groups: dict[str, list[Any]] = {}
        for child in self.children:
            if child.tag not in leaving_out:
                groups.setdefault(child.tag, []).append(child.plain())
        fields = {key: scalar(text) for key, text in self.attributes.items()}
        fields |= {tag: group if group[1:] else group[0] for tag, group in groups.items()}
        return {key: value for key, value in fields.items() if key not in leaving_out}

    def plain(self) -> Any:
        """`<rows><row>1</row></rows>` is a list, and `<row>1</row>` is its text."""
        tags = {child.tag for child in self.children}
        is_list = len(tags) == 1 and (len(self.children) > 1 or not self.children[0].children)
        if is_list and self.attributes.keys() <= _NUMBERING:
            return [child.plain() for child in self.children]
        if not self.children and self.attributes.keys() <= _NUMBERING:
            return scalar(self.text)
        return self.fields() | ({"value": scalar(self.text)} if self.text else {})


def xml_values(lines: Lines) -> Iterator[Parsed]:
    """The XML of no program that is known here, as one plain value."""
    try:
        tree = parse_xml(lines)
    except LineError as error:
        yield NoPuzzle(error.line, str(error))
    else:
        yield Value(tree.children[0].line, tree.fields())


def parse_xml(lines: Lines) -> Element:
    """A nameless element around the root. Lines before the first tag are passed over."""
    tagged = dropwhile(lambda line: not line[1].lstrip().startswith("<"), lines)
    texts = []
    skipped = elements = 0
    for number, text in document(tagged, MAX_DOCUMENT // 10):
        texts.append(text)
        skipped = number - len(texts)
        elements += text.count("<") - text.count("</")
        if elements > MAX_ELEMENTS:
            raise InputError(f"the XML has more elements than the limit, {MAX_ELEMENTS:,}")
    # The text is decoded already, whatever encoding it declares.
    return _TreeBuilder(skipped).parse(re.sub(r"^\s*<\?xml[^>\n]*>", "", "\n".join(texts)))


class _TreeBuilder:
    def __init__(self, skipped_lines: int) -> None:
        self.skipped_lines = skipped_lines
        self.open = [Element("", {}, 1)]
        self.parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self.open.pop()
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._refuse_entity
        # webpbn's DTD, which is not loaded, defines HTML's characters, such as &copy;.
        parser.SkippedEntityHandler = lambda name, _: self._text(html5.get(f"{name};", "?"))

    def parse(self, text: str) -> Element:
        try:
            self.parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = f"invalid XML: {expat.ErrorString(error.code)}"
            raise LineError(self.skipped_lines + error.lineno, cause) from None
        return self.open[0]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) > MAX_NESTING:
            raise InputError(f"the XML is nested deeper than the limit, {MAX_NESTING} levels")
        lowered = {name.lower(): value for name, value in attributes.items()}
        element = Element(tag.lower(), lowered, self.skipped_lines + self.parser.CurrentLineNumber)
        self.open[-1].children.append(element)
        self.open.append(element)

    def _text(self, text: str) -> None:
        self.open[-1].pieces.append(text)

    def _refuse_entity(self, *_: object) -> None:
        raise InputError("the XML declares entities, which are never expanded")
