"""The manual's examples run and give what they show, and its links lead somewhere."""

import os
import re
import runpy
import shutil
import subprocess
import sys

import pytest

import drsolve
from tests.support import ROOT

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md")), ROOT / "puzzles/README.md"]
# The shell's functions stand for commands that would install something, or take very long.
PRELUDE = f"""set -o pipefail
drsolve() {{ "{sys.executable}" -m drsolve "$@"; }}
pytest() {{ "{sys.executable}" -m pytest "$@"; }}
make() {{ command make --dry-run --directory "{ROOT}" "$@"; }}
pipx() {{ [ "$*" = "install ." ]; }}
parallel() {{ "${{@:5}}"; }}
"""


def blocks(page, *languages):
    return re.findall(rf"```(?:{'|'.join(languages)})\n(.*?)```", page.read_text(), re.S)


def pages_with(*languages):
    pages = [page for page in PAGES if blocks(page, *languages)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pages_with("python")
def test_python_gives_what_it_says(page, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    code = "\n".join(blocks(page, "python"))
    printed = re.findall(r"print\(.*\)  # (.*)", code)
    assert printed or "assert" in code
    exec(code, {"__name__": __name__})
    assert capsys.readouterr().out.splitlines() == printed


@pages_with("python")
def test_python_takes_only_public_names(page):
    code = "\n".join(blocks(page, "python"))
    names = re.findall(r"\bdrsolve\.(\w+)", code)
    for imported in re.findall(r"from drsolve import (.*)", code):
        names += imported.split(", ")
    assert names
    assert set(names) <= set(drsolve.__all__)


def follow_the_guide(page, folder):
    """A block's first line names a file, to which it is added or, if a diff, applied."""
    for block in blocks(page, "py", "diff"):
        name, _, code = block.partition("\n")
        path = folder / name.removeprefix("# ")
        text = path.read_text() if path.exists() else ""
        if code[0] in " +-":
            old, new = (
                "".join(line[1:] for line in code.splitlines(True) if line[0] != sign)
                for sign in "+-"
            )
            assert text.count(old) == 1, f"a diff in {page.name} no longer applies to {name}"
            path.write_text(text.replace(old, new))
        else:
            path.write_text(f"{text}\n\n{code}")


def commands(page):
    """Each with a pattern for its output, or None. In an output, ... stands for anything."""
    for block in blocks(page, "sh"):
        yield from ((line, None) for line in block.replace("|\n", "|").splitlines())
    for block in blocks(page, "console"):
        for command, output in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            parts = re.split(r"^\.\.\.\n?", output, flags=re.M)
            yield command, "(?s:.*)".join(map(re.escape, parts))


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pages_with("sh", "console")
def test_commands_give_what_they_show(page, tmp_path):
    copied = ["puzzles", "docs"] + ["drsolve", "tests"] * bool(blocks(page, "py"))
    for name in copied:
        shutil.copytree(ROOT / name, tmp_path / name)
    follow_the_guide(page, tmp_path)
    for command, expected in commands(page):
        done = subprocess.run(
            ["bash", "-c", f"{PRELUDE}exec 2>&1\n{command}"],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(ROOT), "COLUMNS": "100"},
            capture_output=True,
            encoding="utf-8",
        )
        output = re.sub(r"Compiling for this machine.*\n| +(?=\n)", "", done.stdout)
        assert done.returncode == 2 * output.endswith("invalid\n"), (command, output)
        assert expected is None or re.fullmatch(expected, output), (command, output)


def test_json_is_a_puzzle_with_a_solution():
    examples = [block for page in PAGES for block in blocks(page, "json")]
    assert {drsolve.solve_sudoku(example).status for example in examples} == {"solved"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_packages_description_has_no_relative_link():
    description = runpy.run_path(str(ROOT / "setup.py"))["description"]
    readme = "![a](b.png) [c](docs/d.md#e) [f](https://g)"
    assert description(readme, "/a/folder") == " c (`docs/d.md#e`) [f](https://g)"
    home = "https://github.com/owner/drsolve"
    for origin in "git@github.com:owner/drsolve.git", "https://secret@github.com/owner/drsolve":
        assert description(readme, origin) == (
            f"![a]({home}/raw/HEAD/b.png) [c]({home}/blob/HEAD/docs/d.md#e) [f](https://g)"
        )
