"""`drsolve hint --interactive`: the screen, and what each key does."""

from dataclasses import replace

from rich.console import Console
from rich.text import Text

from drsolve.display import keyboard
from drsolve.display.escaping import name_of, printable
from drsolve.display.hints import heading_of, key_to, remark_of, words_of, wrapped
from drsolve.display.sheets import before_and_after, whole_sheet
from drsolve.display.terminal import console_for, render, write_lines
from drsolve.errors import InputError
from drsolve.hints.game import Game
from drsolve.hints.hint import Hint, hint_for
from drsolve.hints.played import Played
from drsolve.hints.request import Request
from drsolve.hints.step import step_of
from drsolve.hints.views import played_drawing, views
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import Nonogram
from drsolve.wording import sentence

_SUDOKU_MOVES = "r1c2=5 enters a value, r1c2-57 erases candidates, and r1c2=. clears the cell."
_NONOGRAM_MOVES = "r1c2={0} fills a cell, r1c2-6={0} a stretch; =x is white, and =? clears."
_LONGEST_MOVE = 80


def play(puzzle: Puzzle, played: Played | None, request: Request) -> Hint:
    """Returns the hint for the grid as the person left it, with no steps."""
    console = console_for()
    with keyboard.keys() as keys:
        game = Game(puzzle, played, request)
        screen = _Screen(game, console)
        try:
            screen.draw()
            while not game.is_over and screen.press(next(keys, keyboard.END_OF_INPUT)):
                pass
        finally:  # even Ctrl-C loses no work
            if not game.is_over:
                print(f"\nTo go on from here: --played '{printable(game.position)}'", flush=True)
    return hint_for(puzzle, game.course.played, replace(request, steps=0))


class _Screen:
    def __init__(self, game: Game, console: Console) -> None:
        self.game, self.console = game, console
        self.typed = ""  # a move that is not yet entered

    def press(self, key: str) -> bool:
        """Returns whether to go on."""
        if key == keyboard.END_OF_INPUT or (key in "qQ" and not self.typed):
            return False
        try:
            if self.typed or key in "rR":
                self._type(key)
            else:
                self._command(key)
        except InputError as error:
            self.draw(sentence(str(error)))
        return True

    def _command(self, key: str) -> None:
        actions = {"m": self.game.make_step, "u": self.game.undo}
        if len(key) == 1:
            actions.get(key.lower(), self.game.go_on)()
            self.draw()

    def _type(self, key: str) -> None:
        if key == keyboard.ENTER:
            move, self.typed = self.typed, ""
            self.game.play(move)
            self.draw()
            return
        if key == keyboard.BACKSPACE:
            self.typed = self.typed[:-1]
        elif key == keyboard.ESCAPE:
            self.typed = ""
        elif key.isprintable():
            self.typed = (self.typed + key)[:_LONGEST_MOVE]
        print(f"\r> {self.typed} \b", end="", flush=True)

    def draw(self, complaint: str = "") -> None:
        console, game = self.console, self.game
        lines = [Text(name_of(game.hint), "bold"), *self._board(), *remark_of(game.hint, console)]
        if game.told:
            step = step_of(game.told)
            lines += [heading_of(step), *words_of(step, console)]
        lines += (Text(line, "red") for line in wrapped(complaint, console))
        if not game.is_over:
            lines += (
                Text(line, "dim") for words in self._help() for line in wrapped(words, console)
            )
        console.clear()
        write_lines(lines, console)
        if not game.is_over:
            print("> ", end="", flush=True)

    def _board(self) -> list[Text]:
        console = self.console
        course = self.game.course
        told = self.game.told
        view = next(views(self.game.hint))._replace(move=told) if told else None
        if isinstance(course.puzzle, Nonogram):
            focus = told.focus if told else []
            sheet = whole_sheet(course.puzzle, course.played.entries, course.wrong, focus, console)
            return sheet + (before_and_after(view, course.puzzle, console) if view else [])
        if view:
            return render(view.drawing(), console) + key_to(view, console)
        return render(played_drawing(course, with_candidates=True), console)

    def _help(self) -> list[str]:
        game, puzzle = self.game, self.game.course.puzzle
        if game.hint.mistakes:
            space = "Space clears what is wrong"
        elif game.told and game.told.changed:
            space = "Space makes this step"
        else:
            space = f"Space {'tells more' if game.told else 'gives a hint'}, m makes the next step"
        is_nonogram = isinstance(puzzle, Nonogram)
        moves = _NONOGRAM_MOVES.format(puzzle.symbol(1)) if is_nonogram else _SUDOKU_MOVES
        return [f"{space}, u undoes, and q quits.", moves]
