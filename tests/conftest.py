import os
from pathlib import Path

import pytest
from hypothesis import settings

from drsolve.kernels.catalog import FORMS, Form
from drsolve.kernels.toolchain import loader
from tests.support import ROOT

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

os.environ.pop("PYTHONUNBUFFERED", None)  # it would hide a missing flush
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # each process would compile the source again
os.environ.update(LC_ALL="", LANG="C.UTF-8")  # drawings depend on the locale


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's puzzles, with libraries/ and samples/ in it."""
    folder = Path(os.environ.get("DRSOLVE_DATA", ROOT.parent / "shared"))
    if not (folder / "libraries").is_dir():
        pytest.skip(f"no puzzle libraries in {folder}; set DRSOLVE_DATA")
    return folder


@pytest.fixture(autouse=True)
def every_kernel_is_in_the_catalog():
    """Or else `drsolve compile` and the wheel would miss it."""
    yield
    assert {Form(name, " ".join(kinds)) for name, *kinds in loader._entries} <= set(FORMS)
