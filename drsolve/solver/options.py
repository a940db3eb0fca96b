"""What a caller may ask of the solver."""

from dataclasses import dataclass
from functools import cached_property
from numbers import Integral, Real

from drsolve.errors import InputError
from drsolve.kernels.toolchain.processor import usable_cores

METHODS = ("auto", "dr", "dr-proj", "cyclic", "averaged", "alternating")
SUDOKU_METHODS = (*METHODS, "search")
MODELS = ("binary", "integer")
SUDOKU_GRADES = ("simple", "easy", "intermediate", "expert")
NONOGRAM_GRADES = ("lines", "probing", "search")
PAPER_MAX_ITER = 10_000
MAX_JOBS = 1024
MAX_QUEENS, MAX_GRAPH_COLORS = 500, 1000  # here because `--help` imports no puzzle
ALL_LIMIT = 1000

_LEAST = {"max_iter": 1, "restarts": 0, "jobs": 1, "count": 1}


@dataclass(frozen=True)
class Options:
    method: str = "auto"
    model: str = "binary"
    max_iter: int | None = None
    restarts: int | None = None
    timeout: float = 60.0
    seed: int = 0
    jobs: int | None = None
    no_presolve: bool = False
    no_sat: bool = False
    unique: bool = False
    count: int | None = None
    all: bool = False
    grade: bool = False
    rate: bool = False
    candidates: bool = False
    needless: bool = False
    # For drsolve's own use:
    explain: bool = True  # say which parts of an impossible puzzle clash
    glance: bool = False  # look briefly for a second solution, which the result does not show

    def __post_init__(self) -> None:
        for name, known in ("method", SUDOKU_METHODS), ("model", MODELS):
            if getattr(self, name) not in known:
                raise InputError(f"{name} must be one of {', '.join(known)}")
        for name, least in _LEAST.items():
            value = getattr(self, name)
            if value is not None and not (isinstance(value, Integral) and int(value) >= least):
                raise InputError(f"{name} must be a whole number, {least} or more")
        if not isinstance(self.seed, Integral):
            raise InputError("seed must be a whole number")
        if not (isinstance(self.timeout, Real) and self.timeout > 0):
            raise InputError("timeout must be a number of seconds above 0")
        if self.searches and self.model == "integer":
            raise InputError("the integer model is for the projection methods, not for search")
        if self.searches and self.no_sat:
            raise InputError("--no-sat forbids the search that --method search asks for")
        if self.model == "integer" and self.method == "auto":  # the tuning is for binary models
            object.__setattr__(self, "method", "dr")

    @property
    def tuned(self) -> bool:
        """Whether this is drsolve's own method, with its presolve and prover."""
        return self.method == "auto"

    @property
    def searches(self) -> bool:
        """Whether presolve and exhaustive search do all the work, with no DR."""
        return self.method == "search"

    @property
    def presolve(self) -> bool:
        return not self.no_presolve

    @cached_property
    def limit(self) -> int | None:
        """How many solutions to look for, if they are to be counted."""
        return int(max(self.count or ALL_LIMIT * bool(self.all), 2 * bool(self.unique))) or None

    @property
    def asks_more(self) -> bool:
        """Whether it asks for more than a first solution."""
        return bool(self.limit or self.grade or self.glance or self.asks_each_alone)

    @property
    def asks_each_alone(self) -> bool:
        """Whether it asks for something that a batch of puzzles cannot give."""
        return self.rate or self.candidates or self.needless

    @property
    def threads(self) -> int:
        if self.jobs:
            return min(int(self.jobs), MAX_JOBS)
        return usable_cores()


# For a verdict that only decides how a puzzle is read, or whether a warning is due.
UNASKED = Options(unique=True, timeout=5.0, jobs=1, explain=False)
