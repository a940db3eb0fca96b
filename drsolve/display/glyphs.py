"""The characters of a terminal's lines, and the colour of what is marked."""

from typing import NamedTuple

MARK = "#e5484d"
UP, DOWN, LEFT, RIGHT = 1, 2, 4, 8  # the arms of a junction


class Glyphs(NamedTuple):
    junctions: str  # by the sum of the arms
    level_dots: str
    upright_dots: str

    @property
    def level(self) -> str:
        return self.junctions[LEFT | RIGHT]

    @property
    def upright(self) -> str:
        return self.junctions[UP | DOWN]


UNICODE = Glyphs(" ╵╷│╴╯╮┤╶╰╭├─┴┬┼", "·", "┊")
ASCII = Glyphs(" |||-+++-+++-+++", ".", ":")
