"""Signs of a format in one line, which comes without its margins and cut to a few hundred marks."""

import re
from collections.abc import Callable

from drsolve.formats.patterns import pattern

Sign = Callable[[str], object]


def _starts(*patterns: str) -> Sign:
    any_of_them = pattern("|".join(patterns), re.IGNORECASE)
    return lambda line: any_of_them.match(line)


opens_ksudoku = _starts(r"(<.*)?<ksudoku")
opens_opensudoku = _starts(r"(<.*)?<opensudoku")
opens_webpbn = _starts(r"(<.*)?<(puzzleset\b|clues\b[^>]*\btype\b)", r"<puzzle\b.*\bdefaultcolor")
opens_element = _starts(r"(<\?xml[^>]*>)?<[a-z][\w:-]*(>|\s|$)")

opens_json_object = _starts(r"""(\[\s*)?\{\s*["']\w[^"']*["']\s*:""")
opens_bracketed_value = _starts(
    r"""\{\s*(["'}]|\w+\s*:|$)""",
    r"""\[\s*(\{|\]|$|["'][^"']{16})""",
    r"\[\s*\[(?![a-z_][\w.]*\]\])\s*($|\[|[^\]]*[,\]])",
)
is_yaml_structure = _starts(
    r"""\w[\w -]{0,40}:\s+([\[{]|[|>][-+]?$)""",  # a key with a list or a block of text
    r"""-\s+([\["']|\w+:(\s|$)|- \S+$|[^\s-]\S*$|\d+([ ,]+\d+)+$)""",  # an item of a list
    r"(?-i:puzzle|grid|board|givens): +\S",
    r"%YAML",
)
is_assignment = _starts(r"""[\w<>\[\],*: ]{1,100}=\s*(new )?([\w.\[\],]*[(!]? ?[\[{("']|$)""")
sets_cell = _starts(r"([a-i]|r\d\d?c\d?)\d *= *\d\d?$")

is_triple = _starts(r"[^\d#%/]{0,20}(\d\d?(\.0)?[^\d./|-]{1,12}){2}\d\d?(\.0)?\D{0,3}$")
is_sudoku_line = _starts(
    r"(?=.*[1-9])[\d.]{81}([\s,;:]|$)",
    r"(?=.*[2-9])(?=(.*?\.){3})([| ]*[\d.]){9}[| ]*$",
    r"(?=.*[2-9])(?=(.*?0){3})\d{9}$",
)
has_sudoku_cells = _starts(
    r"(?![#<]|//).*?[\w.*+-]{36}",  # a field with a whole puzzle in it
    r"[\w.*-]{16}([^\w:]|$)",
    r"(?!.*[a-wyz]{2})(?!#|---$)(.*[.0_*x,;|│\t]|(\D*\d){9}|.*-)",  # cells, and no word
)

is_clue_line = _starts(r"\d{1,3}(( +|, *|\t)\d{1,3}){0,2}$", r"(rows|col(umn)?s)\b")
opens_olsak_group = _starts(r":(?!.*\[)")
opens_tournament_puzzle = _starts(r"\$\s*\d+[\s,;]*$")
is_pattern_id = _starts(r"(\S+[#:])?\d+x\d+(:[\d.]*/|#\d+$)")
is_nonogram_link = _starts(r".*\?nonogram(_edit)?/")

is_graph_problem = _starts(r"p\s+(edges?|col)\s+\d")
is_formula_problem = _starts(r"p\s+\w*cnf\+?\s+\d")
