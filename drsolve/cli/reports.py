"""What a command gives besides its records: statistics, a trace and pictures."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

from drsolve.display.escaping import name_of, printable
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Done
from drsolve.solver.statistics import Tally

_ONE_PUZZLE = ("trace", "frames", "image")


class Reports:
    def __init__(
        self, arguments: dict[str, Any], options: Options, say: Callable[[str], None]
    ) -> None:
        self.options, self.say = options, say
        self.stats, self.plot = arguments["stats"], arguments["plot"]
        self.wanted: dict[str, Path] = {
            name: arguments[name] for name in _ONE_PUZZLE if arguments[name]
        }
        self.need_runs = bool(self.wanted.keys() - {"image"})
        self.need_results = bool(self.stats or self.plot or self.wanted)
        self.subjects: dict[str, Done] = {}
        self.tallies: dict[str, Tally] = defaultdict(Tally)
        self.taken = 0

    def take(self, done: Done) -> None:
        """Keep the first result that suits each file; they are written once solving is over."""
        if self.stats or self.plot:
            self.tallies[printable(done.result.source or "-")].add(done.result)
        self.taken += 1
        for name in self.wanted:
            if done.result.solution is not None if name == "image" else done.run:
                self.subjects.setdefault(name, done)

    def finish(self) -> None:
        if self.stats and self.tallies:
            from drsolve.cli.stats import print_stats

            print_stats(self.tallies)
        if self.plot and self.tallies:
            from drsolve.figures.charts import save_histograms

            save_histograms(self.tallies, self.plot)
        for name, path in self.wanted.items():
            if done := self.subjects.get(name):
                self._save(name, done, path)
                if self.taken > 1:
                    self.say(f"{path} shows only {name_of(done.result)}")
            elif name == "image":
                self.say(f"{path} is not written: no puzzle was solved")
            else:
                advice = "; try --no-presolve" if self.taken and self.options.presolve else ""
                self.say(f"{path} is not written: nothing was iterated{advice}")

    def _save(self, name: str, done: Done, path: Path) -> None:
        from drsolve.solver.replay import snapshots, trace_of

        title, result = name_of(done.result), done.result
        if name == "trace" and path.suffix.lower() == ".csv":
            trace_of(done, self.options).save_csv(path)
        elif name == "trace":
            from drsolve.figures.charts import save_traces

            save_traces({f"{title}: {result.status}": trace_of(done, self.options)}, path)
        elif name == "frames":
            from drsolve.figures.pictures import save_frames

            save_frames(snapshots(done, 60 if path.suffix.lower() == ".gif" else 6), path)
        else:
            from drsolve.display.results import drawing_of
            from drsolve.figures.pictures import save_board

            if drawing := drawing_of(result):
                save_board(drawing, path)
