"""What the benchmarks share."""

import pytest

from benchmarks.harness import run_sections


def test_a_section_that_fails_loses_no_other(capsys):
    with pytest.raises(SystemExit, match=r"failed: first\."):
        run_sections({"first": lambda: 1 / 0, "second": lambda: print("a table")})
    output = capsys.readouterr()
    assert output.out.endswith("a table\n")
    assert "ZeroDivisionError" in output.err
