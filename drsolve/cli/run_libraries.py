"""Run `drsolve convert` and `drsolve print`."""

import sys
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from drsolve.cli.inputs import Inputs
from drsolve.cli.messages_and_exits import Session, flush


def convert_all(kind: str, arguments: dict[str, Any]) -> int:
    from drsolve.api.converting import converted

    def items() -> Iterator[object]:
        for item in Inputs(kind, arguments, stacks=True):
            yield item
            flush()

    with Session() as session:
        wishes = arguments["to"], arguments["distinct"], arguments.get("canonical", False)
        sys.stdout.reconfigure(encoding="utf-8")  # type: ignore[union-attr]
        sys.stdout.writelines(converted(kind, items(), *wishes, arguments["jobs"], session.tell))
        flush()
        return session.status


def print_all(kind: str, arguments: dict[str, Any]) -> int:
    from drsolve.api.printing import Book

    with Session() as session:
        names = [field.name for field in fields(Book) if field.name != "path"]
        book = Book(arguments["output"], **{name: arguments[name] for name in names})
        is_sound = book.write(Inputs(kind, arguments), session.tell, session.progress.show)
        session.progress.clear()
        return session.status or int(not is_sound)
