"""The options that the solving commands share."""

from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

import click

from drsolve.errors import InputError
from drsolve.flags import FLAG_OPTIONS
from drsolve.formats import box_shape, format_names
from drsolve.making.options import PICTURES
from drsolve.solver.options import METHODS, SUDOKU_METHODS

OUTPUT_FORMATS = (
    "pretty",
    "line",
    "json",
    "csv",
)

Decorator = Callable[[Any], Any]

Settings = TypeVar("Settings")

files = click.argument("files", nargs=-1, metavar="[FILE]...")
timeout = click.option(
    "--timeout", default=60.0, metavar="S", help="Seconds for one puzzle; by default 60."
)


def chosen(settings: type[Settings], arguments: dict[str, Any]) -> Settings:
    return settings(
        **{name: arguments[name] for name in settings.__annotations__.keys() & arguments}
    )


def examples(*commands: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  {command}" for command in commands)


class OutputFile(click.ParamType):
    """Checked before solving starts, so that no long run ends in a file that cannot be written."""

    name = "file"

    def __init__(self, *suffixes: str) -> None:
        self.suffixes = suffixes

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Path:
        from drsolve.files import check_writable

        path = Path(value)
        suffix = path.suffix.lower()
        if suffix not in self.suffixes:
            self.fail(f"the name must end in one of {', '.join(self.suffixes)}", param, ctx)
        try:
            check_writable(path)
        except OSError as error:
            self.fail(f"cannot write {value!r}: {error.strerror}", param, ctx)
        if (
            param
            and param.name in ("plot", "trace")
            and suffix != ".csv"
            and not find_spec("matplotlib")
        ):
            advice = "pip install matplotlib, or install drsolve with its extra: 'drsolve[plot]'"
            self.fail(f"charts need matplotlib. To get it: {advice}", param, ctx)
        return path


def together(*options: Decorator) -> Decorator:
    def decorate(command: Any) -> Any:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def number(name: str, least: int, text: str, metavar: str = "N", **more: Any) -> Decorator:
    return click.option(name, type=click.IntRange(least), metavar=metavar, help=text, **more)


def flag(name: str, text: str) -> Decorator:
    return click.option(name, is_flag=True, help=text)


def file_option(name: str, suffixes: tuple[str, ...], text: str) -> Decorator:
    return click.option(name, type=OutputFile(*suffixes), help=f"{text} ({', '.join(suffixes)}).")


jobs = number("--jobs", 1, "Threads; by default, all usable cores.")


def solving_options(*more_formats: str, may_search: bool = False) -> Decorator:
    methods = (
        "auto (the default) is tuned Douglas-Rachford with presolve and a SAT prover. "
        "dr and dr-proj are the paper's iterations exactly. "
        "cyclic, averaged and alternating are for comparison, and nearly always fail on a 9x9 "
        "Sudoku."
    )
    if may_search:
        methods += " search is presolve and exhaustive search with no DR: the quickest on a 9x9."
    return together(
        click.option(
            "--method",
            type=click.Choice(SUDOKU_METHODS if may_search else METHODS),
            default="auto",
            help=methods,
        ),
        number("--max-iter", 1, "Iterations for one start; by default 10000, or auto's schedule."),
        number("--restarts", 0, "Further starts after the first; by default, until the timeout."),
        timeout,
        click.option(
            "--seed", default=0, metavar="N", help="Seed of the random starts; by default 0."
        ),
        number("--repeat", 1, "Solve each puzzle N times, from independent starts.", default=1),
        jobs,
        flag("--no-presolve", "Skip deduction before iterating."),
        flag("--no-sat", "Never let the SAT solver or exhaustive search look for the solution."),
        flag("--unique", "Also prove whether the solution is the only one."),
        number("--count", 1, "Count solutions, up to LIMIT.", "LIMIT"),
        flag("--all", "Give every solution, up to --count LIMIT or else 1000."),
        click.option(
            "--format",
            "output_format",
            type=click.Choice([*OUTPUT_FORMATS, *more_formats]),
            help="By default pretty on a terminal, and line elsewhere.",
        ),
        flag("--stats", "Print a summary and a histogram on standard error."),
        flag("--watch", "Show the iteration live in the terminal."),
        file_option("--plot", PICTURES, "Histograms of iterations"),
        file_option("--trace", (".csv", *PICTURES), "The first puzzle's run, by iteration"),
        file_option("--image", PICTURES, "The first solved puzzle"),
        file_option(
            "--frames", (".gif", *PICTURES), "The first puzzle's run, as a film or a strip"
        ),
    )


def reading_options(kind: str) -> Decorator:
    names = click.Choice(format_names(kind))
    options = [click.option("--input-format", type=names, help="By default, found from content.")]
    if kind in ("sudoku", "nonogram"):
        options.append(flag("--transpose", "Swap rows and columns, where a file is ambiguous."))
    if kind == "sudoku":
        options += [
            click.option(
                "--box", metavar="HxW", callback=_box, help="The boxes' shape, such as 3x2."
            ),
            click.option("--alphabet", help="The symbols in order, or 0-F, 1-G, A-P or numbers."),
            variant_options,
        ]
    return together(*options)


def _box(_context: click.Context, _parameter: click.Parameter, text: str | None) -> Any:
    try:
        return box_shape(text)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


variant_options = together(
    flag("--diagonals", "Both main diagonals hold every symbol too."),
    *(flag("--" + key.replace("_", "-"), text) for key, text in FLAG_OPTIONS.items()),
    flag(
        "--non-consecutive", "Cells that share an edge do not differ by 1, unless a dot joins them."
    ),
    flag("--no-boxes", "Only rows and columns hold every symbol: a Latin square."),
)
