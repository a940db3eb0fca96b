"""What drsolve does on systems unlike this one."""

import runpy
import sys

import pytest

from drsolve.kernels.catalog import FORMS
from drsolve.kernels.toolchain import cache, compiler, loader, machine_code, processor
from tests.support import ROOT, SMALL, run


@pytest.mark.skipif(processor.family() != "x86_64", reason="names x86 levels")
def test_v3_code_needs_fma(monkeypatch):
    probed = sys.modules["numpy._core._multiarray_umath"].__cpu_features__
    monkeypatch.setitem(probed, "FMA3", False)
    monkeypatch.setattr(processor, "features", processor.features.__wrapped__)
    assert processor.levels() == ["x86-64-v2"]


def test_a_wheel_with_machine_code_names_its_platform(tmp_path):
    wheel_options = runpy.run_path(str(ROOT / "setup.py"))["wheel_options"]
    assert wheel_options(tmp_path) == {}
    (tmp_path / "kernels/toolchain/shipped").mkdir(parents=True)
    assert wheel_options(tmp_path)["plat_name"].startswith("manylinux")


def test_the_fallback_to_numba_is_told(monkeypatch):
    told = []
    monkeypatch.setattr(cache, "on_trouble", told.append)
    monkeypatch.delattr(compiler.linker, "link")
    compiler._warn_of_fallback.cache_clear()
    (form,) = (form for form in FORMS if form.name == "least_form.find")
    code = compiler.compile_here(*form)
    assert code.startswith(machine_code.FOR_NUMBA)
    assert "every run will start more slowly" in told[0]


def test_a_system_that_forbids_compiled_code(monkeypatch):
    def refuse(_code):
        raise machine_code.CannotRun(13, "this system does not let compiled code run")

    monkeypatch.setattr(loader, "_entries", {})
    monkeypatch.setattr(machine_code, "load", refuse)
    done = run("sudoku", SMALL)
    assert (done.returncode, done.stderr[:11]) == (2, "this system")
