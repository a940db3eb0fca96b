"""The benchmark of protein folding runs."""

import pytest

from benchmarks import folding


def test_the_folding_benchmark_prints_its_table_and_draws(monkeypatch, tmp_path, capsys):
    pytest.importorskip("matplotlib")
    monkeypatch.setattr(folding, "within", lambda seconds, folds: [next(folds)])
    folding.protein_folding(tmp_path, quick=True)
    output = capsys.readouterr().out
    assert output.count("| DR |") == output.count("| minimisation |") == 2
    assert (tmp_path / "folds.png").read_bytes().startswith(b"\x89PNG")
