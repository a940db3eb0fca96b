"""Run drsolve and its peers side by side. The main tables are in docs/performance.md."""

from functools import partial

import click

from benchmarks import (
    hints,
    ingredients,
    kernels,
    making,
    nonograms,
    others,
    photos,
    ratings,
    releases,
    resources,
    searches,
    sudokupad,
    sudokus,
    tails,
    variants,
    verdicts,
)
from benchmarks.harness import DRSOLVE, LIBRARIES, PUZZLES, Setup, hardware, run_sections, timed

ON_LIBRARIES = {
    "survey": nonograms.survey,
    "tournaments": nonograms.tournaments,
    "sudoku": sudokus.small,
    "search": searches.searches,
    "release": releases.releases,
    "python": sudokus.from_python,
    "large": sudokus.large,
    "deciders": sudokus.deciders,
    "verdicts": verdicts.verdicts,
    "variants": variants.variants,
    "ratings": ratings.ratings,
    "hints": hints.hints,
    "sudokupad": sudokupad.links,
    "photos": photos.photos,
    "ingredients": ingredients.ingredients,
}
SECTIONS = {
    "pictures": nonograms.pictures,
    "stalls": tails.stalls,
    **ON_LIBRARIES,
    "making": making.making,
    "limits": tails.limits,
    "others": others.others,
    "kernels": kernels.kernels,
    "start-up": resources.start_up,
    "memory": resources.memory,
}

PROGRAM = click.Path(exists=True, dir_okay=False, executable=True, resolve_path=True)
CLASSES = click.Path(exists=True, resolve_path=True)
FOLDER = click.Path(exists=True, file_okay=False, resolve_path=True)


@click.command(help=__doc__)
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)))
@click.option("--quick", is_flag=True, help="A tenth of the puzzles, and one seed.")
@click.option("--pbnsolve", type=PROGRAM, help="The pbnsolve program.")
@click.option("--tdoku", type=PROGRAM, help="tdoku's example program, solve.")
@click.option("--schoku", type=PROGRAM, help="The Schoku program.")
@click.option("--iss", type=FOLDER, help="A checkout of Interactive-Sudoku-Solver; it needs node.")
@click.option("--explainer", type=CLASSES, help="SukakuExplainer's jar, or its folder of classes.")
@click.option("--release", type=FOLDER, help="A checkout of an older drsolve.")
def main(sections: tuple[str, ...], quick: bool, **peers: str | None) -> None:
    print(hardware())
    for kind, name in ("sudoku", "nasty.txt"), ("nonogram", "spiral.json"):
        timed([*DRSOLVE, kind, "--unique", PUZZLES / name])  # so that no timing includes compiling
    setup, chosen = Setup(quick, **peers), {}
    for name in sections or SECTIONS:
        if name in ON_LIBRARIES and not LIBRARIES.is_dir():
            print(f"\nSkipped {name}: no puzzle libraries in {LIBRARIES}; set DRSOLVE_DATA.")
        else:
            chosen[name] = partial(SECTIONS[name], setup)
    run_sections(chosen)


main()
