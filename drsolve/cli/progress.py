"""A progress bar on standard error, shown only on a terminal and only when work takes a while."""

import sys
import time

_DELAY, _INTERVAL = 1.0, 0.1
_WIDTH = 24


class Progress:
    def __init__(self) -> None:
        self._began = time.monotonic()
        self._due = self._began + _DELAY if sys.stderr.isatty() else float("inf")
        self._shown = False

    def show(self, done: int, total: int | None) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        from rich.progress_bar import ProgressBar

        from drsolve.display.terminal import ascii_only, console_for

        self._due = now + _INTERVAL
        console = console_for(stderr=True)
        if console.is_dumb_terminal:
            return
        count = f"{done:,}/{total:,}" if total else f"{done:,}"
        with console.capture() as captured:
            if not ascii_only(console) and console.width > 2 * _WIDTH:
                bar = ProgressBar(total if done else None, done, _WIDTH, animation_time=now)
                console.print(bar, end="")
            console.print(f" {count} done, {now - self._began:.0f} s", end="")
        self._write(captured.get())
        self._shown = True

    def clear(self) -> None:
        if self._shown:
            self._shown = False
            self._write("")

    @staticmethod
    def _write(text: str) -> None:
        sys.stderr.write(f"\r{text}\x1b[K")
        sys.stderr.flush()
