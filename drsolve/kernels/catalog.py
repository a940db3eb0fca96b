"""Every kernel in each of its forms, so that it can be compiled before it is called."""

from collections.abc import Iterator
from typing import Any, NamedTuple, get_args

from drsolve.kernels.groups import layout as groups
from drsolve.kernels.layout import Bytes, Call, Copies, Descent, Longs, Masks, Orders
from drsolve.kernels.lines import layout as lines
from drsolve.kernels.rules import layout as rules
from drsolve.kernels.slices import layout as slices
from drsolve.kernels.steps import layout as steps
from drsolve.kernels.units import layout as units


class Form(NamedTuple):
    name: str  # of a function in this package
    signature: str  # the type of each machine word of its arguments


def _form(name: str, *arguments: Any, kind: str = "") -> Form:
    def words(annotation: Any) -> Iterator[str]:
        if annotation is int:
            yield "int"
        elif isinstance(annotation, type):
            for field in annotation.__annotations__.values():
                yield from words(field)
        else:
            _, usual, *others = get_args(annotation)
            yield dict(*others).get(kind, usual)

    return Form(name, " ".join(word for argument in arguments for word in words(argument)))


_ON_GROUPS = "groups.iteration.advance", groups.Groups, groups.GroupStarts, int, int
_ON_RULES = "rules.iteration.advance", rules.Ruled, groups.GroupStarts, int, int
_LINE_LOGIC = "lines.logic.propagate", lines.Clues, lines.LineState, int
_SLICES = slices.Network, slices.Nodes, slices.Guessing, slices.Stack
_WITH_GRAPHS = steps.Links, steps.Graphs
_EACH = groups.Batch, Call, Longs

# A command that needs one kernel of a family is likely to need the others, in about this order.
FAMILIES = [
    [
        _form(*_ON_GROUPS),
        _form("groups.logic.presolve", groups.Groups, groups.Deduction, Bytes, int, groups.Groups),
        _form("units.search.advance", units.Units, units.Nodes, units.Stack, units.Puzzles, int),
        _form("groups.batch.solve_each", *_EACH, groups.Points, Bytes, int, int, Masks, Longs),
        _form("groups.search.advance", groups.Groups, groups.Search, int, int, Bytes),
    ],
    [
        _form("lines.iteration.advance", lines.Lines, lines.LineWork, lines.LineStarts, int, int),
        _form(*_LINE_LOGIC),
        _form(*_LINE_LOGIC, kind="probing"),
    ],
    [
        _form("slices.search.advance", *_SLICES, int, int, int, Longs),
        _form(*_ON_RULES),
    ],
    [
        _form("steps.patterns.take", steps.Links, steps.Patterns, steps.Found, int, int, int),
        _form("steps.chains.shortest", *_WITH_GRAPHS, steps.Style, steps.Trail, steps.Found),
        _form("steps.loops.find", steps.Links, steps.Loops),
    ],
    [_form("least_form.find", int, Bytes, Orders, Descent)],
    [_form(*_ON_GROUPS, kind="floats")],
    [_form(*_ON_RULES, kind="floats")],
    [_form("paper.advance_groups", groups.Groups, Copies, int, int)],
    [_form("paper.advance_lines", lines.Lines, lines.LineWork, Copies, int, int, kind="paper")],
    [_form("rules.paper.advance", rules.Ruled, Copies, int, int, kind="paper")],
]
FORMS = [form for family in FAMILIES for form in family]
