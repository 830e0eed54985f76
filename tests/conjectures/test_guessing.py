import random
import re
from fractions import Fraction
from math import comb, factorial

import numpy as np
import pytest
import sympy
from sympy.abc import k, n, q, t, z

import jsalg
from jsalg import guess_recurrence

T = sympy.Function("T")


def recurrence(a, b):
    return sympy.Eq(T(n, k), sympy.factor(a) * T(n - 1, k - 1) + sympy.factor(b) * T(n - 1, k))


def lah(n, k):
    return comb(n - 1, k - 1) * factorial(n) // factorial(k) if k else int(n == 0)


def test_known_triangles():
    assert guess_recurrence(jsalg.jacobi_stirling2.matrix(8)) == recurrence(1, k * (k + z))
    first = guess_recurrence(jsalg.jacobi_stirling1.matrix(8))
    assert first.rhs.expand() == recurrence(1, -(n - 1) * (n - 1 + z)).rhs.expand()
    eulerian = {
        m: jsalg.CyclePermutations(m).distribution("number_of_descents") for m in range(1, 7)
    }
    assert guess_recurrence(eulerian) == recurrence(n - k, k + 1)
    assert guess_recurrence([[lah(m, j) for j in range(m + 1)] for m in range(8)]) == recurrence(
        1, n + k - 1
    )
    halves = jsalg.jacobi_stirling2.matrix(8, Fraction(1, 2))
    assert guess_recurrence(halves) == recurrence(1, k * (k + sympy.S.Half))


def test_the_two_variable_polynomial_of_the_zero_block():
    names = "statistic", "number_of_positives_in_zero_block"
    rows = [
        [
            jsalg.SignedPartitions(m, j).generating_polynomial(*names, variables="q t")
            for j in range(m + 1)
        ]
        for m in range(7)
    ]
    assert guess_recurrence(rows) == recurrence(1, k * (k + q + t - 1))


def test_the_degree_is_the_least_and_a_window_is_not_padded():
    pascal = [[comb(m, j) for j in range(4)] for m in range(12)]
    assert guess_recurrence(pascal, degree=3) == recurrence(1, 1)


def test_noise_and_one_wrong_entry():
    rng = random.Random(0)
    assert guess_recurrence([[rng.randrange(99) for _ in range(m + 1)] for m in range(9)]) is None
    for wrong in 1, jsalg.Polynomial([0, 0, 1]):
        rows = jsalg.jacobi_stirling2.matrix(9)
        rows[8][7] += wrong
        assert guess_recurrence(rows) is None


@pytest.mark.parametrize("size", range(7))
def test_a_small_table_is_told_how_many_rows_it_needs(size):
    with pytest.raises(ValueError, match=r"give at least \d+ rows") as error:
        guess_recurrence(jsalg.jacobi_stirling2.matrix(size))
    enough = int(re.search(r"at least (\d+)", str(error.value))[1])
    assert enough == 7
    assert guess_recurrence(jsalg.jacobi_stirling2.matrix(enough)) is not None


def test_bad_arguments():
    rows = jsalg.stirling2.matrix(9)
    for shifts in (), [(0, 0)], [(1, 0), (1, 0)], [(-1, 0)], [(1,)]:
        with pytest.raises(ValueError, match="shift"):
            guess_recurrence(rows, shifts=shifts)
    with pytest.raises(ValueError, match="cannot use the variable n"):
        guess_recurrence([[n]])


def motzkin_rows(count):
    rows = [[1]]
    while len(rows) < count:
        padded = [0, *rows[-1], 0, 0]
        rows.append([sum(padded[j : j + 3]) for j in range(len(rows) + 1)])
    return rows


def test_what_a_cut_table_lacks_is_unknown():
    rows = [jsalg.stirling2.row(m) for m in range(10)]
    for length in range(10):
        assert guess_recurrence([*rows[:9], rows[9][:length]]) == recurrence(1, k)
    shifts, motzkin = [(1, 1), (1, 0), (1, -1)], motzkin_rows(14)
    padded = [(row + [0] * 6)[:6] for row in motzkin]
    for table in [row[:6] for row in motzkin], padded, motzkin:
        found = guess_recurrence(table, shifts=shifts)
        assert found.rhs == T(n - 1, k - 1) + T(n - 1, k) + T(n - 1, k + 1)


def test_a_power_needs_more_values_than_it_can_fit():
    for width in 2, 3:
        with pytest.raises(ValueError, match="give more columns"):
            guess_recurrence([jsalg.legendre_stirling2.row(m)[:width] for m in range(30)])
    rows = [jsalg.legendre_stirling2.row(m)[:4] for m in range(30)]
    assert guess_recurrence(rows) == recurrence(1, k * (k + 1))
    with pytest.raises(ValueError, match="give more rows"):
        guess_recurrence([[factorial(m) * (j + 1) for j in range(30)] for m in range(3)])


@pytest.mark.parametrize("zeros", [[[0, 0]] * 9, [jsalg.Polynomial()] * 9, [0] * 30])
def test_zeros(zeros):
    with pytest.raises(ValueError, match="is zero"):
        guess_recurrence(zeros)


def test_a_denominator():
    narayana = {m: [0, *(comb(m, j + 1) * comb(m, j) // m for j in range(m))] for m in range(1, 10)}
    found = guess_recurrence(narayana)
    assert found == recurrence((3 * n - 2 * k + 1) / (n + 1), (n + 2 * k - 1) / (n + 1))


def test_a_denominator_hides_no_misprint():
    for f in comb, jsalg.stirling2:
        for place in range(1, 11):
            rows = [[f(m, j) for j in range(m + 1)] for m in range(12)]
            rows[11][place] += 1
            assert guess_recurrence(rows) is None
    for terms in [factorial(m) for m in range(30)], [2**m for m in range(30)]:
        terms[-1] += 1
        assert guess_recurrence(terms) is None


def test_sequences():
    catalan = [sympy.catalan(m) for m in range(12)]
    expected = sympy.Eq(T(n), ((4 * n - 2) / (n + 1)).factor() * T(n - 1))
    for terms in catalan, iter(catalan), dict(enumerate(catalan[2:], 2)), np.array(catalan, int):
        assert guess_recurrence(terms) == expected
    motzkin = guess_recurrence([row[0] for row in motzkin_rows(14)])
    assert ((n + 2) * motzkin.rhs - (2 * n + 1) * T(n - 1) - (3 * n - 3) * T(n - 2)).cancel() == 0
    derangements = guess_recurrence([int(sympy.subfactorial(m)) for m in range(14)])
    assert derangements.rhs == (n - 1) * T(n - 1) + (n - 1) * T(n - 2)
    assert guess_recurrence([2 ** (m // 4) for m in range(16)], shifts=[4]).rhs == 2 * T(n - 4)
    rising = [jsalg.stirling1.row_polynomial(m, z) for m in range(10)]
    assert guess_recurrence(rising, shifts=[1]).rhs.expand() == ((z - n + 1) * T(n - 1)).expand()


def test_sequences_without_a_recurrence_or_too_short():
    rng = random.Random(0)
    assert guess_recurrence([rng.randrange(99) for _ in range(30)]) is None
    for count in 15, 40:
        assert guess_recurrence([sympy.bell(m) for m in range(count)]) is None
    for short in [1, 1, 2, 5, 14, 42], [3], [rng.randrange(99) for _ in range(10)]:
        with pytest.raises(ValueError, match="at least 20 terms"):
            guess_recurrence(short)
    with pytest.raises(ValueError, match="shifts of a sequence are integers"):
        guess_recurrence([1, 2, 4], shifts=[(1, 0)])
