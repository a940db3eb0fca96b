"""Run `drsolve hint`."""

import json
from typing import Any

from drsolve.api.hinting import give_hint, played_grid, save_hint
from drsolve.api.sources import Remark, looks_like_file_name
from drsolve.cli.inputs import Inputs
from drsolve.cli.messages_and_exits import Session, flush
from drsolve.display.escaping import name_of
from drsolve.errors import InputError
from drsolve.hints.hint import Hint, record_of
from drsolve.hints.request import Request

_STATUSES = {"solved": 0, "infeasible": 1, "unsolved": 1, "invalid": 2}


def give_hints(kind: str, arguments: dict[str, Any]) -> int:
    """Returns the exit status."""
    with Session() as session:
        request = Request(*(arguments[name] for name in ("steps", "tell", "technique", "timeout")))
        request.technique_for("Sudoku" if kind == "sudoku" else kind)  # which checks it
        is_interactive, is_json = arguments["interactive"], arguments["output_format"] == "json"
        if is_interactive and (is_json or request.steps is not None or request.tell != "all"):
            raise InputError(
                "--interactive tells one step at a time: drop --steps, --tell, --format"
            )
        played = _played(arguments["played"])
        image, inputs = arguments["image"], Inputs(kind, arguments)
        for item in inputs:
            if isinstance(item, Remark):
                session.tell(item)
                continue
            hint = give_hint(item, played, request, is_interactive)
            if is_json:
                print(json.dumps(record_of(hint)))
            elif hint.status != "invalid" and not is_interactive:
                _show(hint, inputs.count > 1)
            flush()
            if hint.status == "invalid":
                session.say(f"{name_of(hint)}: {hint.message}")
            session.vetter.vet(item)
            session.fail(_STATUSES[hint.status])
            if image and save_hint(hint, image):
                image = None
            if is_interactive:
                break
        if image:
            session.say(f"{image} is not written: no puzzle could be read")
        return session.status


def _played(argument: str | None) -> Any:
    try:
        grid = played_grid(argument)
    except OSError as error:
        raise InputError(f"--played {argument}: {str(error.strerror).lower()}") from None
    if argument and grid is argument and argument[-1].islower() and looks_like_file_name(argument):
        raise InputError(f"--played {argument}: no such file")
    return grid


def _show(hint: Hint, is_later: bool) -> None:
    from drsolve.display.hints import described
    from drsolve.display.terminal import console_for, write_lines

    console = console_for()
    if is_later:
        print()
    for lines in described(hint, console):
        write_lines(lines, console)
