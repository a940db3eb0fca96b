"""Sudoku as text: a puzzle a line or grids of rows, among titles, comments and other fields."""

import re
from collections.abc import Iterable, Iterator, Sequence

from drsolve.errors import InputError
from drsolve.formats.catalog import SUDOKU_HEADER, states_a_rule
from drsolve.formats.items import (
    Fault,
    Hints,
    Item,
    Line,
    LineError,
    Lines,
    Note,
    fault,
    pattern,
    quote,
)
from drsolve.formats.records import Role, role_of
from drsolve.formats.sudoku.cells import (
    ORDERS,
    CellError,
    board_of,
    digit_values,
    expects_digits,
    extends,
    read_cells,
    with_placed,
    without_candidates,
)
from drsolve.formats.sudoku.ids import read_ids
from drsolve.formats.sudoku.rows import (
    beside_frame,
    is_divider,
    plain_form,
    plain_row,
    puzzle_fields,
    row_cells,
    rule_mark,
    small_field,
)
from drsolve.formats.sudoku.text.grids import Found, Grids, Row, Written
from drsolve.formats.sudoku.text.library import TITLED, library_run
from drsolve.formats.unread import unread_text
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

MAX_LINE = 100_000

_PIECE = pattern(r"[\d.]{1,80}")
_BLANK = pattern(r"[._*-]|^[1-9]*[0xX][\dxX]*$")
_COMMENT = pattern(r"(?:^|\s)(?:#|//|%)|(?<=[\d.])#")
_SECTION = pattern(r"\[([a-zA-Z ]+)\]")
_LAYER = pattern(r"(?i)state|pencilmarks|colou?rs|solution|(arrow|cage|killer|thermo|sandwich)\w*")
_STARRED_FRAME = pattern(r"\s*\*-{9,}\*")  # in such files, a game in progress follows the puzzle
_ANSWER_HEADING = pattern(r"(?i)\W*(solution|solved|answer)\W*")
# Simple Sudoku's moves, qqwing's statistics, tags, and the headers of .sdk files.
_NO_TITLE = pattern(
    r"[IE]\d{3,5}$|Number of .*: |Difficulty: |Time: |The.* solutions? to the puzzle"
    r"|<|sep=.$|#[!ABCHLNSU]"
)
_IN_PLAY = pattern(r"(?<![\d.+])(?:\+[1-9]|[\d.]){81}(?![\d.+])")  # + marks a placed digit
_HODOKU_DELETED = pattern(r"\s*:[\w-]*:\w*:[\d.+]{81,}: *((?:[1-9]{3}\b *)+)(?::|$)")
_HEADER = pattern(
    rf"(?i){SUDOKU_HEADER}|(\w+[,;\t]){{3}}|\W*(puzzles?|quiz(zes)?|question|solutions?)\W*$"
)
# As a program writes one, and a person's remark does not.
_SETTING = pattern(r"""(?<![\w-])[a-z][\w+-]{0,40}+["']? *+[:=] *+([Tt]rue|[Ff]alse|\[\]|[\[{])""")
_DECORATION = " \t`~*_-.,;:|/\\[]{}()\"'"
_MAX_STRAYS = 100
_SAMURAI = "these five grids share their corner boxes, as in a Samurai, but are read one by one"


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    board = board_of(9, hints)  # also refuses a box that no board can have
    reader, pieces = _TextReader(hints), list[Line]()
    for line in lines:
        is_at_rest = not pieces and reader.is_at_rest()
        if is_at_rest and (titled := TITLED.fullmatch(line[1])) and expects_digits(hints):
            reader.previous, reader.after_line_puzzle = digit_values(titled[1]), True
            yield Sudoku(board, reader.previous, title=titled[2] or None)
            continue
        if is_at_rest and (run := library_run(hints, lines, line)):
            reader.previous, reader.after_line_puzzle = run.givens[-1].tobytes(), True
            yield run if len(run) > 1 else Sudoku(run.board, reader.previous)
            continue
        ready, pieces = _unwrapped(pieces, line)
        for whole in ready:
            yield from reader.feed(*whole)
    for piece in pieces:
        yield from reader.feed(*piece)
    yield from reader.finish()


def _unwrapped(held: list[Line], line: Line) -> tuple[list[Line], list[Line]]:
    """Join 81 cells that were broken into lines of one width, which is that of no grid.

    Returns the lines that are ready, and those to hold.
    """
    if not _PIECE.fullmatch(text := line[1].strip()):
        return [*held, line], []
    joined = "".join(piece for _, piece in held) + text
    width = len(held[0][1]) if held else 0
    if len(joined) == 81 and len(text) <= width:
        return [(held[0][0], joined)], []
    if len(joined) < 81 and len(text) == width:
        return [], [*held, (line[0], text)]
    if len(text) < 27 or len(text) in ORDERS:
        return ([*held, line], [])
    return (held, [(line[0], text)])


def _refuse_keyed_rules(number: int, line: str) -> None:
    """Such a line shows that the text is a document, whose puzzles would lose their rules here."""
    if ":" not in line and "=" not in line:
        return
    for setting in _SETTING.finditer(line):
        if states_a_rule("sudoku", setting[0]):
            advice = "try --input-format yaml or toml; --input-format text ignores it"
            raise LineError(
                number, f"plain text cannot hold the rule {quote(setting[0])}; {advice}"
            )


class _TextReader:
    def __init__(self, hints: Hints) -> None:
        self.hints, self.grids = hints, Grids(hints)
        self.title: str | None = None
        self.heading = ""  # the last line of text, even if it is no title
        self.previous = b""  # the givens of the last puzzle, to know its solution by
        self.firsts: list[bytes] = []  # those of the first few
        self.strays: list[Line] = []  # text that directly follows a puzzle of one line
        self.has_bare_titles = self.after_line_puzzle = self.is_framed = self.in_layer = False

    def is_at_rest(self) -> bool:
        waiting = self.grids.rows or self.grids.lead or self.title or self.heading
        return self.grids.one_a_line and not (waiting or self.in_layer)

    def finish(self) -> Iterator[Item]:
        yield from self.puzzles(self.grids.finish())
        yield from (note for stray in self.strays for note in unread_text(*stray))
        yield from [Note(1, _SAMURAI)] if _is_samurai(self.firsts) else []

    def feed(self, number: int, original: str) -> Iterator[Item]:
        """A branch that sets `found` ends the open grid. One that returns decides that itself."""
        if (
            len(original) == 9
            and not original.strip(".0123456789")
            and self.grids.rows
            and not self.in_layer
        ):
            yield from self.puzzles(self.grids.add(number, original))  # the usual, quickly
            return
        original, margin = beside_frame(original)
        if margin:
            yield from unread_text(number, margin)
        line, *remark = _COMMENT.split(plain_row(original[:MAX_LINE]), maxsplit=1)
        if not self.hints.format:
            _refuse_keyed_rules(number, line)
        comment = remark[0].strip("#* \t") if remark else ""
        line = plain_form(line)
        found: Iterable[Item]  # it must be lazy, so that the open grid takes its title first
        if len(original) > MAX_LINE:
            found = [Fault(number, f"the line is longer than the limit, {MAX_LINE:,} characters")]
        elif (section := _SECTION.fullmatch(line.strip())) and (
            self.in_layer or _LAYER.fullmatch(section[1]) or section[1].lower() == "puzzle"
        ):
            found = self._section(number, section[1])
        elif self.in_layer:
            return
        elif remark and not line.strip():
            words = comment.removeprefix("D ")  # #D begins the description in a .sdk file
            yield from self._heading(number, original.strip(), words)
            return
        elif not line.strip() and "\t" not in line:
            yield from self.puzzles(self.grids.gap())
            self.after_line_puzzle = False
            return
        elif _NO_TITLE.match(line.strip()):
            found = unread_text(number, line) if line.lstrip().startswith("<") else ()
        elif ids := read_ids(number, original, self.hints):
            found = map(self._titled, ids)
        elif fields := puzzle_fields(line):
            found = self._fields(number, fields, line, comment)
        else:
            self.is_framed |= bool(_STARRED_FRAME.match(line))
            if not is_divider(line):
                yield from self._row_or_title(number, line, original, comment)
            return
        yield from self.puzzles(self.grids.finish())
        yield from found

    def puzzles(self, found: Iterable[Found]) -> Iterator[Item]:
        for item in found:
            yield from self._puzzle(item) if isinstance(item, Written) else [self._titled(item)]

    def _titled(self, item: Item) -> Item:
        if isinstance(item, Sudoku):
            item.title, self.previous = self._take_title() or item.title, item.givens
        return Fault(item.line, item.cause, self._take_title()) if isinstance(item, Fault) else item

    def _section(self, number: int, name: str) -> Iterator[Item]:
        """The grids under `[State]` or `[Arrows]` are layers of one puzzle, not further puzzles."""
        layer = _LAYER.fullmatch(name)
        self.in_layer = role_of(name) is not Role.PUZZLE and name.lower() not in (
            "givens",
            "classic",
        )
        if self.in_layer and (not layer or layer[1]):
            yield Note(number, f"passed over the section [{name}], which may bear on the answer")

    def _row_or_title(self, number: int, line: str, original: str, comment: str) -> Iterator[Item]:
        field = small_field(line)
        cells = None if field else row_cells(line, self.hints.alphabet)
        if cells and len(cells) > ORDERS[-1] and rule_mark(cells) is not None:
            return
        # Among puzzles of one line each, cells that are no row of a grid are a damaged puzzle.
        may_be_cut = (
            cells and self.grids.one_a_line and not self.grids.rows and rule_mark(cells) is None
        )
        if cells and len(cells) <= ORDERS[-1] and not (may_be_cut and len(cells) not in ORDERS):
            self.title = self.title or comment.strip("0123456789") or None
            yield from unread_text(number, f"# {comment}") if comment else ()
            yield from self.puzzles(self.grids.add(number, cells))
        elif whole := field or cells:
            yield from self.puzzles(self.grids.finish())
            self.title = comment or self.title
            yield from self._puzzle(Written([Row(number, whole)]))
        elif any(map(str.isalnum, line)) or (self.after_line_puzzle and line.strip(_DECORATION)):
            yield from self.puzzles(self.grids.finish())
            notes = list(self._heading(number, original.strip(), original.strip(' \t,;"')))
            if self.has_bare_titles or not self.after_line_puzzle:
                yield from notes
                self.has_bare_titles |= self.title is not None
            elif self.title and len(self.strays) < _MAX_STRAYS:
                self.strays.append((number, original.strip()))
        elif re.search("[<>^]", line):
            yield Note(
                number,
                f"passed over {quote(line.strip(), 40)}, which may bear on the answer",
                "text",
            )

    def _heading(self, number: int, text: str, title: str) -> Iterator[Item]:
        self.heading, is_header = text, _HEADER.match(text[:200])
        if not (_NO_TITLE.match(text) or is_header or self.grids.rows):
            self.title = title or None
        yield from (
            () if is_header or re.match("#[!ABHLNSU] ?[^a-z]", text) else unread_text(number, text)
        )

    def _fields(self, number: int, fields: list[str], line: str, comment: str) -> Iterator[Item]:
        """Beside a puzzle may stand its solution or regions, a game in progress, or others."""
        found = _HODOKU_DELETED.match(line)
        deleted = found[1].split() if found else []
        in_play = _IN_PLAY.search(line) if "+" in line else None
        for field in fields:
            line = line.replace(field, "")
        if re.search("[g-zG-Z]", line) and not line.startswith(":"):
            yield from unread_text(number, line.strip(" \t,;:"))
        unsolved = [field for field in fields if _BLANK.search(field)] or fields[:1]
        regions = next(filter(_is_region_map, fields[1:]), "")
        self.title = comment or self.title
        for index, field in enumerate(unsolved[:1] if regions else unsolved):
            for item in self._puzzle(Written([Row(number, field)]), index > 0):
                if isinstance(item, Sudoku) and len(item.givens) == 81:
                    if regions:
                        item.board = with_flags(jigsaw(9, regions), self.hints.flags)
                    if deleted:
                        item = without_candidates(item, deleted)
                    if in_play and index == 0:
                        item = with_placed(item, in_play[0])
                yield item

    def _puzzle(self, written: Written, is_beside: bool = False) -> Iterator[Item]:
        rows = written.rows
        heading = self.heading
        title = self._take_title()
        previous = self.previous
        self.previous = b""
        strays = self.strays
        self.strays = []
        self.after_line_puzzle = self.grids.one_a_line = len(rows) == 1
        if not (self.after_line_puzzle and strays and strays[-1][0] == rows[0].line - 1):
            yield from (note for stray in strays for note in unread_text(*stray))
            strays = []
        elif title == strays[-1][1].strip(' \t,;"'):
            title = None
        if previous and len(rows) > 1 and _is_region_map("".join(written.cells())):
            yield Note(rows[0].line, "did not use this map of jigsaw regions")
            return
        try:
            sudoku, doubt = read_cells(written.cells(), self.hints, title)
            givens, in_progress = sudoku.givens, is_beside or (self.is_framed and len(rows) > 1)
            is_answer = previous and 0 not in givens and _ANSWER_HEADING.fullmatch(heading)
            if is_answer or ((in_progress or 0 not in givens) and extends(givens, previous)):
                if 0 in givens:
                    self.previous = previous
                    yield Note(rows[0].line, "passed over a part-solved copy of the puzzle before")
                return
            self.previous, self.firsts = givens, [*self.firsts[:5], givens]
            found: list[Item] = [Note(rows[0].line, doubt), sudoku] if doubt else [sudoku]
        except InputError as error:
            row = error.row if isinstance(error, CellError) and len(rows) > 1 else 0
            found = [fault(error, rows[row].line, title)]
        # Between two puzzles of a list without titles, text stands where a puzzle should.
        for number, text in strays:
            yield Fault(number, f"{quote(text)} is no Sudoku; a title or comment starts with #")
        yield from found

    def _take_title(self) -> str | None:
        title = self.title
        self.title = None
        self.heading = ""
        return title


def _is_region_map(field: str) -> bool:
    """Nine labels, nine times each like a solution's digits, but in runs."""
    in_runs = len(set(field[:9])) < 6
    return len(field) == 81 and in_runs and all(field.count(label) == 9 for label in set(field))


def _is_samurai(grids: Sequence[bytes]) -> bool:
    """Whether the givens in one grid's corner boxes are those in the others' opposite corners."""
    corners = [[grid[at:][:21] for at in (0, 6, 54, 60)] for grid in grids if len(grid) == 81]
    boxes = [[box[:3] + box[9:12] + box[18:] for box in own] for own in corners]
    return len(grids) == len(boxes) == 5 and any(
        all(
            any(box) and any(box == other[3 - n] for other in boxes) for n, box in enumerate(middle)
        )
        for middle in boxes
    )
