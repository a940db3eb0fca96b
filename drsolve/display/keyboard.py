"""Keys from the terminal, one at a time, even if standard input is a pipe with the puzzle."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from drsolve.errors import InputError

ENTER, BACKSPACE, ESCAPE, END_OF_INPUT = "\n", "\x7f", "\x1b", "\x04"
_SAME_AS = {"\r": ENTER, "\b": BACKSPACE}
_KEY = re.compile(r"\x1b[\[O][0-9;]*[A-Za-z~]|.", re.DOTALL)  # an arrow key is several characters


@contextmanager
def keys() -> Iterator[Iterator[str]]:
    """The terminal is put back as it was, however this ends."""
    refusal = InputError("--interactive needs a terminal; in a script, give `position` to --played")
    if not sys.stdout.isatty():
        raise refusal
    try:
        import termios
        import tty

        terminal = os.dup(0) if os.isatty(0) else os.open("/dev/tty", os.O_RDONLY)
    except (ImportError, OSError):
        raise refusal from None
    settings = termios.tcgetattr(terminal)
    try:
        tty.setcbreak(terminal, termios.TCSANOW)
        yield _pressed(terminal)
    finally:
        termios.tcsetattr(terminal, termios.TCSANOW, settings)
        os.close(terminal)


def _pressed(terminal: int) -> Iterator[str]:
    while True:
        try:
            typed = os.read(terminal, 1024)
        except OSError:  # the terminal has gone
            return
        if not typed:
            return
        for key in _KEY.findall(typed.decode(errors="replace")):
            yield _SAME_AS.get(key, key)
