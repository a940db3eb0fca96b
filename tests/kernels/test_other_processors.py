"""The kernels are right with narrower vectors than this machine's."""

import os
import platform
import subprocess
import sys

import pytest

from tests.support import ROOT


@pytest.mark.skipif(platform.machine() != "x86_64", reason="names x86 processors")
def test_the_kernels_pass_their_tests_without_avx512():
    tests = ["tests/kernels/groups", "tests/kernels/lines", "tests/kernels/test_searches.py"]
    env = {**os.environ, "NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": ""}
    process = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", *tests], env=env, cwd=ROOT, capture_output=True
    )
    assert process.returncode == 0, process.stdout.decode()
