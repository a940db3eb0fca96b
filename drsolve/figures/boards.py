"""Pictures of a puzzle: solved, or at moments of a run. One unit of the axes is one cell."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_rgb, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from drsolve.figures.marks import draw_marks
from drsolve.figures.style import ACCENT, FAINT, INK, MARK, save
from drsolve.puzzles.drawing import SHADES, Drawing, Grid, Outline, Pixels, walls_of

_MARGIN = 0.4
_BLUSH = "#ffd7d9"

Label = tuple[float, float, str, str, bool]  # x, y, text, colour, bold


def save_board(drawing: Drawing, path: Path) -> None:
    save(board_figure(drawing), path)


def board_figure(drawing: Drawing) -> Figure:
    height, width = drawing.marked.shape
    left = top = 0
    if isinstance(drawing, Pixels):
        left, top = (max(1, *map(len, clues)) for clues in (drawing.rows, drawing.columns))
    margin = _MARGIN + 0.8 * drawing.margin
    across, down = left + width + 2 * margin, top + height + 2 * margin
    inches = min(0.5, max(9 / max(across, down), 0.14), 40 / max(across, down))  # for one cell
    figure = Figure((across * inches, down * inches), 120)
    axes = figure.add_axes((0, 0, 1, 1))
    draw_cells(axes, drawing, inches * 72)
    if isinstance(drawing, Pixels):
        write_labels(axes, clue_labels(drawing))
    axes.set(xlim=(-left - margin, width + margin), ylim=(height + margin, -top - margin))
    return figure


def save_frames(drawings: dict[int, Drawing], path: Path) -> None:
    """Side by side, or one after another if the path is a GIF's."""
    if path.suffix.lower() != ".gif":
        save(_strip(drawings, 2.2), path)
        return
    images = []
    for iteration, drawing in drawings.items():
        canvas = FigureCanvasAgg(_strip({iteration: drawing}, 4))
        canvas.draw()
        images.append(Image.fromarray(np.array(canvas.buffer_rgba())).convert("RGB"))
    durations = [150] * (len(images) - 1) + [2500]
    images[0].save(path, save_all=True, append_images=images[1:], duration=durations, loop=0)


def _strip(drawings: dict[int, Drawing], inches: float) -> Figure:
    first = next(iter(drawings.values()))
    margin, (height, width) = first.margin, np.add(first.marked.shape, 2 * first.margin)
    cell = inches / max(height, width)
    across, down = max(width * cell, 1.2) + 0.1, height * cell + 0.4
    figure = Figure((across * len(drawings), down), 130)
    for number, (iteration, drawing) in enumerate(drawings.items()):
        axes = figure.add_axes(
            (number / len(drawings), 0.05 / down, 1 / len(drawings), 1 - 0.4 / down)
        )
        draw_cells(axes, drawing, cell * 72)
        axes.set(xlim=(-margin, width - margin), ylim=(height - margin, -margin))
        axes.set_title(f"iteration {iteration:,}", fontsize=10)
    return figure


def draw_cells(axes: Axes, drawing: Drawing, points: float) -> None:
    """`points` is a cell's size on paper."""
    axes.set_axis_off()
    axes.set_aspect("equal")
    if isinstance(drawing, Grid):
        fill = np.ones((*drawing.marked.shape, 3))
        shades = drawing.shades[drawing.shades > 0] - 1
        fill[drawing.shades > 0] = to_rgba_array(SHADES)[shades % len(SHADES), :3]
        fill[drawing.marked] = to_rgb(_BLUSH)
        regions = drawing.regions
        write_labels(axes, _cell_labels(drawing), 0.5 if drawing.marks(Outline) else 0.62)
        draw_marks(axes, drawing, points)
    else:
        fill = np.array([to_rgb(color) for color in ("white", *drawing.colors)])[drawing.cells]
        fill[drawing.marked] = 0.3 * fill[drawing.marked] + 0.7 * np.array(to_rgb(MARK))
        regions = np.zeros(drawing.cells.shape, int)
    axes.pcolormesh(fill, rasterized=fill.size > 30_000)
    if points > 5:
        cells = np.where(regions < 0, -1, np.arange(regions.size).reshape(regions.shape))
        _walls(axes, cells, FAINT, points / 50)
    _walls(axes, regions, INK, max(0.7, points / 20))


def _walls(axes: Axes, regions: NDArray[np.integer], color: str, width: float) -> None:
    beside, above = walls_of(regions)
    upright = [((x, y), (x, y + 1)) for y, x in np.argwhere(beside[1:-1])]
    level = [((x, y), (x + 1, y)) for y, x in np.argwhere(above[:, 1:-1])]
    lines = LineCollection(upright + level, colors=color, linewidths=width, capstyle="projecting")
    axes.add_collection(lines).set_clip_on(False)


def _cell_labels(grid: Grid) -> list[Label]:
    labels = []
    for (row, column), text in np.ndenumerate(np.array(grid.labels)):
        given = grid.given is not None and bool(grid.given[row, column])
        color = INK if given or grid.given is None else ACCENT
        labels.append((column + 0.5, row + 0.5, str(text), color, given))
    return labels


def clue_labels(picture: Pixels) -> list[Label]:
    labels = []
    for in_rows, clues in (True, picture.rows), (False, picture.columns):
        for line, clue in enumerate(clues):
            clue = clue or ((0, 1),)  # an empty line says so, lest it look like a misprint
            for place, (length, color) in enumerate(clue, -len(clue)):
                x, y = (place + 0.4, line + 0.5) if in_rows else (line + 0.5, place + 0.4)
                labels.append(
                    (x, y, str(length), picture.colors[color - 1], len(picture.colors) > 1)
                )
    return labels


def write_labels(axes: Axes, labels: list[Label], largest: float = 0.62) -> None:
    """As outlines in one collection: thousands of separate texts would take seconds to draw."""
    labels = [label for label in labels if label[2]]
    size = min(largest, 1.25 / max((len(label[2]) for label in labels), default=1))
    outlines = {}
    for text, bold in {(label[2], label[4]) for label in labels}:
        outline = TextPath((0, 0), text, 1, FontProperties(weight="bold" if bold else "normal"))
        box = outline.get_extents()
        centred = Affine2D().translate(-(box.x0 + box.x1) / 2, -0.365).scale(size, -size)
        outlines[text, bold] = outline.transformed(centred)
    paths = [
        outlines[text, bold].transformed(Affine2D().translate(x, y))
        for x, y, text, _, bold in labels
    ]
    colors = [label[3] for label in labels]
    axes.add_collection(PathCollection(paths, facecolors=colors, linewidths=0, zorder=3))
