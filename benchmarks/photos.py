"""Reading Sudokus from photographs: how well, how quickly, and in how much memory."""

import tempfile
import warnings
from collections import Counter
from pathlib import Path
from statistics import median

from PIL import Image

import drsolve
from benchmarks.harness import DRSOLVE, LIBRARIES, PUZZLES, Setup, seconds, table, timed, times
from benchmarks.resources import megabytes

OUTCOMES = EXACT, WARNED, WRONG_AND_WARNED, WRONG, REFUSED = (
    "exact",
    "exact, with a warning",
    "wrong, with a warning",
    "wrong, with no warning",
    "refused",
)


def outcome(path: Path, givens: str) -> str:
    with warnings.catch_warnings(record=True, action="always") as told:
        try:
            read = [drsolve.to_text(puzzle) for puzzle in drsolve.read(path, "sudoku")]
        except drsolve.InputError:
            return REFUSED
    if read == [givens]:
        return WARNED if told else EXACT
    return WRONG_AND_WARNED if told else WRONG


def labelled(folder: Path) -> list[tuple[Path, str]]:
    rows = (line.split() for line in (folder / "givens.tsv").read_text().splitlines())
    return [(folder / name, givens) for name, givens in rows]


def photos(setup: Setup) -> None:
    every = labelled(LIBRARIES / "photos")
    tally = Counter(outcome(path, givens) for path, givens in setup.sample(every))
    rows = [[name, f"{tally[name]} of {tally.total()}"] for name in OUTCOMES]
    table("Photographs of newspapers", ["reading", "photographs"], rows)
    largest = max((path for path, _ in every), key=lambda path: path.stat().st_size)
    with tempfile.TemporaryDirectory() as folder:
        inputs = {
            "a Sudoku as text": PUZZLES / "escargot.txt",
            "a small photograph": every[0][0],
            "a 12-megapixel JPEG": _enlarged(largest, Path(folder, "large.jpg")),
            "a 12-megapixel PNG": _enlarged(largest, Path(folder, "large.png")),
        }
        spent = {name: _warm_seconds(path, setup) for name, path in inputs.items()}
        text = spent["a Sudoku as text"]
        rows = [
            [name, seconds(spent[name]), times(spent[name] / text), _peak(path)]
            for name, path in inputs.items()
        ]
    header = "input", "time", "over the text's", "peak memory"
    table("Solving a picture: whole process on one core, once warm", header, rows)


def _enlarged(photo: Path, path: Path) -> Path:
    with Image.open(photo) as image:
        scale = (12e6 / (image.width * image.height)) ** 0.5
        size = round(scale * image.width), round(scale * image.height)
        image.resize(size).save(path, quality=92)
    return path


def _warm_seconds(path: Path, setup: Setup) -> float:
    runs = [timed([*DRSOLVE, "sudoku", path], one_core=True) for _ in range(2 + len(setup.seeds))]
    assert all(run.output.strip().isdecimal() for run in runs), f"{path} was not solved"
    return median(run.seconds for run in runs[1:])


def _peak(path: Path) -> str:
    return f"{megabytes('', 'sudoku', path):.0f} MB"
