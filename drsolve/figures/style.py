"""What all figures share."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from matplotlib.figure import Figure

INK, ACCENT, MARK, FAINT = "#1c2024", "#2563eb", "#e5484d", "#c9ced6"


@contextmanager
def any_script() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a title may be in a script that the font lacks
        yield


def save(figure: Figure, path: Path, cropped: bool = False) -> None:
    with any_script():
        crop = "tight" if cropped else None
        figure.savefig(path, format=path.suffix[1:].lower(), facecolor="white", bbox_inches=crop)
