"""Inputs in the shapes that users reported, each with its right outcome."""

import json

import pytest

from tests.formats.helpers import entries, lengths, notes, results
from tests.support import run


@pytest.mark.parametrize(("path", "entry"), entries("samples/reported") + entries("samples/wild"))
def test_reported_input(path, entry):
    command, *options = entry["command"].split()
    if "clues" in entry and command == "nonogram":
        check_clues(path.read_bytes(), entry)
        return
    done = run(command, *options, path)
    assert "Traceback" not in done.stderr
    assert {"says", "line", "not_silently", "clues"} & set(entry)
    if "says" in entry:
        assert entry["says"] and entry["says"] in done.stderr
    if "line" in entry:
        assert (done.stdout.strip(), done.stderr) == (entry["line"], "")
    if "not_silently" in entry:
        assert done.stdout.strip() != entry["not_silently"] or done.stderr
    if "clues" in entry:
        made = {side: json.loads(done.stdout)[side] for side in ("rows", "columns")}
        assert made == entry["clues"] or (entry.get("or_a_note") and ": note: " in done.stderr)


def check_clues(data, entry):
    (puzzle,) = results("nonogram", data)
    meant = entry["clues"]["rows"], entry["clues"]["columns"]
    if entry.get("or_transposed_with_a_note") and lengths(puzzle) == meant[::-1]:
        assert "--transpose" in notes("nonogram", data)[0]
    else:
        assert lengths(puzzle) == meant
