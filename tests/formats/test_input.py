"""What holds for every format: encodings, chunks, streaming, limits and mangled input."""

import gzip
import re
from itertools import chain, repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsolve.cli.inputs import Inputs
from drsolve.errors import InputError
from drsolve.formats import Fault, Note, read
from drsolve.formats.items import Doubt
from drsolve.puzzles.base import Puzzle
from tests.formats.helpers import LINE, ROWS, results, sudokus
from tests.formats.nonogram import test_spellings as test_nonogram
from tests.formats.sudoku import test_spellings as test_sudoku
from tests.support import ROOT

INPUTS = [
    *(("sudoku", text) for text in test_sudoku.SPELLINGS.values()),
    *(("nonogram", text) for text in [*test_nonogram.SPELLINGS.values(), *test_nonogram.COLORED]),
    ("color", "p edge 3 2\ne 1 2\ne 2 3"),
    ("sat", "p cnf 2 2\n1 -2 0\n2 0"),
    ("tetravex", "1 2 3 4\n" * 4),
]


def outcome(kind, chunks):
    found = []
    try:
        found.extend(read(kind, chunks))
    except InputError as error:
        return [*map(repr, found), str(error)]
    assert all(isinstance(item, Puzzle | Fault | Note | Doubt) for item in found)
    return list(map(repr, found))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    data = end.join(["Café", *ROWS]).encode(encoding)
    (puzzle,) = read("sudoku", (data[at : at + 1] for at in range(len(data))))
    assert (puzzle.title, sudokus(data)) == ("Café", [LINE])


@given(st.text(".123456789", min_size=81, max_size=81), st.sampled_from(["", " ", ",", "\t"]))
def test_written_grids_read_back(line, separator):
    assert sudokus(test_sudoku.grid(separator, ".", line)) == [line]


@pytest.mark.parametrize(("kind", "text"), INPUTS[::4])
@given(data=st.data())
def test_mangled_input_gives_one_clear_outcome_however_it_is_chunked(kind, text, data):
    start = data.draw(st.integers(0, len(text)))
    junk = data.draw(st.binary(max_size=3) | st.text('019 \n,[]{}<>"#-:²').map(str.encode))
    mangled = text[:start].encode() + junk + text[start + data.draw(st.integers(0, 9)) :].encode()
    size = data.draw(st.integers(1, 9))
    chunks = [mangled[at : at + size] for at in range(0, len(mangled), size)]
    assert outcome(kind, chunks) == outcome(kind, [mangled])


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("sudoku", LINE),
        ("sudoku", "\n".join(ROWS)),
        ("sudoku", "1..2.2..3.....1."),
        ("nonogram", test_nonogram.SPELLINGS["json"]),
        ("nonogram", test_nonogram.SPELLINGS["tatham"]),
        ("nonogram", "$1" + "\n1" * 50),
    ],
)
def test_a_puzzle_is_yielded_before_more_input_is_asked_for(kind, text):
    chunks = iter([text.encode() + b"\n"] * 3)
    puzzles = read(kind, chunks)
    assert isinstance(next(puzzles), Puzzle)
    assert isinstance(next(puzzles), Puzzle)
    assert len(list(chunks)) == 1


@pytest.mark.parametrize(
    ("kind", "data", "cause"),
    [
        ("sudoku", b" \n", "empty"),
        ("sudoku", b"just some words", "no Sudoku"),
        ("sudoku", b"\x7fELF\0\0", "binary"),
        ("sudoku", b"\x1f\x8b\x08\0", "cut short"),
        ("sudoku", b"\x1f\x8b\x07\0", "damaged"),
        ("sudoku", b"BZh91", "compressed"),
        ("sudoku", test_nonogram.SPELLINGS["json"], "drsolve nonogram"),
        ("sudoku", test_nonogram.SPELLINGS["nin"], "drsolve nonogram"),
        ("nonogram", LINE, "drsolve sudoku"),
        ("nonogram", test_sudoku.grid(" "), "drsolve sudoku"),
        ("color", "p cnf 1 1", "drsolve sat"),
        ("nonogram", "rows: " + "[" * 50 + "]" * 50, "nested"),
        ("nonogram", "<puzzleset>" + "<a>" * 50, "nested"),
        ("nonogram", '<!DOCTYPE a [<!ENTITY b "c">]>\n<puzzleset>&b;</puzzleset>', "entities"),
    ],
)
def test_unusable_input(kind, data, cause):
    with pytest.raises(InputError, match=cause):
        results(kind, data)


def test_an_endless_line_is_refused():
    with pytest.raises(InputError, match="limit"):
        list(read("sudoku", iter(lambda: b"1" * 65536, None)))


def test_an_oversized_record_is_refused_unparsed_and_spares_its_neighbour():
    huge = '{"rows": [' + "[1]," * 600_000 + "]}"
    fault, puzzle = results("nonogram", f"{huge}\n{test_nonogram.SPELLINGS['json']}")
    assert "more lists and objects than the limit" in fault.cause
    assert isinstance(puzzle, Puzzle)


@pytest.mark.parametrize(
    ("start", "line", "cause"),
    [(b'{"rows": [\n', b"1,\n", "600,000 lines"), (b"<puzzleset>\n", b"<a/><a/>\n", "elements")],
)
def test_an_endless_document_is_refused(start, line, cause):
    with pytest.raises(InputError, match=cause):
        list(read("nonogram", chain([start], repeat(line * 1000))))


@pytest.mark.parametrize("kind", ["sudoku", "nonogram"])
def test_no_other_command_is_named_for_input_that_it_cannot_read(kind):
    assert "drsolve" not in str(outcome(kind, [b"1 2\n30 4\n5 60\n7 8\n9 1"]))


def test_gzip_is_unpacked_as_it_arrives_and_within_a_limit():
    data = gzip.compress(f"{LINE}\n".encode() * 2000)
    assert len(list(read("sudoku", [data[:9], data[9:], data]))) == 4000
    with pytest.raises(InputError, match="unpacks to more"):
        list(read("sudoku", [gzip.compress((b"#" + b" " * 9999 + b"\n") * 1100)]))


def test_deep_json_is_read():
    assert sudokus('{"a":' * 50 + f'"{LINE}"' + "}" * 50) == [LINE]
    assert sudokus(f'{{"grid": "{LINE}", "solution": {"[" * 500}{"]" * 500}}}') == [LINE]


def test_yaml_expands_aliases_within_the_limit_and_runs_no_tag():
    assert results("nonogram", "rows: &a [[1.0]]\ncolumns: *a")[0].shape == (1, 1, 1)
    bomb = "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9))
    (fault,) = results("nonogram", f"a0: &a0 [1]\n{bomb}rows: [[1]]\ncolumns: [[1]]")
    assert "aliases expand past" in fault.cause
    (puzzle,) = results("sudoku", f"grid: !!python/name:os.getcwd '{LINE}'", format="yaml")
    assert isinstance(puzzle, Puzzle)


def test_text_too_long_for_the_syntax_that_it_hints_at_is_still_read():
    assert sudokus(f'p = "{LINE}"\n' * 12_000) == [LINE] * 12_000


def test_a_source_that_exhausts_memory_spares_the_next(monkeypatch):
    def greedy(kind, chunks, hints):
        if chunks == [b"huge"]:
            raise MemoryError
        return read(kind, chunks, hints)

    monkeypatch.setattr("drsolve.cli.inputs.read", greedy)
    remark, puzzle = Inputs("sudoku", {"files": ["huge", LINE]})
    assert remark[:2] == ("huge: there is not enough memory to read it", True)
    assert isinstance(puzzle, Puzzle) and puzzle.shape == (9, 9, 9)


def test_no_pattern_repeats_a_group_possessively():
    """Python before 3.11.5 matches those wrongly; an atomic group does the same job."""
    sources = ROOT.glob("drsolve/**/*.py")
    assert [path for path in sources if re.search(r"\)[*+?]\+", path.read_text("utf-8"))] == []
