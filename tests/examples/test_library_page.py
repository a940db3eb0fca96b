"""The library's page of the manual is complete; it and the examples show only what is public."""

import ast
import re

import drsolve
from tests.support import ROOT

EXAMPLES = sorted((ROOT / "examples").glob("[!_]*.py"))
PAGE = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
SNIPPETS = "".join(re.findall(r"```python\n(.*?)```", PAGE, flags=re.DOTALL))


def test_the_docs_and_the_examples_import_only_public_names():
    code = SNIPPETS + "".join(path.read_text(encoding="utf-8") for path in EXAMPLES)
    imported = {
        f"{node.module}.{alias.name}" if isinstance(node, ast.ImportFrom) else alias.name
        for node in ast.walk(ast.parse(code))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }
    ours = {name for name in imported if name.startswith("drsolve.")}
    assert ours
    assert ours <= {f"drsolve.{name}" for name in drsolve.__all__}


def test_the_docs_list_every_set_and_method():
    for name in {*drsolve.sets.__all__, *drsolve.methods.__all__} - {"Set"}:
        assert f"`{name}(" in PAGE
