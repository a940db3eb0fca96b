"""Small SudokuPad drawings. Places are [row, column], counted from the top left corner."""

import json

from tests.formats.helpers import results

GREY, WHITE, BLACK = "#cccccc", "#ffffff", "#000000"
GREEN, PINK, BLUE, RED = "#67f067", "#f067f0", "#2ecbff", "#ff3333"
TOP = ["r1c1", "r1c2", "r1c3"]
TWO = TOP[:2]


def pad(rules, givens="." * 81, **marks):
    side = round(len(givens) ** 0.5)
    cells = [{} if given == "." else {"value": given} for given in givens]
    rows = [cells[at : at + side] for at in range(0, len(cells), side)]
    return json.dumps({"cellSize": 50, "cells": rows, "metadata": {"rules": rules}, **marks})


def read(rules, **marks):
    (sudoku,) = results("sudoku", pad(rules, **marks))
    return sudoku


def through(points, color, **more):
    return {"wayPoints": points, "color": color, "thickness": 10, **more}


def line(color, row=0, length=3):
    return through([[row + 0.5, 0.5], [row + 0.5, length - 0.5]], color)


def circle(centre, size, fill, **more):
    look = {"backgroundColor": fill, "borderColor": BLACK, "rounded": True}
    return {"center": centre, "width": size, "height": size, **look, **more}


def square(centre, size, fill, **more):
    return circle(centre, size, fill, rounded=False, **more)


def label(centre, text, **more):
    return {"center": centre, "width": 0.3, "height": 0.3, "text": text, **more}


def cage(row=0, value="", length=3):
    return {"cells": [[row, column] for column in range(length)], "value": value}
