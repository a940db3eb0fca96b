"""Running a projection method until it finds a point that lies in all the sets, or the nearest."""

from drsolve.feasibility._nearest import find_nearest
from drsolve.feasibility._result import FeasibilityResult
from drsolve.feasibility._search import find_feasible

__all__ = ["FeasibilityResult", "find_feasible", "find_nearest"]
