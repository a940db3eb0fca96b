"""What is asked of a hint."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from numbers import Integral
from typing import Literal, get_args

from drsolve.errors import InputError
from drsolve.hints.move import Tell
from drsolve.solver.options import Options
from drsolve.wording import listed

Steps = int | Literal["all"] | None

_OTHER_NAMES = {
    "simplecoloring": "simple colouring",
    "ruleof45": "derived sum",
    "bug": "bivalue universal grave",
    "aic": "alternating chain",
    "2stringkite": "two-string kite",
    **{f"sashimi{fish}": f"finned {fish}" for fish in ("xwing", "swordfish", "jellyfish")},
}
_MOST_SUGGESTED = 12


@dataclass(frozen=True)
class Request:
    steps: Steps = None
    tell: Tell = "all"
    technique: str | None = None
    timeout: float = 60.0

    def __post_init__(self) -> None:
        Options(timeout=self.timeout)  # which checks it
        is_count = isinstance(self.steps, Integral) and int(self.steps) >= 0
        if not (is_count or self.steps in (None, "all")):
            raise InputError("steps must be a whole number, 0 or more, or 'all'")
        if self.tell not in get_args(Tell):
            raise InputError(f"tell must be {listed(get_args(Tell), word='or')}")
        if not isinstance(self.technique, str | None):
            raise InputError("technique must be a name, such as 'X-wing'")

    def technique_for(self, kind: str) -> str | None:
        """As the steps of this kind of puzzle spell it. Case, spaces and hyphens do not matter."""
        if self.technique is None:
            return None
        names = {_plain(name): name for name in _technique_names(kind)}
        asked = _plain(_OTHER_NAMES.get(_plain(self.technique), self.technique))
        if asked in names:
            return names[asked]
        near = [names[one] for one in get_close_matches(asked, names)]
        advice = f"try {listed(near or list(names.values()), _MOST_SUGGESTED, 'or')}"
        raise InputError(f"a {kind} has no technique {self.technique[:40]!r}; {advice}")


def _technique_names(kind: str) -> list[str]:
    if kind == "nonogram":
        from drsolve.hints.nonogram.moves import TECHNIQUE_NAMES

        return TECHNIQUE_NAMES
    from drsolve.hints.sudoku.moves import technique_names

    return technique_names()


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())
