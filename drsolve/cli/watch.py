"""`--watch`: the iteration, live on standard error."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator

from rich.live import Live
from rich.text import Text

from drsolve.api.sources import Remark
from drsolve.display.terminal import ascii_only, console_for, render
from drsolve.models.base import Run
from drsolve.puzzles.base import Puzzle
from drsolve.solver.driver import Solver
from drsolve.solver.finding.threads import Helpers
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Done
from drsolve.solver.replay import drawn
from drsolve.wording import counted

_FRAME_SECONDS = 0.12
_SINGLE_STEPS = 20  # frames; then each frame takes a few more iterations than the last
_SPEED_UP = 1.06


def watch_each(
    items: Iterable[object], options: Options, repeat: int, flush: Callable[[], None]
) -> Iterator[object]:
    """As the pipeline does, but one puzzle at a time and on this thread."""
    for item in items:
        if not isinstance(item, Puzzle):
            yield item
            flush()
            continue
        for replication in range(1, repeat + 1):
            with _Screen(item, flush) as screen:
                done = Done.by(Solver(item, options, Helpers(), replication, screen.see))
            yield done
            flush()
            if done.result.found_by == "presolve" and done.result.status == "solved":
                yield Remark("presolve left nothing to watch; try --no-presolve")


class _Screen(Live):
    def __init__(self, puzzle: Puzzle, on_frame: Callable[[], None]) -> None:
        super().__init__(
            console=console_for(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
        )
        self.puzzle, self.on_frame = puzzle, on_frame
        self.gaps: deque[float] = deque(maxlen=30)
        self.run: Run | None = None
        self.starts = self.frames = self.due = 0
        self.shown_at = 0.0

    def see(self, run: Run) -> int:
        if run is not self.run:
            self.due -= self.run.iteration if self.run else 0
            self.run, self.starts = run, self.starts + run.lanes
        behind = time.monotonic() > self.shown_at + 4 * _FRAME_SECONDS
        if run.iteration and (run.iteration >= self.due or behind):
            self.on_frame()
            self._show(run)
            self.frames += 1
            self.due = run.iteration + int(
                _SPEED_UP ** min(max(self.frames - _SINGLE_STEPS, 0), 300)
            )
        return max(1, self.due - run.iteration)

    def _show(self, run: Run) -> None:
        frame = run.frame(run.nearest_lane())
        self.gaps.append(frame.gap)
        levels = "_.-~^" if ascii_only(self.console) else "▁▂▃▄▅▆▇█"
        scale = (len(levels) - 1) / (max(self.gaps) or 1)
        history = "".join(levels[round(gap * scale)] for gap in self.gaps)
        width, height = self.console.size
        room = max(height - 3, 1)
        lines = render(drawn(self.puzzle, frame), self.console, room)
        cropped = len(lines) > room or any(len(line) > width for line in lines)
        lines = [
            *lines[:room],
            Text(
                f"iteration {run.iteration:,}, {counted(self.starts, 'start')} so far"
                + ", top left only" * cropped
            ),
            Text.assemble(f"gap {frame.gap:6.2f} ", (history, "cyan")),
        ]
        for line in lines:
            line.truncate(width, overflow="crop")
        time.sleep(max(0, self.shown_at + _FRAME_SECONDS - time.monotonic()))
        self.update(Text("\n").join(lines), refresh=True)
        self.shown_at = time.monotonic()
