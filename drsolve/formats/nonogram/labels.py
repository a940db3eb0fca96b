"""Which side of a nonogram a key or a heading names."""

from functools import lru_cache
from typing import NamedTuple

from drsolve.formats.records import words_in

ROW, COLUMN = "row", "column"


class Label(NamedTuple):
    side: str
    is_sure: bool  # programs disagree on whether `horizontal` describes the lines or their list


_WORDS = {
    Label(ROW, True): "rows row r left side lines line lignes ligne zeilen zeile reihen filas fila "
    "linhas linha righe rijen wiersze rivit строки 行",
    Label(COLUMN, True): "columns column cols col colums c top up upper colonnes colonne spalten "
    "spalte columnas columna colunas coluna kolommen kolumny sarakkeet столбцы 列",
    Label(ROW, False): "horizontal horizontals horiz across h y ver",
    Label(COLUMN, False): "vertical verticals vert down v x hor",
}
_LABELS = {word: label for label, words in _WORDS.items() for word in words.split()}
_PLAINEST = ("rows", "row", "columns", "column", "cols", "col")
_NOUNS = ("clue", "hint", "constraint", "count", "run", "block", "rule", "number", "value", "data")
_ENDINGS = ("", *(noun + plural for noun in _NOUNS for plural in ("s", "")))


@lru_cache(maxsize=1024)
def label_of(text: str) -> Label | None:
    """For `rowClues`, `data_left` or `# the columns`; None if it names no side, or both."""
    words = words_in(text)
    stems = (word.removesuffix(ending) for word in words for ending in _ENDINGS)
    labels = {_LABELS[stem] for stem in stems if stem in _LABELS}
    # `Rows, from top to bottom` is about the rows.
    named = {_LABELS[word] for word in words if word in _PLAINEST}
    labels = named or {label for label in labels if label.is_sure} or labels
    return labels.pop() if len(labels) == 1 and len(words) <= 8 else None


def names_surely(text: str) -> bool:
    label = label_of(text)
    return label is not None and label.is_sure
