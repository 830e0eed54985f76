import runpy
import subprocess
import sys
from pathlib import Path

PROGRAM = Path(__file__).with_name("program.py")


def test_a_users_program_passes_a_strict_checker_and_runs(tmp_path):
    # Away from the checkout, mypy has none of the project's settings.
    (tmp_path / "program.py").write_bytes(PROGRAM.read_bytes())
    command = [sys.executable, "-m", "mypy", "--strict", "program.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert runpy.run_path(str(PROGRAM))["p"].coeffs() == [21, 24, 7]
