"""A fault is named, and costs no other puzzle."""

import json

import pytest

from drsolve.cli import inputs
from tests.support import SMALL, records, run

SIX = "1....64.6.2..3.5..5.4.3..1.6..6..3.2"


@pytest.mark.parametrize("line", [SMALL, SIX])
@pytest.mark.parametrize("place", [0, 1, 2, 19])
@pytest.mark.parametrize("change", [-1, 1])
def test_a_damaged_small_puzzle_keeps_its_place(line, place, change):
    lines = [line] * 20
    lines[place] = (line + ".")[: len(line) + change]
    found = records("sudoku", stdin="\n".join(lines))
    assert [one["status"] == "invalid" for one in found] == [n == place for n in range(20)]
    assert found[place]["message"].endswith(f"{len(line) + change} cells, expected {len(line)}")


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("sudoku", SMALL[:-1], "15 cells, expected 16"),
        ("sudoku", json.dumps({"grid": "." * 250}), "250 cells, expected 256"),
        ("sudoku", "https://puzz.link/p?kakuro/4/4/1h4g4g2g1g34g2g", "is to a 4x4 kakuro"),
        ("sudoku", '{"size": 4, "thermos": [["r1c1", "r1c2"]]}', 'stand for "thermometers"'),
        ("sudoku", '{"size": 4, "antiknigt": true}', 'stand for "anti_knight"'),
        ("nonogram", "width 1\nheight 1\nrows\n1", "no `columns` section"),
    ],
)
def test_the_cause_is_named(kind, text, cause):
    done = run(kind, stdin=text)
    assert done.returncode == 2 and cause in done.stderr


def test_faulty_json_as_an_argument_is_not_taken_for_a_files_name():
    assert run("sudoku", '{"grid": "123"}').stderr.startswith("<argument>:1: ")


def test_an_unknown_number_in_a_rule_is_reported_though_the_puzzle_is_sound():
    puzzle = {"grid": SMALL, "cages": [{"cells": ["r1c1", "r1c2"], "summ": 7}]}
    assert "did not use 'summ'" in run("sudoku", json.dumps(puzzle)).stderr


def test_allowed_values_need_no_grid():
    (record,) = records("sudoku", json.dumps({"size": 4, "allowed_values": [[3]] + [None] * 15}))
    assert record["solution"][0][0] == 3


def test_an_input_too_large_for_memory(monkeypatch):
    monkeypatch.setattr(inputs, "chunks_of", lambda _: [bytes(1 << 58)])
    done = run("sudoku", stdin=SMALL)
    assert (done.returncode, done.stderr) == (2, "-: there is not enough memory to read it\n")


@pytest.mark.parametrize(("title", "titles"), [('"A\n\nB"', ["A  B", "C"]), ('"A', ["A", "C"])])
def test_a_quoted_field_may_span_lines_but_swallows_no_record(title, titles):
    rows = [f"{SMALL},{title}", f"{SMALL},C"]
    found = records("sudoku", stdin="\n".join(["puzzle,title", *rows]))
    assert [(one["title"], one["status"]) for one in found] == [(t, "solved") for t in titles]
