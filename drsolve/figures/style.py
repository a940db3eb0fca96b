"""What all figures share."""

import warnings
from pathlib import Path

from matplotlib.figure import Figure

INK, ACCENT, MARK, FAINT = "#1c2024", "#2563eb", "#e5484d", "#c9ced6"


def save(figure: Figure, path: Path) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a title may be in a script that the font lacks
        figure.savefig(path, format=path.suffix[1:].lower(), facecolor="white")
