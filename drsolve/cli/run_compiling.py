"""Run `drsolve compile`."""

import sys
from functools import cache

from drsolve.api.compiling import compile_kernels
from drsolve.cli.messages_and_exits import Session
from drsolve.kernels.toolchain.cache import folder
from drsolve.wording import counted


def compile_all() -> None:
    with Session() as session:
        # A log gets a line for each step, since it shows no bar.
        log = cache(lambda ready, total: session.say(f"{ready} of {total} kernels are ready"))
        count = compile_kernels(session.progress.show if sys.stderr.isatty() else log)
        where = f"Compiled {counted(count, 'kernel')} into {folder()}." if count else ""
        session.say(where or "Every kernel is compiled already.")
