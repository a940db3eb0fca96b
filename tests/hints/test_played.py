"""Pencil marks, `position`, and telling no more than is asked."""

import json
from dataclasses import replace

import numpy as np
import pytest

import drsolve
from drsolve.figures.pictures import save_board
from drsolve.hints.game import Game
from drsolve.hints.request import Request
from drsolve.puzzles.drawing import Note
from tests.support import ESCARGOT, NASTY, PUZZLES, SMALL, random_nonogram

OPEN = "123456789"


def read(text, kind="sudoku", **options):
    return next(drsolve.read(text, kind, **options))


def candidates(**changed):
    cells = [OPEN if given == "." else given for given in ESCARGOT]
    for name, own in changed.items():
        cells[9 * int(name[1]) + int(name[3]) - 10] = own
    return cells


def as_grid(cells):
    return "\n".join(" | ".join(cells[first : first + 9]) for first in range(0, 81, 9))


def as_pencilmarks(cells):
    return "".join(digit if digit in own else "." for own in cells for digit in OPEN)


def as_brackets(cells):
    return "".join(own if len(own) == 1 else f"[{own}]" for own in cells)


@pytest.mark.parametrize("written", [as_grid, " ".join, as_pencilmarks, as_brackets])
def test_pencil_marks_are_taken_and_checked(written):
    puzzle = read(ESCARGOT)
    right = drsolve.hint(puzzle, played=written(candidates(r1c2="6", r1c3="28")), steps=0)
    assert (right.mistakes, right.message) == ([], None)
    assert right.position == "16[28]" + ESCARGOT[3:]
    assert str(right) == "There are no mistakes."
    wrong = drsolve.hint(puzzle, played=written(candidates(r1c2="5", r1c3="48")), steps=0)
    assert wrong.mistakes == ["r1c2", "r1c3"] and wrong.position == ESCARGOT
    assert wrong.message == "r1c2 is wrong; the right value is erased from the pencil marks of r1c3"


def test_a_lone_candidate_is_not_yet_placed():
    played = "1[6]" + ESCARGOT[2:]
    (step,) = drsolve.hint(read(ESCARGOT), played=played, technique="naked single").steps
    assert step.place == [("r1c2", 6)]
    assert drsolve.hint(read(ESCARGOT), played=played, steps=0).position == played


def test_in_a_record_of_hodoku_placed_digits_are_played():
    record = f":0000:x:1+6{ESCARGOT[2:]}:413 513::"
    expected = "16[28]" + ESCARGOT[3:]
    assert drsolve.hint(read(record), steps=0).position == expected
    assert drsolve.hint(read(ESCARGOT), played=record, steps=0).position == expected
    assert drsolve.hint(read(record.replace("+6", "+5")), steps=0).mistakes == ["r1c2"]
    assert drsolve.solve(read(record.replace("+6", "+5"))).status == "solved"


def test_with_several_solutions_marks_are_wrong_only_if_none_fits_them():
    puzzle = read("123434122.4.4.2.")
    for marks, mistakes in ("[1]", []), ("[3]", []), ("[24]", ["r3c2"]), ("[]", ["r3c2"]):
        hint = drsolve.hint(puzzle, played=f"123434122{marks}4.4.2.", steps="all")
        assert hint.mistakes == mistakes
        assert mistakes or hint.position[9] == marks[1]
    assert "cannot all be right" in drsolve.hint(puzzle, played="123434122[1]4[1]4.2.").message


@pytest.mark.parametrize(
    "puzzle",
    [
        read(NASTY),
        read(NASTY, transpose=True),
        read(PUZZLES / "killer.jsonl"),
        read(PUZZLES / "sudoku16.txt"),
        read(json.dumps({"grid": [[12] + [0] * 11] + [[0] * 12] * 11})),
        random_nonogram(3, 6, 6, 1),
        random_nonogram(5, 6, 6, 3),
    ],
)
def test_a_position_goes_on_from_the_steps_that_were_made(puzzle):
    position, made = None, set()
    for _ in range(14 if puzzle.shape[0] < 10 else 3):
        hint = drsolve.hint(puzzle, played=position, steps=1)
        assert not hint.mistakes and "\n" not in hint.position
        changes = {("+", *one) for step in hint.steps for one in step.place}
        changes |= {("-", *one) for step in hint.steps for one in step.remove}
        assert changes.isdisjoint(made) and (changes or "complete" in hint.message)
        made |= changes
        position = hint.position
        assert drsolve.hint(puzzle, played=position, steps=0).position == position


def test_it_tells_no_more_than_is_asked():
    where, how, everything = (
        drsolve.hint(read(ESCARGOT), tell=one) for one in ("where", "how", "all")
    )
    assert str(where) == "Where to look: Look at box 7."
    assert str(how) == "Hidden single: Look at box 7."
    for hint in where, how:
        (step,) = hint.steps
        assert (step.place, step.because, hint.position) == ([], [], ESCARGOT)
    assert (where.steps[0].rating, how.steps[0].rating) == (None, 1.2)
    assert everything.position == ESCARGOT[:65] + "1" + ESCARGOT[66:]


def test_a_technique_is_looked_for_in_the_position_as_it_stands():
    hint = drsolve.hint(read(SMALL), technique="Naked Single", steps="all")
    solution, grid = drsolve.solve(read(SMALL)).solution, read(SMALL).written
    boxes = [grid[row : row + 2, column : column + 2] for row in (0, 2) for column in (0, 2)]
    expected = [
        [(f"r{r + 1}c{c + 1}", solution[r, c])]
        for r in range(4)
        for c in range(4)
        if grid[r, c] < 0 and len({*grid[r], *grid[:, c], *boxes[r // 2 * 2 + c // 2].flat}) == 4
    ]
    assert sorted(step.place for step in hint.steps) == expected and len(expected) < 8
    assert drsolve.hint(read(SMALL), technique="xwing").message == "this position has no X-wing"


@pytest.mark.parametrize(
    "options, cause",
    [
        ({"technique": "skyscrapper"}, "try skyscraper"),
        ({"technique": "overlap"}, "a Sudoku has no technique"),
        ({"technique": 3}, "must be a name"),
        ({"tell": "more"}, "where, how or all"),
        ({"played": "[19]" + SMALL[1:]}, r"'\[19\]' at r1c1"),
        ({"played": "1[23" + SMALL[2:]}, "18 cells"),
        ({"interactive": True}, "needs a terminal"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(drsolve.InputError, match=cause):
        drsolve.hint(read(SMALL), **options)


def test_a_game_tells_more_and_then_makes_the_step():
    game, told = Game(read(ESCARGOT), None, Request()), []
    for _ in range(4):
        told.append(game.told and (game.told.technique, len(game.told.placed)))
        game.go_on()
    assert told == [None, (None, 0), ("hidden single", 0), ("hidden single", 1)]
    assert game.position == ESCARGOT[:65] + "1" + ESCARGOT[66:]
    game.undo()
    assert game.position == ESCARGOT


def test_a_game_takes_moves():
    game = Game(read(ESCARGOT), None, Request())
    game.play("r1c2=6")
    game.play("R1C3 - 45")
    assert game.position == "16[28]" + ESCARGOT[3:] and not game.hint.mistakes
    game.play("r1c4=2")
    assert game.hint.mistakes == ["r1c4"]
    game.go_on()
    game.play("r1c2=.")
    assert game.position.startswith("1.[268]..7")
    for move in "r1c1=2", "r0c1=2", "r1c2=x", "r1c2-.", "r1":
        with pytest.raises(drsolve.InputError):
            game.play(move)


def test_a_nonogram_is_played_to_its_end():
    game = Game(
        read('{"rows": [[3], [1]], "columns": [[2], [1], [1]]}', "nonogram"), None, Request()
    )
    for move in "r1c1-3=#", "r2c1=#":
        game.play(move)
    assert game.position == "###/#??" and not game.is_over
    game.play("r2c2-3=x")
    assert game.is_over


def test_a_picture_gives_its_digits_and_pencil_marks(tmp_path):
    played, picture = "16[28]" + ESCARGOT[3:], tmp_path / "mine.png"
    marked = read("16" + ESCARGOT[2:])
    drawing = marked.draw_open(marked.written, np.zeros((9, 9), bool))
    save_board(replace(drawing, notes={(0, 2): [Note(2, "2"), Note(8, "8")]}), picture)
    assert drsolve.hint(read(ESCARGOT), played=picture, steps=0).position == played
    with pytest.raises(drsolve.InputError, match="grid of 9x9, unlike"):
        drsolve.hint(read(SMALL), played=picture)


def test_pencil_marks_may_have_a_comment_or_signs():
    expected = "1[6][28]" + ESCARGOT[3:]
    assert drsolve.hint(read(ESCARGOT), played=f"# mine\n{expected}", steps=0).position == expected
    signed = as_grid(candidates(r1c2="6", r1c3="28*"))
    assert drsolve.hint(read(ESCARGOT), played=signed, steps=0).position == "16[28]" + ESCARGOT[3:]


def test_to_tell_where_points_at_one_step():
    puzzle = read(PUZZLES / "stuck.txt")
    assert [len(drsolve.hint(puzzle, tell=tell).steps) for tell in ("how", "all")] == [1, 2]


def test_a_reveal_that_is_asked_for_makes_no_excuse():
    (step,) = drsolve.hint(read(SMALL), technique="reveal").steps
    assert step.text.startswith("Revealed from the solution")
