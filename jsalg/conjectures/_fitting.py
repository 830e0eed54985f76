"""Fitting polynomial multipliers to equations, by exact linear algebra over rational functions."""

import random
from collections.abc import Iterator
from operator import mul
from typing import Any, NamedTuple

from flint import fmpq_mat, fmpq_mpoly

from ..support._limits import require_memory


class Equation(NamedTuple):
    """The entry at (n, k), followed by those that it is to follow from, one for each shift."""

    n: int
    k: int
    entries: list[fmpq_mpoly]
    #: Whether a recurrence may leave this entry open, as one more initial value.
    is_at_edge: bool


class Unknown(NamedTuple):
    """The coefficient of n^i k^j in the multiplier of ``entries[place]``."""

    place: int
    i: int
    j: int

    def monomial(self, equation: Equation) -> int:
        return int(equation.n**self.i * equation.k**self.j)


#: Coefficients under which the entries of every equation add up to zero.
Solution = dict[Unknown, fmpq_mpoly]


def multiplier(solution: Solution, place: int, equation: Equation) -> Any:
    return sum(c * u.monomial(equation) for u, c in solution.items() if u.place == place)


def solutions(equations: list[Equation], unknowns: list[Unknown]) -> Iterator[Solution]:
    """For each unknown of place 0 that those before it can balance, yield a way in which they do.

    Numbers put in for the variables show cheaply whether there is one, and which equations and
    unknowns decide it. Only those are solved as polynomials, and then all are checked.
    """
    require_memory(3000 * len(equations) * len(unknowns), "the system of equations")
    rng = random.Random(0)
    point = [rng.getrandbits(64) for _ in equations[0].entries[0].context().names()]

    def numerical(equation: Equation) -> list[Any]:
        values = [entry(*point) for entry in equation.entries]
        return [u.monomial(equation) * values[u.place] for u in unknowns]

    system = list(map(numerical, equations))
    pivots = _pivots(fmpq_mat(system))
    for target, last in enumerate(unknowns):
        columns = [c for c in pivots if c < target]
        if last.place or target in pivots or not columns:
            continue
        used = [*(unknowns[c] for c in columns), last]
        rows = _pivots(fmpq_mat([[line[c] for line in system] for c in columns]))
        square = [_terms(equations[r], used) for r in rows]
        numerators, denominator = _eliminate(square)
        solution = dict(zip(used, [*(-x for x in numerators), denominator], strict=True))
        if not any(sum(map(mul, solution.values(), _terms(e, used))) for e in equations):
            yield {unknown: c for unknown, c in solution.items() if c}


def _terms(equation: Equation, unknowns: list[Unknown]) -> list[fmpq_mpoly]:
    return [u.monomial(equation) * equation.entries[u.place] for u in unknowns]


def _pivots(matrix: fmpq_mat) -> list[int]:
    """Return the earliest columns that span the others."""
    reduced, rank = matrix.rref()
    return [next(c for c in range(matrix.ncols()) if reduced[r, c]) for r in range(rank)]


def _eliminate(system: list[list[Any]]) -> tuple[list[Any], Any]:
    """Solve a regular system without fractions, by Bareiss's method: every division is exact."""
    previous: Any = 1
    for c in range(len(system)):
        r = next(r for r in range(c, len(system)) if system[r][c] != 0)
        system[c], system[r] = system[r], system[c]
        pivot_row = system[c]
        for row in system:
            if row is not pivot_row:
                factor = row[c]
                row[:] = [
                    (pivot_row[c] * a - factor * b) / previous
                    for a, b in zip(row, pivot_row, strict=True)
                ]
        previous = pivot_row[c]
    return [row[-1] for row in system], previous
