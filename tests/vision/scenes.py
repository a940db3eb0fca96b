"""Draw puzzles as programs and papers do, and photograph them.

The usual font is Pillow's own, which the networks were not trained on.
"""

from io import BytesIO

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from drsolve.puzzles.nonogram import nonogram_of

LIGHT = {"paper": "white", "ink": "black", "rule": "#999999"}
DARK = {"paper": "#1e1f24", "ink": "#e0e0e0", "rule": "#4a4c55"}
MARGIN = 40


def font_of(size, path=None):
    return ImageFont.truetype(path, size) if path else ImageFont.load_default(size)


def centre(row, column, cell=48):
    return MARGIN + (column + 0.5) * cell, MARGIN + (row + 0.5) * cell


def sudoku(line, box=(3, 3), cell=48, theme=LIGHT, tints=None, marks=None, border=True, font=None):
    """`tints` and `marks` give a colour, or pencil marks, by row and column."""
    order = box[0] * box[1]
    end = MARGIN + order * cell
    image = Image.new("RGB", (end + MARGIN,) * 2, theme["paper"])
    pen = ImageDraw.Draw(image)
    for (row, column), tint in (tints or {}).items():
        x, y = centre(row, column, cell)
        pen.rectangle([x - cell / 2, y - cell / 2, x + cell / 2, y + cell / 2], tint)
    for is_thick in False, True:
        style = (theme["ink"], 3) if is_thick else (theme["rule"], 1)
        for at in range(order + 1) if border else range(1, order):
            across = MARGIN + at * cell
            if (at % box[0] == 0) == is_thick:
                pen.line([MARGIN, across, end, across], *style)
            if (at % box[1] == 0) == is_thick:
                pen.line([across, MARGIN, across, end], *style)
    large, small = font_of(0.68 * cell, font), font_of(0.27 * cell, font)
    for at, digit in enumerate(line):
        if digit != ".":
            pen.text(centre(*divmod(at, order), cell), digit, theme["ink"], large, "mm")
    for (row, column), digits in (marks or {}).items():
        for digit in digits:
            down, across = divmod(digit - 1, 3)
            place = centre(row + 0.29 * (down - 1), column + 0.29 * (across - 1), cell)
            pen.text(place, str(digit), theme["ink"], small, "mm")
    return image


def blobs(width, height, seed=0):
    """A nonogram with long blocks and short ones."""
    noise = np.random.default_rng(seed).standard_normal((height, width))
    return nonogram_of((cv2.GaussianBlur(noise, (0, 0), 1.5) + 0.08 * noise > -0.03).astype(int))


def nonogram(puzzle, cell=24, theme=LIGHT, layout="spaced", font=None, size=0.6):
    """A row's clue is a `spaced` text, has `commas`, or is `boxed` in cells of its own."""
    rows, columns = (
        [[str(block.length) for block in clue] or ["0"] for clue in clues]
        for clues in (puzzle.rows, puzzle.columns)
    )
    deep, high = (max(map(len, clues)) for clues in (rows, columns))
    left, top = MARGIN + deep * cell, MARGIN + high * cell
    right, bottom = left + len(columns) * cell, top + len(rows) * cell
    image = Image.new("RGB", (right + MARGIN, bottom + MARGIN), theme["paper"])
    pen, letters = ImageDraw.Draw(image), font_of(size * cell, font)
    is_boxed = layout == "boxed"
    for at in range(-high * is_boxed, len(rows) + 1):
        start = MARGIN if is_boxed and at >= 0 else left
        style = (theme["rule"], 1) if at % 5 or at < 0 else (theme["ink"], 2)
        pen.line([start, top + at * cell, right, top + at * cell], *style)
    for at in range(-deep * is_boxed, len(columns) + 1):
        start = MARGIN if is_boxed and at >= 0 else top
        style = (theme["rule"], 1) if at % 5 or at < 0 else (theme["ink"], 2)
        pen.line([left + at * cell, start, left + at * cell, bottom], *style)

    def write(across, down, text, anchor="mm"):
        pen.text((left + across * cell, top + down * cell), text, theme["ink"], letters, anchor)

    for line, clue in enumerate(columns):
        for at, number in enumerate(clue, -len(clue)):
            write(line + 0.5, at + 0.5, number)
    for line, clue in enumerate(rows):
        if not is_boxed:
            write(-0.3, line + 0.5, (", " if layout == "commas" else " ").join(clue), "rm")
            continue
        for at, number in enumerate(clue, -len(clue)):
            write(at + 0.5, line + 0.5, number)
    return image


def on_a_page(image):
    """Among prose, as in a newspaper."""
    page = Image.new("RGB", (image.width + 220, image.height + 120), "white")
    page.paste(image, (0, 70))
    pen = ImageDraw.Draw(page)
    pen.text((MARGIN, 30), "SUDOKU No. 1984", "black", font_of(44))
    prose = "Put 1 to 9 in each row,\ncolumn and box.\n" * 12
    pen.text((image.width - 20, 100), prose, "black", font_of(18))
    return page


def photographed(image, seed=0, angle=0, tilt=0.08, blur=1.3, bend=3, shadow=0.5):
    """`tilt` is a share of the page, and `blur` and `bend` are in pixels."""
    rng = np.random.default_rng(seed)
    page = np.asarray(image.convert("L"), np.float32)
    rows, columns = np.indices(page.shape, np.float32)
    rows += bend * np.sin(columns / page.shape[1] * 6)
    page = cv2.remap(page, columns, rows, cv2.INTER_LINEAR, None, cv2.BORDER_REPLICATE)
    width, height = image.size
    side = int(1.3 * max(width, height))
    corners = np.float32([[0, 0], [width, 0], [width, height], [0, height]])
    turn = cv2.getRotationMatrix2D((0, 0), angle, 1)[:, :2]
    moved = (corners - corners.mean(axis=0)) @ turn.T + side / 2
    moved += rng.uniform(-tilt, tilt, (4, 2)) * width
    view = cv2.getPerspectiveTransform(corners, np.float32(moved))
    page = cv2.warpPerspective(40 + 0.75 * page, view, (side, side), borderValue=70)
    page *= 1 - shadow * cv2.resize(rng.random((3, 3), np.float32), (side, side))
    page = cv2.GaussianBlur(page, (0, 0), blur) + rng.normal(0, 2, page.shape)
    return Image.fromarray(page.clip(0, 255).astype(np.uint8))


def saved(image, kind="PNG", **options):
    file = BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()
