"""What has been released keeps its name and its meaning. Add to these lists; never take away."""

import inspect
from dataclasses import fields
from operator import attrgetter

import click
import pytest

import drsolve
from drsolve.api.keywords import ReadOptions, SolveOptions
from drsolve.cli.main import main
from drsolve.solver.options import Options
from tests.support import IMPOSSIBLE, NASTY, records, run_process

SOLVING = """--method=auto,dr,dr-proj,cyclic,averaged,alternating --max-iter --restarts --timeout
--seed --repeat --jobs --no-presolve --no-sat --unique --count --all --format=pretty,line,json,csv
--stats --watch --plot --trace --image --frames"""
GENERATING = "-n --size --seed --jobs --format=pretty,line --image"
PRINTING = """--output --answers --paper --per-page --title --gutter --first-number --first-page
--answers-per-page"""
HINTING = """--played --steps --format=pretty,json --image --timeout --tell=where,how,all
--technique --interactive"""
COMMANDS = {
    "sudoku": f"""{SOLVING} --grade --rate --candidates --with-puzzle --needless
        --method=search --input-format=iss
        --model=binary,integer --box --diagonals --alphabet --transpose
        --windoku --disjoint --anti-knight --anti-king --non-consecutive --no-boxes
        --input-format=text,json,ksudoku,opensudoku,yaml,xml,toml,code,triples""",
    "nonogram": f"""{SOLVING} --grade --candidates --with-puzzle --transpose
        --input-format=json,non,webpbn,nin,mk,cwd,keen
        --input-format=olsak,tournament,tatham,rosetta,text,puzzlink,yaml,xml,toml,code""",
    "queens": SOLVING,
    "tetravex": f"{SOLVING} --input-format=text",
    "color": f"{SOLVING} -k --colors --input-format=col",
    "sat": f"{SOLVING} --format=competition --input-format=cnf",
    "compile": "",
    "convert sudoku": """--to=line,grid,json,fpuzzles,link,opensudoku,tatham --distinct --canonical
        --jobs""",
    "convert nonogram": "--to=json,non,xml,olsak,tatham,puzzlink --distinct --jobs",
    "print sudoku": PRINTING,
    "print nonogram": PRINTING,
    "hint sudoku": HINTING,
    "hint nonogram": HINTING,
    "clues": "--trim --colors --title --size --threshold --invert --repair=givens,pixels --image",
    "generate sudoku": f"""{GENERATING} --difficulty=simple,easy,intermediate,expert
        --symmetry=none,rotate180,rotate90,mirror,flip --givens --rating --killer --rules
        --diagonals --anti-knight""",
    "generate nonogram": f"{GENERATING} --density --difficulty=lines,probing,search",
}
FIELDS = """source index replication title status solution found_by method seed iterations
total_iterations starts seconds solutions exhaustive message second_solution"""
# A name after * is for keyword only.
FUNCTIONS = {
    "solve_sudoku": """grid * box diagonals alphabet input_format transpose windoku disjoint
        anti_knight anti_king non_consecutive no_boxes rules""",
    "Rule": "cells start step accept name *",
    "solve_nonogram": "rows columns * givens",
    "read": "source kind * colors",
    "solve": "puzzle *",
    "solve_all": "puzzles * repeat",
    "solve_groups": "variables exactly_one at_most_one at_least_one *",
    "generate_sudoku": "size * difficulty symmetry seed jobs givens rating killer rules",
    "generate_nonogram": "size * density difficulty seed jobs",
    "nonogram_from_picture": "picture * size threshold invert colors repair title trim",
    "compile_kernels": "progress *",
    "convert": "puzzles to * distinct canonical jobs",
    "hint": "puzzle * played steps image timeout tell technique interactive",
    "to_text": "puzzle *",
    "save_puzzles": """puzzles path * answers paper per_page title jobs timeout gutter first_number
        first_page answers_per_page""",
    "find_feasible": """sets x0 * shape dtype method relaxation tol is_solution max_iter
        restarts timeout seed callback""",
    "find_nearest": "sets x * tol max_iter timeout callback",
    "sets.AffineSubspace": "matrix rhs *",
    "sets.Along": "sets axis *",
    "sets.Ball": "center radius *",
    "sets.BoundedRank": "rank *",
    "sets.Box": "lower upper *",
    "sets.EntriesFrom": "values *",
    "sets.FiniteSet": "points *",
    "sets.FixedEntries": "mask values *",
    "sets.FourierMagnitudes": "magnitudes * real known",
    "sets.HalfLine": "point direction *",
    "sets.HalfSpace": "normal offset *",
    "sets.L1Ball": "radius *",
    "sets.Line": "point direction *",
    "sets.NonogramLine": "clue length *",
    "sets.OnGroups": "sets groups *",
    "sets.OneHot": "*",
    "sets.Permutations": "values *",
    "sets.Simplex": "total *",
    "sets.Sparse": "count nonnegative *",
    "sets.Sphere": "center radius *",
    "sets.Spheroid": "focus other_focus semi_major *",
    "methods.alternating": "sets x0 *",
    "methods.averaged": "sets x0 *",
    "methods.cyclic": "sets x0 *",
    "methods.douglas_rachford": "a b x0 relaxation *",
    "methods.dr_proj": "sets x0 *",
    "methods.product_space": "sets x0 relaxation *",
}
KEYWORDS = {
    SolveOptions: """method model max_iter restarts timeout seed jobs no_presolve no_sat unique
        count all grade rate candidates""",
    ReadOptions: """input_format transpose alphabet box diagonals windoku disjoint anti_knight
        anti_king non_consecutive no_boxes""",
}


@pytest.mark.parametrize("name", COMMANDS)
def test_commands(name):
    command = main
    for word in name.split():
        command = command.commands[word]
    options = {flag: option for option in command.params for flag in option.opts}
    for flag, _, values in (word.partition("=") for word in COMMANDS[name].split()):
        assert isinstance(options[flag], click.Option)
        assert not values or set(values.split(",")) <= set(options[flag].type.choices)


def test_records():
    assert list(records("sudoku", NASTY)[0]) == FIELDS.split()
    in_python = [field.name for field in fields(drsolve.Result)]
    on_request = ["all_solutions", "grade", "rating", "candidates", "needless"]
    assert in_python == [*FIELDS.split(), *on_request]


def test_exit_statuses():
    cases = (
        [NASTY],
        ["--unique", "." * 81],
        [IMPOSSIBLE[:-1] + "7"],
        ["--jobs", 0],
        ["no such file"],
    )
    assert [run_process("sudoku", *arguments).returncode for arguments in cases] == [0, 1, 1, 2, 2]


def test_nothing_is_public_by_accident():
    public = {
        *drsolve.__all__,
        *(f"{m}.{n}" for m in ("sets", "methods") for n in getattr(drsolve, m).__all__),
    }
    assert public == {*FUNCTIONS, "InputError", "Result", "sets", "methods", "sets.Set"}
    assert issubclass(drsolve.InputError, ValueError)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters(name):
    parameters = inspect.signature(attrgetter(name)(drsolve)).parameters
    positional, keywords = (part.split() for part in FUNCTIONS[name].split("*"))
    assert list(parameters)[: len(positional)] == positional
    assert set(keywords) <= set(parameters)


@pytest.mark.parametrize("options", KEYWORDS)
def test_keywords(options):
    assert set(KEYWORDS[options].split()) <= set(options.__annotations__)


def test_a_flag_and_its_keyword_have_one_name_and_default():
    given = main.commands["sudoku"].make_context("sudoku", []).params
    for name in SolveOptions.__annotations__:
        assert given[name] == getattr(Options(), name)
    assert set(ReadOptions.__annotations__) <= set(given)
