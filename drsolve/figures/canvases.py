"""Pages as PDF, PNG, GIF or SVG."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from html import escape
from itertools import pairwise
from math import ceil, sqrt
from pathlib import Path
from typing import BinaryIO

from PIL import Image, ImageDraw, ImageFont
from reportlab.pdfgen import canvas as pdf

from drsolve.figures.fonts import font_for
from drsolve.figures.pen import DASH, GAP, PAPER, Canvas, Ends, Page, Pen, Type
from drsolve.files import replacing
from drsolve.puzzles.drawing import Point

_MOST_DOTS = 80_000_000  # at four bytes each
_FRAME_MS, _LAST_FRAME_MS = 150, 2500


def save_pages(pages: Iterable[Page], path: Path, title: str = "") -> None:
    """A PDF or GIF takes them all, and any other file the first."""
    suffix, pages = path.suffix.lower(), iter(pages)
    with replacing(path) as file:
        if suffix == ".pdf":
            _Pdf(file, title).write(pages)
        elif suffix == ".svg":
            file.write(_Svg().text_of(next(pages)).encode())
        elif suffix == ".gif":
            first, *rest = map(bitmap, pages)
            durations = [_FRAME_MS] * len(rest) + [_LAST_FRAME_MS]
            first.save(file, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
        else:
            bitmap(next(pages)).save(file, "PNG")


def bitmap(page: Page) -> Image.Image:
    """Pillow does not smooth shapes, so a page is drawn larger, if memory allows, and reduced."""
    most = sqrt(_MOST_DOTS / (page.size.real * page.size.imag))
    dots = min(page.dots, most)
    factor = min(3, int(most / dots))
    size = (ceil(side * dots) * factor for side in (page.size.real, page.size.imag))
    canvas = _Bitmap(Image.new("RGB", (next(size), next(size)), PAPER))
    page.draw(Pen(canvas, 0, dots * factor))
    return canvas.image.reduce(factor) if factor > 1 else canvas.image


def _pairs(points: Sequence[Point]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


class _Bitmap(Canvas):
    def __init__(self, image: Image.Image) -> None:
        self.image, self._draw = image, ImageDraw.Draw(image)

    def box(self, corner: Point, opposite: Point, color: str) -> None:
        left, top, right, bottom = (round(n) for pair in _pairs([corner, opposite]) for n in pair)
        self._draw.rectangle((left, top, max(left, right - 1), max(top, bottom - 1)), color)

    def polygon(self, points: Sequence[Point], color: str) -> None:
        self._draw.polygon(_pairs(points), color)

    def line(self, points: Sequence[Point], color: str, width: float, ends: Ends) -> None:
        for one, other in pairwise(points):
            length = abs(other - one)
            along = (other - one) / (length or 1)
            spare, side = width / 2 * (ends == "square"), 0.5j * max(width - 1, 0) * along
            parts = [(-spare, length + spare)]
            if ends == "dashed":
                starts = (
                    n * (DASH + GAP) * width for n in range(ceil(length / (DASH + GAP) / width))
                )
                parts = [(start, min(start + DASH * width, length)) for start in starts]
            for first, last in ((one + along * a, one + along * b) for a, b in parts):
                self.polygon([first + side, last + side, last - side, first - side], color)
        if ends == "round":
            for centre in _pairs(points):
                self._draw.circle(centre, max(width - 1, 0) / 2, color)

    def text(self, baseline: Point, text: str, style: Type) -> None:
        mask, offset, advance = _stamp(text, style.size, style.is_bold)
        corner = baseline + offset - style.anchor * advance
        self.image.paste(style.color, (round(corner.real), round(corner.imag)), mask)


@lru_cache(maxsize=256)
def _stamp(text: str, size: float, is_bold: bool) -> tuple[Image.Image, Point, float]:
    font = ImageFont.truetype(font_for(text, is_bold).face.filename, max(size, 1))
    left, top, right, bottom = map(int, font.getbbox(text, anchor="ls"))
    mask = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(mask).text((-left, -top), text, 255, font, anchor="ls")
    return mask, complex(left, top), font.getlength(text)


@cache
def _rgb(color: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(color[1:]))


class _Pdf(Canvas):
    """Shapes go in as PDF's own operators, since reportlab is slow to format numbers."""

    def __init__(self, file: BinaryIO, title: str) -> None:
        first = font_for("", False).fontName  # or else it names one that is not embedded
        self._pdf = pdf.Canvas(file, initialFontName=first, invariant=True, pageCompression=True)
        self._pdf.setTitle(title)
        self._pdf.setAuthor("")
        self._pdf.setSubject("")
        self._pdf.setCreator("drsolve")
        self._height = 0.0

    def write(self, pages: Iterable[Page]) -> None:
        for page in pages:
            self._pdf.setPageSize((page.size.real, page.size.imag))
            self._height = page.size.imag
            page.draw(Pen(self))
            self._pdf.showPage()
        self._pdf.save()

    def _path(self, points: Sequence[Point]) -> str:
        first, *rest = (f"{x:.2f} {self._height - y:.2f}" for x, y in _pairs(points))
        return f"{first} m {' l '.join(rest)} l"

    def box(self, corner: Point, opposite: Point, color: str) -> None:
        x = corner.real
        y = self._height - opposite.imag
        size = opposite - corner
        self._pdf.addLiteral(
            f"{_rgb(color)} rg {x:.2f} {y:.2f} {size.real:.2f} {size.imag:.2f} re f"
        )

    def polygon(self, points: Sequence[Point], color: str) -> None:
        self._pdf.addLiteral(f"{_rgb(color)} rg {self._path(points)} f")

    def line(self, points: Sequence[Point], color: str, width: float, ends: Ends) -> None:
        dashes = f"{DASH * width:.2f} {GAP * width:.2f}" if ends == "dashed" else ""
        cap = ("dashed", "round", "square").index(ends)
        style = f"{_rgb(color)} RG {width:.2f} w {cap} J 1 j [{dashes}] 0 d"
        self._pdf.addLiteral(f"{style} {self._path(points)} S")

    def text(self, baseline: Point, text: str, style: Type) -> None:
        font = font_for(text, style.is_bold)
        left = baseline.real - style.anchor * font.stringWidth(text, style.size)
        words = self._pdf.beginText(left, self._height - baseline.imag)
        words.setFont(font.fontName, style.size)
        words.textOut(text)
        self._pdf.addLiteral(f"{_rgb(style.color)} rg {words.getCode()}")


class _Svg(Canvas):
    def text_of(self, page: Page) -> str:
        width, height = round(page.size.real, 2), round(page.size.imag, 2)
        self._parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" stroke-linejoin="round" '
            'font-family="Bitstream Vera Sans, DejaVu Sans, Verdana, sans-serif">'
        ]
        self.box(0, page.size, PAPER)
        page.draw(Pen(self))
        return "\n".join([*self._parts, "</svg>\n"])

    @staticmethod
    def _points(points: Sequence[Point]) -> str:
        return " ".join(f"{x:.2f},{y:.2f}" for x, y in _pairs(points))

    def box(self, corner: Point, opposite: Point, color: str) -> None:
        path = (
            f"M{self._points([corner])}H{opposite.real:.2f}V{opposite.imag:.2f}H{corner.real:.2f}"
        )
        self._parts.append(f'<path d="{path}" fill="{color}"/>')

    def polygon(self, points: Sequence[Point], color: str) -> None:
        self._parts.append(f'<polygon points="{self._points(points)}" fill="{color}"/>')

    def line(self, points: Sequence[Point], color: str, width: float, ends: Ends) -> None:
        dashes = f'stroke-dasharray="{DASH * width:.2f} {GAP * width:.2f}"'
        style = dashes if ends == "dashed" else f'stroke-linecap="{ends}"'
        self._parts.append(
            f'<polyline points="{self._points(points)}" fill="none" stroke="{color}" '
            f'stroke-width="{width:.2f}" {style}/>'
        )

    def text(self, baseline: Point, text: str, style: Type) -> None:
        anchor = ("start", "middle", "end")[round(2 * style.anchor)]
        weight = "bold" if style.is_bold else "normal"
        self._parts.append(
            f'<text x="{baseline.real:.2f}" y="{baseline.imag:.2f}" font-size="{style.size:.2f}" '
            f'fill="{style.color}" font-weight="{weight}" text-anchor="{anchor}">'
            f"{escape(text)}</text>"
        )
