"""The program's entry point."""

import atexit
import os
import sys
from contextlib import suppress


def program() -> None:
    status: list[int] = []

    @atexit.register  # the first to be registered runs last
    def leave_at_once() -> None:
        """Taking the modules apart would cost more than solving a puzzle."""
        with suppress(AttributeError, OSError, ValueError):
            sys.stdout.flush()
            sys.stderr.flush()
            if status:
                os._exit(status[0])

    from drsolve.cli.main import run

    try:
        run()
    except SystemExit as ending:
        status += [ending.code or 0] if isinstance(ending.code, int | None) else []
        raise


if __name__ == "__main__":
    program()
