"""What the process cannot hold is refused, and the interpreter lives."""

import subprocess
import sys
from types import SimpleNamespace

import flint
import pytest

import jsalg
from jsalg.support import _memory

#: Each is within the size limit of the script, and is too much for 2 GB.
TOO_MUCH = """
legendre_stirling2.column(23000, 23000)
legendre_stirling1.row(40000)
stirling2.matrix(3000)
jacobi_stirling2(25000, 12000)
stirling2(3 * 10**9, 3)
to_jacobi_basis([0] * 3000 + [1])
from_jacobi_basis([1] * 3000)
Polynomial([1, 1, 1]) ** 60000
Polynomial([1] * 10**5) * Polynomial([1 << 10**6, 1])
Polynomial({10**9: 1})
NewtonForm([10**3000] * 3000, [1] * 3000).expand()
RationalSeries((1,), (1, 0, -(10**1000))).series(10**4)
SignedPartitions(10**7, 10**7).first()
SetPartitions(15, 7).list()
""".strip().splitlines()

UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
from jsalg import *
set_size_limit(2**50)
z = Polynomial([0, 1])
for line in sys.argv[1:]:
    try:
        eval(line)
        print("no error")
    except ValueError as error:
        print(error)
"""


def under_a_cap(*lines):
    if sys.platform != "linux":
        pytest.skip("needs rlimits")
    command = [sys.executable, "-c", UNDER_A_CAP, *lines]
    return subprocess.check_output(command, text=True, timeout=200).splitlines()


def test_what_memory_cannot_hold_is_refused():
    for request, message in zip(TOO_MUCH, under_a_cap(*TOO_MUCH), strict=True):
        assert "at its peak, and this process can have only" in message, request


def test_what_fits_is_not():
    messages = under_a_cap("z**(10**6) / (z + 3)", "z**(10**6) / z", "stirling2(10**7, 3)")
    assert messages == [
        "the division is not exact; use to_sympy() for fractions",
        *["no error"] * 2,
    ]


NO_ROOM_FOR_NUMPY = """
import resource
from jsalg import *
used = next(line for line in open("/proc/self/status") if "VmSize" in line).split()[1]
resource.setrlimit(resource.RLIMIT_AS, (1024 * int(used) + 70 * 2**20,) * 2)
print(stirling2(10**4, 5000, modulus=10**9 + 7))
for work in SetPartitions(4, 2).to_array, lambda: stirling2.log(10**5, 5 * 10**4):
    try:
        work()
    except SizeLimitError as error:
        print(error)
print(SignedPartitions(7, 3).distribution(stop=10**6))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs rlimits")
def test_numpy_is_not_loaded_without_room():
    command = [sys.executable, "-c", NO_ROOM_FOR_NUMPY]
    residue, *refusals, counts = subprocess.check_output(command, text=True).splitlines()
    assert int(residue) == flint.fmpz.stirling_s2(10**4, 5000) % (10**9 + 7)
    assert ["no room to load NumPy" in message for message in refusals] == [True, True]
    assert counts == str(jsalg.SignedPartitions(7, 3).distribution(lambda x: x.statistic()))


def test_the_same_result_gets_the_same_verdict():
    for work in jsalg.jacobi_stirling2.row, lambda n: jsalg.to_jacobi_basis([0] * n + [1]):
        with pytest.raises(jsalg.SizeLimitError, match="the row would take"):
            work(3000)


def test_products_in_pieces(monkeypatch):
    expected = jsalg.legendre_stirling2.column(300, 300)
    monkeypatch.setattr("jsalg.rings._products.SMALL_BYTES", 0)
    monkeypatch.setattr("jsalg.rings._products.size_limit", lambda: 10**5)
    assert jsalg.legendre_stirling2.column(300, 300) == expected


@pytest.mark.parametrize(
    ("line", "files"),
    [
        ("0::/a/b", {"a/memory.max": "1000", "a/memory.current": "300", "a/b/memory.max": "max"}),
        (
            "0::/",
            {
                "memory.max": "1000",
                "memory.current": "1000",
                "memory.stat": "anon 300\nactive_file 600\ninactive_file 100",
            },
        ),
        (
            "4:memory:/",
            {"memory/memory.limit_in_bytes": "900", "memory/memory.usage_in_bytes": "200"},
        ),
    ],
)
def test_cgroups(monkeypatch, tmp_path, line, files):
    for name, text in {"self/cgroup": line, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(_memory, "_PROC", tmp_path)
    monkeypatch.setattr(_memory, "_CGROUPS", tmp_path)
    assert _memory.available_memory() == 700


def test_the_machine_is_asked_where_there_is_no_proc(monkeypatch, tmp_path):
    monkeypatch.setattr(_memory, "_PROC", tmp_path)
    monkeypatch.setattr("psutil.LINUX", False)
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=2**25))
    with pytest.raises(jsalg.SizeLimitError, match="can have only 32 MiB"):
        jsalg.stirling2.row(10000)
