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
from drsolve.hints.move import cells_at
from drsolve.hints.played import Played
from drsolve.hints.request import Request
from drsolve.hints.step import step_of
from drsolve.hints.views import played_drawing, views
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import Nonogram
from drsolve.wording import sentence

_SUDOKU_MOVES = "r1c2=5 enters a value, r1c2-57 erases candidates, and r1c2=. clears the cell."
_NONOGRAM_MOVES = "r1c2={0} fills a cell, r1c2-6={0} a stretch; =x is white, and =? clears."
_GOING_ON = " ", keyboard.ENTER, "?", "h", "n"
_LONGEST_MOVE = 80
_FEWEST_BOARD_LINES = 7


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
        """A stray key must not give a step away."""
        actions = {"m": self.game.make_step, "u": self.game.undo}
        actions |= dict.fromkeys(_GOING_ON, self.game.go_on)
        if key.lower() not in actions:
            raise InputError("that key does nothing here; a move begins with r")
        actions[key.lower()]()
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
        board, below = self._board()
        below += remark_of(game.hint, console)
        if game.told:
            step = step_of(game.told)
            below += [heading_of(step), *words_of(step, console)]
        below += (Text(line, "red") for line in wrapped(complaint, console))
        if not game.is_over:
            for words in self._help():
                below += (Text(line, "dim") for line in wrapped(words, console))
            board = self._fitted(board, console.height - len(below) - 2)
        console.clear()
        write_lines([Text(name_of(game.hint), "bold"), *board, *below], console)
        if not game.is_over:
            print("> ", end="", flush=True)

    def _board(self) -> tuple[list[Text], list[Text]]:
        """Its own lines, and those that belong below it."""
        console = self.console
        course, told = self.game.course, self.game.told
        view = next(views(self.game.hint))._replace(move=told) if told else None
        if isinstance(course.puzzle, Nonogram):
            focus = told.focus if told else []
            sheet = whole_sheet(course.puzzle, course.played.entries, course.wrong, focus, console)
            return sheet, before_and_after(view, course.puzzle, console) if view else []
        if view:
            return render(view.drawing(), console), key_to(view, console)
        return render(played_drawing(course, with_candidates=True), console), []

    def _fitted(self, board: list[Text], room: int) -> list[Text]:
        """In a low terminal, the lines round the rows that matter now."""
        room = max(room, _FEWEST_BOARD_LINES)
        if len(board) <= room:
            return board
        course, told = self.game.course, self.game.told
        cells = cells_at(told.changed or told.focus, course.wrong.shape) if told else course.wrong
        rows = cells.nonzero()[0]
        row = rows.mean() + 0.5 if rows.size else 0
        lines_a_row = 1 if isinstance(course.puzzle, Nonogram) else len(board) / len(cells)
        first = min(max(round(row * lines_a_row - room / 2), 0), len(board) - room + 1)
        warning = Text("The terminal is too low for the whole board.", "yellow")
        return [*board[first : first + room - 1], warning]

    def _help(self) -> list[str]:
        game, puzzle = self.game, self.game.course.puzzle
        if game.hint.mistakes:
            hints = "Space clears what is wrong"
        elif not game.course.moves:
            hints = "There is no step to give"
        elif game.told and game.told.changed:
            hints = "Space makes this step"
        else:
            hints = f"Space {'tells more' if game.told else 'gives a hint'}, m makes the next step"
        is_nonogram = isinstance(puzzle, Nonogram)
        moves = _NONOGRAM_MOVES.format(puzzle.symbol(1)) if is_nonogram else _SUDOKU_MOVES
        return [f"{hints}; u undoes, and q quits.", moves]
