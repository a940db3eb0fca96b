"""How a rule shows in a setter's drawing and prose, and what was made of those."""

from enum import StrEnum
from typing import NamedTuple


class Form(StrEnum):
    """What a mark looks like. The value is what a message calls it."""

    LINE = "line"
    NETWORK = "network of lines"  # lines that touch, as one set of cells
    CUT_LINE = "line through several boxes"  # one that branches or closes comes in pieces
    BULBED_LINE = "line with a bulb"
    RINGED_LINE = "line between rings"
    ARROW = "arrow"
    BARE_ARROW = "arrow with no ring"
    DIAGONAL = "diagonal line"
    CAGE = "cage"
    DOT = "dot"  # on the edge between two cells, like the next two
    NUMERAL = "X or V"
    CHEVRON = "inequality sign"
    CORNER_CIRCLE = "circle on a corner"
    CIRCLE = "circle"
    CIRCLES = "set of circles"
    SQUARE = "square"
    SQUARES = "set of squares"
    DIAMOND = "diamond"
    DIAMONDS = "set of diamonds"
    POINTER = "arrow in a cell"  # that cell, and then those that it points at
    SHADED_CELL = "shaded cell"
    SHADED_AREA = "shaded area"
    TWIN_AREAS = "pair of shaded areas"
    OUTWARD_CELL = "cell with arrows outward"
    INWARD_CELL = "cell with arrows inward"
    POINTING_CLUE = "clue with an arrow"  # outside the grid, like the others below
    BARE_CLUE = "clue outside"
    RINGED_CLUE = "ringed clue outside"
    BOXED_CLUE = "boxed clue outside"
    DIAMOND_CLUE = "clue in a diamond"
    # These are on every board, and need no mark.
    NONE = "sentence"
    EVERY_LINE = "row or column"
    EVERY_COLUMN = "column"
    EVERY_BLOCK = "block of 2x2 cells"
    INDEX_COLUMNS = "first, middle and last column"


CLUES = Form.BARE_CLUE, Form.RINGED_CLUE, Form.BOXED_CLUE, Form.DIAMOND_CLUE
CELL_FORMS = Form.CIRCLE, Form.SQUARE, Form.DIAMOND, Form.SHADED_CELL

# What a sentence calls a mark of each form.
_LINES = r"line|path|string|segment|along|loop|whisper|renban|palindrom|nabner|zipper"
_OUTSIDE = r"outside|clue|sandwich|skyscraper|x-sum|room|little killer"
NOUNS = {
    Form.LINE: _LINES,
    Form.NETWORK: _LINES,
    Form.CUT_LINE: _LINES,
    Form.BULBED_LINE: rf"thermo|bulb(?!less)|{_LINES}",
    Form.RINGED_LINE: rf"double arrow|{_LINES}",
    Form.ARROW: r"arrow",
    Form.BARE_ARROW: r"arrow",
    Form.POINTER: r"arrow|triangle",
    Form.DIAGONAL: r"diagonal",
    Form.CAGE: r"cage|killer|dashed|dotted",
    Form.DOT: r"dots?\b|on an edge|kropki|between (2|adjacent|the) \w*\W?(cell|digit)"
    r"|(separated|joined|connected) by"
    r"|separates|joins|connects",
    Form.NUMERAL: r"\b(x|v|xv)s?\b",
    Form.CHEVRON: r"inequalit|sign|symbol|point|[<>]|greater.than",
    Form.CORNER_CIRCLE: r"circle|quad|corner|intersection|2x2|battenb",
    Form.CIRCLE: r"circle|\bring(?! of)|dis[ck]",
    Form.CIRCLES: r"circle|\bring(?! of)",
    Form.SQUARE: r"square",
    Form.SQUARES: r"square|cells",
    Form.DIAMOND: r"diamond",
    Form.DIAMONDS: r"diamond",
    Form.SHADED_CELL: r"cell|square|shad|column",
    Form.SHADED_AREA: r"region|area|shad|cells|box|windo",
    Form.TWIN_AREAS: r"region|area|shape|clone",
    Form.OUTWARD_CELL: r"cell|fortress|max",
    Form.INWARD_CELL: r"cell|min",
    Form.POINTING_CLUE: rf"{_OUTSIDE}|diagonal",
    **dict.fromkeys(CLUES, _OUTSIDE),
}

# Setters say "all dots are given", or that they are not.
ALL_GIVEN = (
    r"\ball\b.{0,35}\b(given|shown|marked)(\W*$| and\b| in the (grid|puzzle)| \()"
    r"|if,? and only if|wherever"
    r"|(?<!no )negative constraint (applies|is in)"
)
NOT_ALL_GIVEN = (
    r"not (all|every|necessarily|have to)|need not|no negative|may or may not"
    r"|(are|may) not (all |be )?given"
)


class Cue(NamedTuple):
    """Patterns are searched for in one sentence, in lower case and with numbers as digits."""

    forms: tuple[Form, ...]  # the usual one first
    words: str
    colors: str = ""  # the usual ones, by name; they stand in where the words name none
    unless: str = "(?!)"  # words that show it to be another rule
    elsewhere: str = ""  # words that this or some other sentence must have
    number: str = "(?!)"  # its first group that matches is the rule's number
    fields: tuple[tuple[str, object], ...] = ()  # that its items get
    doubt: int = 0  # where the words of two rules fit, the one with less is taken
    turns: bool = False  # whether on a loop it matters where the rule begins, which may be anywhere
    adds: bool = False  # whether it holds beside another rule on the same marks
