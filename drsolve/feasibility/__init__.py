"""Running a projection method until it finds a point that lies in all the sets."""

from drsolve.feasibility._result import FeasibilityResult
from drsolve.feasibility._search import find_feasible

__all__ = ["FeasibilityResult", "find_feasible"]
