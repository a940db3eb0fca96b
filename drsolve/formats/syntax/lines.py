"""Bytes to numbered lines, whatever the encoding, the line ends and the size of the chunks."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from drsolve.errors import InputError
from drsolve.formats.items import Arriving, Line, Lines, pattern

# Characters in one line, or in a text that is read as a whole. The JSON of the largest nonogram
# has 2,000,000 blocks like `[1, 35], `.
MAX_DOCUMENT = 20_000_000
MAX_DOCUMENT_LINES = 200_000  # in a nonogram that is read as a whole

IN_COMMENT = "#* "  # is put before each line of a block comment or a docstring
_LEAST_UNPACKED, _MOST_RATIO = 10_000_000, 100  # of gzip: bytes, or so many times its size

_MARK_LENGTH = 4
_CHUNK = 1 << 16
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Without a mark, UTF-16 shows in the places of the zero bytes.
_UNMARKED: dict[tuple[int, ...], str] = {(1, 3): "utf-16-le", (0, 2): "utf-16-be"}
_PICTURE = "a picture, where text is expected"
_COMPRESSED = "compressed; unpack it first"
_BINARY_MARKS = {
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"GIF8": _PICTURE,
    b"RIFF": "not text",
    b"\xfd7zX": _COMPRESSED,
    b"\x28\xb5\x2f\xfd": _COMPRESSED,
    b"BZh9": _COMPRESSED,
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV or text",
    b"%PDF": "a PDF document; give a screenshot of its page, or the page as a picture",
}
# A byte that is no UTF-8 arrives as a surrogate, and is read as Windows-1252.
_REPAIRS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_REPAIRS |= dict.fromkeys(map(ord, "\ufeff\u200b"), "")
_REPAIRS |= dict.fromkeys([0xA0, 0xDCA0, 0x202F], " ")
_DOS_END_OF_FILE = "\x1a"
_COMMENT_ENDS = {"/*": "*/", '"""': '"""', "'''": "'''"}
_MAIL_QUOTE = pattern(r"(?:>(?!:) ?)+")
_FENCE = pattern(r"```\w{0,12}|\[/?code\]", re.IGNORECASE)


def numbered_lines(chunks: Iterable[bytes]) -> Arriving:
    """Each line is yielded before the chunk after its end is asked for."""
    small = (chunk[at : at + _CHUNK] for chunk in chunks for at in range(0, len(chunk), _CHUNK))
    first, latest = 1, list[str]()

    def batches() -> Iterator[Lines]:
        nonlocal first, latest
        for texts in _unpasted(_split(_decode(small))):
            first, latest = first + len(latest), texts
            yield enumerate(texts, first)

    lines = Arriving(chain.from_iterable(batches()))
    lines.after = lambda number: islice(
        latest if number >= first else (), max(number - first + 1, 0), None
    )
    return lines


def document(lines: Iterable[Line], max_lines: int = MAX_DOCUMENT_LINES) -> Lines:
    """The same lines, refused once there are too many to hold."""
    size = 0
    for count, line in enumerate(lines, 1):
        size += len(line[1]) + 1
        if size > MAX_DOCUMENT:
            raise InputError(f"the document is longer than the limit, {MAX_DOCUMENT:,} characters")
        if count > max_lines:
            raise InputError(f"the document is longer than the limit, {max_lines:,} lines")
        yield line


def _encoding(head: bytes) -> str:
    for mark, cause in _BINARY_MARKS.items():
        if head.startswith(mark):
            raise InputError(f"the input is {cause}")
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    zeros = tuple(index for index, byte in enumerate(head[:_MARK_LENGTH]) if byte == 0)
    return _UNMARKED.get(zeros, "utf-8")


def _unpacked(chunks: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    stream = zlib.decompressobj(31)
    packed = 0
    size = 0
    try:
        for chunk in chunks:
            packed += len(chunk)
            while chunk:
                stream = zlib.decompressobj(31) if stream.eof else stream  # files may be joined
                yield (data := stream.decompress(chunk, _CHUNK))
                chunk = stream.unused_data.lstrip(b"\0") if stream.eof else stream.unconsumed_tail
                if (size := size + len(data)) > max(_LEAST_UNPACKED, _MOST_RATIO * packed):
                    limit = f"{_LEAST_UNPACKED:,} bytes or {_MOST_RATIO} times its size"
                    raise InputError(f"the gzip data unpacks to more than the limit, {limit}")
    except zlib.error:
        raise InputError("the gzip data is damaged") from None
    if not stream.eof:
        raise InputError("the gzip data is cut short")


def _decode(chunks: Iterator[bytes], may_be_packed: bool = True) -> Iterator[str]:
    head = b""
    while len(head) < _MARK_LENGTH and (chunk := next(chunks, None)) is not None:
        head += chunk
    if head.startswith(b"\x1f\x8b") and may_be_packed:
        yield from _decode(_unpacked(chain([head], chunks)), False)
        return
    encoding = _encoding(head)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    for chunk in chain([head], chunks):
        text = decoder.decode(chunk)
        yield text if text.isascii() else text.translate(_REPAIRS)
    yield decoder.decode(b"", final=True).translate(_REPAIRS)


def _split(texts: Iterable[str]) -> Iterator[list[str]]:
    unfinished: list[str] = []
    length = 0
    after_return = False
    for text in filter(None, texts):
        if after_return:
            text = text.removeprefix("\n")
        after_return = text.endswith("\r")
        text, nul, _ = text.replace(_DOS_END_OF_FILE, "").partition("\0")
        text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        *lines, rest = text.split("\n")
        if lines:
            lines[0] = "".join([*unfinished, lines[0]])
            unfinished, length = [], 0
            _check_length(len(lines[0]))  # the others are no longer than a chunk
            yield lines
        if nul:
            raise InputError("the input is binary, not text")
        unfinished.append(rest)
        length += len(rest)
        _check_length(length)
    if length:
        yield ["".join(unfinished)]


def _unpasted(batches: Iterable[list[str]]) -> Iterator[list[str]]:
    first = closing = opened = ""
    for lines in batches:
        text = "".join(lines)
        first = first or text.lstrip()[:1]
        if first != "<" and (">" in text or "`" in text or "[" in text):  # XML needs its >
            lines = [_unpasted_line(line) for line in lines]
        has_comments = closing or any(mark[0] in text and mark in text for mark in _COMMENT_ENDS)
        for at, line in enumerate(lines if has_comments else ()):
            if not closing:
                opened = next((mark for mark in _COMMENT_ENDS if line.count(mark) % 2), "")
                closing = "" if opened == "/*" and "*/" in line else _COMMENT_ENDS.get(opened, "")
                opened = opened if closing and line.lstrip().startswith(opened) else ""
            elif closing in line:
                closing = ""
            lines[at] = IN_COMMENT * bool(opened) + line
        yield lines


def _unpasted_line(line: str) -> str:
    """Without a mail's quote marks, a fence around code, or backticks around the whole."""
    if marks := _MAIL_QUOTE.match(line):
        line = line[marks.end() :]
    text = line.strip()
    if _FENCE.fullmatch(text):
        return ""
    return text.strip("`") if text.startswith("`") and text.endswith("`") else line


def _check_length(length: int) -> None:
    if length > MAX_DOCUMENT:
        raise InputError(f"a line is longer than the limit, {MAX_DOCUMENT:,} characters")
