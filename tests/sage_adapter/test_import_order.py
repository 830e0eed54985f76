"""Sage's users have loaded Sage, and its own FLINT, before they import anything."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

in_full_sage = pytest.mark.skipif(
    not (find_spec("sage") and find_spec("sage.all")), reason="needs a full SageMath"
)

MINOR = "print(jsalg.is_totally_nonnegative([[1, 2], [3, 4]]).witness[2])"


def run(script, folder=None):
    command = [sys.executable, "-c", script]
    # In Sage's environment mpmath would import Sage itself, and so change the order.
    environment = {**os.environ, "MPMATH_NOSAGE": "1"}
    environment.pop("MPMATH_SAGE", None)
    return subprocess.run(command, env=environment, cwd=folder, capture_output=True, text=True)


@in_full_sage
@pytest.mark.parametrize("modules", ["sage.all, jsalg, sympy", "sympy, sage.all, jsalg"])
def test_python_flint_calls_its_own_library(modules):
    done = run(f"import {modules}; {MINOR}")
    assert done.stdout.strip() == "-2"
    assert "python-flint" not in done.stderr


@in_full_sage
def test_a_warning_where_it_is_too_late():
    done = run("import sage.all, flint, jsalg; print(jsalg.support._loading_flint._version)")
    assert done.returncode == 0
    theirs, ours = done.stdout.strip(), pytest.importorskip("flint").__FLINT_VERSION__
    assert ("import jsalg first" in done.stderr) == (theirs not in ("None", ours))


#: Another FLINT, whose determinant ends the process.
OTHER_FLINT = """
#include <stdlib.h>
const char flint_version[] = "0.0.1";
void fmpq_mat_det(void) { exit(42); }
"""
LOADS_IT = "import ctypes; ctypes.CDLL('./other.so', ctypes.RTLD_GLOBAL)"


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("cc"), reason="needs Linux and cc")
def test_beside_a_stand_in_for_sage(tmp_path):
    (tmp_path / "sage").mkdir()
    files = {"other.c": OTHER_FLINT, "sage/__init__.py": "", "sage/all.py": LOADS_IT}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    subprocess.run(
        ["cc", "-shared", "-fPIC", "other.c", "-o", "other.so"], cwd=tmp_path, check=True
    )
    in_time = run(f"import sage.all, jsalg; {MINOR}", tmp_path)
    assert (in_time.stdout, in_time.stderr) == ("-2\n", "")
    too_late = run(f"import sage.all, flint, jsalg; {MINOR}", tmp_path)
    assert too_late.returncode == 42
    assert "import jsalg first" in too_late.stderr
