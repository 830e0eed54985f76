"""The diagonals JS(n+k, n; z) = Σ p(k,i; n) z^i.

See I. Gessel, Z. Lin and J. Zeng, "Jacobi-Stirling polynomials and P-partitions", arXiv:1201.0622.
"""

from math import factorial
from typing import Any, overload

from flint import fmpz_poly

from ..kernels._symmetric import product
from ..rings._lifting import Z, horner
from ..rings._polynomial import Polynomial
from ..support._arguments import natural
from ..support._cache import CACHE
from ..support._limits import power_bits, require_integers

Row = list[list[int]]


@overload
def descent_polynomial(k: int, i: int) -> Polynomial: ...
@overload
def descent_polynomial(k: int, *, z: int) -> Polynomial: ...
@overload
def descent_polynomial(k: int, i: int | None = None, *, z: Any = None) -> Any: ...
def descent_polynomial(k: int, i: int | None = None, *, z: Any = None) -> Any:
    """Return the numerator of the generating function of a diagonal, a polynomial in t.

    With i it is `(1 - t)^{3k-i+1} Σ_n p(k,i; n) t^n`, where `p(k,i; n)` is the coefficient of `z^i`
    in `JS(n+k, n; z)`. For `k ≥ 1` its coefficient of `t^j` counts the
    :class:`JacobiStirlingPermutations` with j - 1 descents (Gessel, Lin and Zeng).

    Without i it is `(1 - t)^{3k+1} Σ_n JS(n+k, n; z) t^n`, which at z = 1 is Egge's polynomial.
    That is a :class:`Polynomial` for an integer z, and else lies where z and t can.

    Parameters
    ----------
    k : int
        The diagonal.
    i : int, optional
        The power of z. The result is zero when i > k.
    z : optional
        A value for z, in place of i.

    Raises
    ------
    TypeError
        If both i and z are given.
    SizeLimitError
        If the table of coefficients is too large.

    Examples
    --------
    >>> descent_polynomial(2, 0)
    4*t^4 + 21*t^3 + 14*t^2 + t
    >>> descent_polynomial(2, z=1)
    12*t^3 + 24*t^2 + 4*t
    """
    k = natural(k, "k")
    if i is None:
        factor = Polynomial([1, -1], "t")
        terms = [Polynomial(line, "t") * factor**power for power, line in enumerate(_row(k))]
        return horner(terms, Z if z is None else z)
    if z is not None:
        raise TypeError("give i for one power of z, or z for a value, but not both")
    i = natural(i, "i")
    return Polynomial(_row(k)[i] if i <= k else [], "t")


def diagonal_polynomial(k: int, i: int) -> Any:
    """Return the coefficient of `z^i` in `JS(n+k, n; z)`, as a SymPy ``Poly`` in n.

    It has rational coefficients and degree 3k - i.

    Examples
    --------
    >>> p = diagonal_polynomial(1, 0)
    >>> p.as_expr().factor(), p(10)
    (n*(n + 1)*(2*n + 1)/6, 385)
    """
    import sympy

    descents = descent_polynomial(k, natural(i, "i"))
    m = max(3 * natural(k, "k") - natural(i, "i"), 0)
    # The coefficient of t^n in t^j / (1 - t)^(m+1) is C(n - j + m, m).
    total = fmpz_poly()
    falling = product([fmpz_poly([r, 1]) for r in range(1, m + 1)], m + 1) if descents else total
    for j, count in enumerate(descents):
        total += count * falling
        falling = falling * fmpz_poly([-j, 1]) // fmpz_poly([m - j, 1])
    coefficients = [sympy.Rational(int(c), factorial(m)) for c in reversed(total.coeffs())]
    return sympy.Poly(coefficients or [0], sympy.Symbol("n"), domain="QQ")


def _row(k: int) -> Row:
    """Return the coefficients a(k,i,j) for every i, going on from the last row asked for."""
    if k == 0:
        return [[1]]
    bits = power_bits(k, 2 * k)
    require_integers(2 * k * k, bits, "a working table")
    row: Row | None = CACHE.get("descents")
    if row is None or len(row) > k + 1:
        row = [[0, 1, 1], [0, 1]]
    while len(row) <= k:
        row = _next_row(row)
    CACHE.put("descents", row, 2 * k * k * (bits // 8 + 40))
    return row


def _next_row(previous: Row) -> Row:
    k = len(previous)
    row = []
    for i, (fewer, same) in enumerate(zip([[], *previous], [*previous, []], strict=True)):
        m = 3 * k - i
        # Two zeros in front let a[j], a[j - 1] and a[j - 2] stand at j + 2, j + 1 and j.
        a, b = ([0, 0, *line, *[0] * (2 * k + 1 - len(line))] for line in (same, fewer))
        row.append(
            [
                j * j * a[j + 2]
                + (2 * (j - 1) * (m - j - 1) + m - 2) * a[j + 1]
                + (m - j) ** 2 * a[j]
                + j * b[j + 2]
                + (m - j) * b[j + 1]
                for j in range(2 * k - i + 1)
            ]
        )
    return row
