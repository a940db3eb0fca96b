"""Records and exit statuses."""

import csv
import io
import json
import shutil
import subprocess

import pytest

from tests.support import (
    ESCARGOT,
    HARD,
    IMPOSSIBLE,
    NASTY,
    PROGRAM,
    PUZZLES,
    records,
    run,
    without,
)

FIELDS = [
    *("source", "index", "replication", "title", "status", "solution", "found_by", "method"),
    *("seed", "iterations", "total_iterations", "starts", "seconds", "solutions", "exhaustive"),
    *("message", "second_solution"),
]
ANSWER = "743829156518647932962351748624598371879134265351276489496715823287963514135482697"
CLASH = "11" + "." * 79
TWO_WAYS = '{"rows": [[1], [1]], "columns": [[1], [1]]}'


def test_a_faulty_line_keeps_its_place():
    process = run("sudoku", stdin=f"{NASTY}\n{NASTY[1:]}\n{CLASH}\n{NASTY}\n")
    assert process.stdout.split() == [ANSWER, "invalid", "infeasible", ANSWER]
    assert "-:2: 80 cells, expected 81" in process.stderr
    assert "r1c1 and r1c2" in process.stderr
    assert process.returncode == 2


@pytest.mark.parametrize(
    ("arguments", "output", "status"),
    [
        (["sudoku", NASTY], ANSWER, 0),
        (["sudoku", NASTY, "--unique"], f"{ANSWER} 1", 0),
        (["sudoku", CLASH, "--count", 5], "infeasible 0", 1),
        (["sudoku", IMPOSSIBLE, "--method", "dr", "--restarts", 0], "unsolved", 1),
        (["nonogram", '{"rows": [[3], [1, 1], []], "columns": [[2], [1], [2]]}'], "###/#.#/...", 0),
        (["nonogram", TWO_WAYS, "--unique"], " 2", 1),
        (["nonogram", TWO_WAYS, "--count", 9], " 2", 0),
        (["nonogram", PUZZLES / "sailboat.json"], "/444444444444444", 0),
        (["queens", 1], "1", 0),
        (["queens", 3], "infeasible", 1),
        (["tetravex", PUZZLES / "tetravex.txt"], "/1,5,10,6", 0),
        (["color", "-k", 3, PUZZLES / "petersen.col", "--count", 999], " 120", 0),
        (["sat", "p cnf 2 2\n-1 0\n2 0", "--format", "competition"], "s SATISFIABLE\nv -1 2 0", 0),
        (["sat", "p cnf 1 2\n-1 0\n1 0", "--format", "competition"], "s UNSATISFIABLE", 1),
    ],
)
def test_line_and_status(arguments, output, status):
    process = run(*arguments)
    assert process.stdout.endswith(output + "\n")
    assert process.returncode == status


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["sudoku"], "empty"),
        (["sudoku", "missing.txt"], "missing.txt: no such file"),
        (["sudoku", NASTY[1:]], "80 cells"),
        (["sudoku", PUZZLES], "folder"),
        (["sudoku", PUZZLES / "pi.json"], "nonogram"),
        (["sudoku", "--timeout", "0"], "timeout"),
        (["sudoku", "--box", "three"], "HEIGHTxWIDTH"),
        (["sudoku", NASTY, "--image", "x.bmp"], ".png"),
        (["sudoku", NASTY, "--trace", "/no/folder/x.csv"], "cannot write"),
        (["queens", 501], "500"),
        (["clues", "-"], "empty"),
    ],
)
def test_unusable_input_gets_a_sentence(arguments, words):
    process = run(*arguments)
    assert (process.returncode, process.stdout) == (2, "")
    assert words in process.stderr
    assert "Traceback" not in process.stderr


def test_a_missing_file_loses_no_other_result():
    process = run("sudoku", "missing.txt", PUZZLES / "nasty.txt")
    assert (process.returncode, process.stdout) == (2, ANSWER + "\n")


def test_json_and_csv_hold_the_same_fields():
    arguments = "sudoku", "--repeat", 2, "--seed", 3, "--unique"
    stdin = f"{NASTY}\n{NASTY[1:]}\n"
    found = records(*arguments, stdin=stdin)
    rows = list(csv.DictReader(io.StringIO(run(*arguments, "--format", "csv", stdin=stdin).stdout)))
    assert list(found[0]) == list(rows[0]) == FIELDS
    assert [(r["index"], r["replication"]) for r in found] == [(1, 1), (1, 2), (2, 1), (2, 2)]
    assert found[0]["iterations"] != found[1]["iterations"]
    assert found[0]["solution"][1] == [5, 1, 8, 6, 4, 7, 9, 3, 2]
    assert (found[2]["status"], found[2]["solutions"], found[2]["seed"]) == ("invalid", None, 3)
    assert (rows[0]["source"], rows[0]["solution"], rows[0]["exhaustive"]) == ("-", ANSWER, "true")
    assert [int(row["iterations"]) for row in rows] == [r["iterations"] for r in found]


def test_results_depend_on_neither_threads_nor_order():
    lines = [*HARD, NASTY, CLASH, "1..4.4.2.1.34.2.", ESCARGOT]
    one, two, backwards = (
        without(records("sudoku", "--jobs", jobs, stdin="\n".join(order)), "seconds", "index")
        for jobs, order in ((1, lines), (2, lines), (2, lines[::-1]))
    )
    assert len(one) == len(lines)
    assert one == two == backwards[::-1]


@pytest.mark.skipif(not shutil.which("parallel"), reason="needs GNU parallel")
@pytest.mark.parametrize("where", [[], ["--sshlogin", "2/:"]])
def test_shards_give_the_output_of_one_run(where, tmp_path):
    library = "\n".join([*HARD, "." * 81, CLASH, NASTY]) + "\n"
    command = ["parallel", "--will-cite", "--pipe", "--keep-order", "-N", "5", *where, *PROGRAM]
    sharded = subprocess.run(
        [*command, "sudoku"], input=library, capture_output=True, text=True, cwd=tmp_path
    )
    assert sharded.stdout == run("sudoku", stdin=library).stdout


@pytest.mark.parametrize("output_format", ["pretty", "json", "csv"])
def test_a_title_stays_text(output_format):
    title = "=1+1 [bold]:smile:\x1b]0;x\x07\x9b2J\u202e"
    puzzle = json.dumps({"title": title, "rows": [[1]], "columns": [[1]]})
    output = run("nonogram", "--format", output_format, stdin=puzzle).stdout
    assert "=1+1 [bold]:smile:" in output
    assert not set(output) & set("\x1b\x07\x9b\u202e")
    assert ",=" not in output


def test_clues_describe_their_picture():
    clues = run("clues", "-", stdin="##.\n###\n...\n").stdout
    assert json.loads(clues)["columns"] == [[2], [2], [1]]
    assert run("nonogram", "--unique", stdin=clues).stdout == "##./###/... 1\n"


def test_all_solutions_in_every_format():
    loose = "1.3.3.1.2.4.4.2."  # two choices, each of two
    lines = run("sudoku", "--all", loose, "11" + "." * 14).stdout.splitlines()
    assert len(set(lines[:-1])) == 4
    assert (set(map(len, lines[:-1])), lines[-1]) == ({16}, "infeasible")
    (record,) = records("sudoku", "--all", loose)
    assert list(record)[-1] == "all_solutions"
    assert ["".join(str(c) for row in s for c in row) for s in record["all_solutions"]] == lines[:4]
    assert "all_solutions" not in records("sudoku", "--count", 9, loose)[0]
    assert run("sudoku", "--all", "--format", "csv", loose).stdout.endswith(
        " ".join(lines[:4]) + "\n"
    )
    assert run("sudoku", "--all", "--format", "pretty", loose).stdout.count("╭") == 4
    assert (
        run("sat", "--all", "--format", "competition", "p cnf 2 1\n1 2 0").stdout.count("v ") == 3
    )


def test_all_stops_at_its_limit_and_says_so():
    process = run("sudoku", "--all", "." * 81)
    assert (len(set(process.stdout.split())), process.returncode) == (1000, 0)
    assert "--count" in process.stderr
    assert len(run("queens", 8, "--all", "--count", 7).stdout.split()) == 7
