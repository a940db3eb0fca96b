import struct
import zlib
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from drsolve.errors import InputError
from drsolve.making.pictures.doubts import about_cells
from tests.formats.helpers import notes, results
from tests.support import read_picture


def saved(image, kind="PNG", **options):
    data = BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def test_doubled_edges_count_once_and_loops_stay():
    (graph,) = results("color", "c hello\np edge 3 3\ne 2 1\ne 1 2\ne 3 3\n", colors=2)
    assert (graph.vertices, graph.edges, graph.colors) == (3, ((1, 2), (3, 3)), 2)


def test_clauses_span_lines_and_the_trailer_is_none():
    assert results("sat", "p cnf 3 2\n1 -2\n3 0 -1 0\n%\n0\n")[0].clauses == ((1, -2, 3), (-1,))


def test_a_header_orders_the_edges_of_tiles():
    assert results("tetravex", "left,top,right,bottom\n4,1,2,3")[0].tiles == ((1, 2, 3, 4),)


@pytest.mark.parametrize(
    ("kind", "text", "line", "cause"),
    [
        ("color", "p edge 2 1\ne 1 3", 2, "vertex 3"),
        ("color", "p edge 99999 0", 1, "10,000"),
        ("color", "p edge 9999 2000000", 1, "500,000"),
        ("sat", "p cnf 9999 2000000", 1, "1,000,000"),
        ("sat", "p cnf 2 2\n1 0", 1, "1 clause, but"),
        ("sat", "p wcnf 2 1 9\n9 1 0", 1, "not supported"),
        ("tetravex", "1 2 3 4\n1 2 3", 2, "3 edges"),
        ("tetravex", "1 2 3 4\n1 2 3 4", 2, "square"),
    ],
)
def test_faults(kind, text, line, cause):
    (fault,) = results(kind, text)
    assert fault.line == line
    assert cause in fault.cause


@pytest.mark.parametrize(
    "data",
    [
        b"#.\n##\n",
        b"#./##",
        b"X\nXX",
        b"1,0\n1,1",
        b"P1 2 2 1 0 1 1\n",
        b"xo\nxx",
        b"[[1, 0], [1, 1]]",
    ],
)
def test_pictures(data):
    assert read_picture(data)[0] == [[1, 0], [1, 1]]


def test_transparency_is_white_and_colours_can_be_kept():
    image = Image.new("RGBA", (3, 1))
    image.putpixel((0, 0), (0, 0, 200, 255))
    image.putpixel((2, 0), (255, 255, 0, 255))
    assert read_picture(saved(image))[0] == [[1, 0, 0]]
    cells, palette = read_picture(saved(image), colors=True)
    assert (cells, [color.rgb for color in palette]) == ([[1, 0, 2]], ["#0000c8", "#ffff00"])


@pytest.mark.parametrize("data", [b"", b"#.\n#", b"hello", b"\x89PNG\r\n", b"P4 5000 5000\n"])
def test_bad_pictures(data):
    with pytest.raises(InputError):
        read_picture(data)


def test_a_size_above_a_picture_is_no_row():
    assert read_picture(b"2 3\n10\n11\n01")[0] == [[1, 0], [1, 1], [0, 1]]


def test_a_graph_with_half_of_its_edges_is_noted():
    assert "says 2" in notes("color", "p edge 3 2\ne 1 2")[0]


@pytest.mark.parametrize("kind", ["PNG", "WEBP"])
def test_exif_rotation_is_honoured(kind):
    exif = Image.Exif()
    exif[0x0112] = 6  # to be turned a quarter clockwise
    image = Image.fromarray(np.array([[0, 255, 255]], np.uint8))
    assert read_picture(saved(image, kind, exif=exif, lossless=True))[0] == [[1], [0], [0]]


@pytest.mark.parametrize(("color_type", "bands"), [(0, 1), (2, 3)])
def test_sixteen_bit_transparency_is_white(color_type, bands):
    samples = np.repeat([0x1234, 0x0100, 0xF000], bands).astype(">u2")
    chunks = {  # by hand, because Pillow cannot write these
        b"IHDR": struct.pack(">IIBBBBB", 3, 1, 16, color_type, 0, 0, 0),
        b"tRNS": samples[:bands].tobytes(),
        b"IDAT": zlib.compress(b"\0" + samples.tobytes()),
        b"IEND": b"",
    }
    data = b"\x89PNG\r\n\x1a\n" + b"".join(
        len(body).to_bytes(4) + name + body + zlib.crc32(name + body).to_bytes(4)
        for name, body in chunks.items()
    )
    assert read_picture(data)[0] == [[0, 1, 0]]


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ([[0, 0]], "every cell is white"),
        ([[1, 1]], "every cell is filled"),
        (np.kron(np.eye(4, 5, dtype=int), np.ones((6, 6), int)).tolist(), "--size 5x4"),
    ],
)
def test_doubtful_pictures(cells, words):
    assert words in next(about_cells(cells, False))


def test_thick_strokes_are_no_enlargement():
    assert not list(about_cells(np.tri(20, dtype=int).tolist(), False))
