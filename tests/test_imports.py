"""Imports run one way. Those inside functions and those only for annotations count too."""

import ast
from graphlib import TopologicalSorter

from tests.support import ROOT

# From the bottom up. Each may import from the lines above it, but not from its own line.
LAYERS = """
    bitsets errors files flags wording kernels
    sets images
    methods vision
    feasibility models
    puzzles
    techniques
    formats solver
    hints making figures
    display
    api
    __init__
    cli
    __main__
"""
HEIGHT = {name: n for n, line in enumerate(LAYERS.splitlines()) for name in line.split()}


def dotted(parts):
    return ".".join(part for part in parts[1:] if part != "__init__") or "__init__"


MODULES = {
    dotted(path.relative_to(ROOT).with_suffix("").parts): path
    for path in ROOT.glob("drsolve/**/*.py")
}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"a relative import in {path}"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            continue
        for parts in (name.split(".") for name in names):
            if parts[0] == "drsolve":
                yield dotted(parts if dotted(parts) in MODULES else parts[:-1])


IMPORTS = {module: set(imported_by(path)) for module, path in MODULES.items()}


def test_there_is_no_circle():
    assert set(TopologicalSorter(IMPORTS).static_order()) == set(MODULES)  # a circle raises


def test_no_import_runs_upwards_or_sideways():
    crossings = [
        (module, other, HEIGHT[own] - HEIGHT[theirs])
        for module, others in IMPORTS.items()
        for other in others
        if (own := module.split(".")[0]) != (theirs := other.split(".")[0])
    ]
    assert crossings
    assert [(module, other) for module, other, drop in crossings if drop <= 0] == []
