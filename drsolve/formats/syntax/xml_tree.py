"""XML to a tree that knows its line numbers. No DTD is loaded and no entity is expanded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import html5
from itertools import dropwhile
from xml.parsers import expat

from drsolve.errors import InputError
from drsolve.formats.reading import LineError, Lines
from drsolve.formats.syntax.lines import MAX_DOCUMENT, document

MAX_NESTING = 20
MAX_ELEMENTS = 400_000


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
