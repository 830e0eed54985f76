"""Symmetric functions of a list of integers, exactly or modulo m, in near-linear time.

A triangle of the first kind holds the elementary symmetric functions e_d of its weights, and one
of the second kind the complete ones h_d. Their generating functions are ∏(1 + wx) and 1/∏(1 - wx).
"""

from collections.abc import Sequence
from operator import mul
from typing import Any

from flint import fmpz

from . import _recurrence
from ._coefficients import INTEGERS, LEAF, Coefficients

#: Past d = HALVING_RATIO · (number of weights), h_d is found without those before it.
HALVING_RATIO = 4
#: The recurrence is quicker for an exact column if k is under this, or under this share of it.
THIN_COLUMN = 100


def padded(series: Any, length: int) -> list[Any]:
    """Return exactly ``length`` coefficients; FLINT drops trailing zeros."""
    coefficients: list[Any] = series.coeffs()[:length]
    return coefficients + [series[0] * 0] * (length - len(coefficients))


def product(factors: Sequence[Any], length: int, ring: Coefficients = INTEGERS) -> Any:
    """Multiply ``factors`` modulo x^length in a balanced tree."""
    if len(factors) < 2:
        return factors[0].truncate(length) if factors else ring.polynomial([1])
    # Dealing the factors out alternately keeps the two halves the same size in bits.
    left, right = (product(factors[start::2], length, ring) for start in (0, 1))
    return ring.multiply_low(left, right, length)


def power(series: Any, exponent: int, length: int, ring: Coefficients) -> Any:
    """Return a power modulo x^length; FLINT's own takes no exponent past a machine word."""
    result = ring.polynomial([1])
    for bit in f"{exponent:b}":
        result = ring.multiply_low(result, result, length)
        if bit == "1":
            result = ring.multiply_low(result, series, length)
    return result


def inverse(series: Any, length: int, ring: Coefficients = INTEGERS) -> Any:
    """Invert a series with constant term 1 modulo x^length, by Newton iteration."""
    if length <= 1:
        return ring.polynomial([1])
    # Each step doubles the number of terms that are right.
    known = (length + 1) // 2
    head = inverse(series, known, ring)
    error = ring.multiply_low(series, head, length).right_shift(known)
    return head - ring.multiply_low(head, error, length - known).left_shift(known)


def elementary_series(weights: Sequence[int], length: int, ring: Coefficients = INTEGERS) -> Any:
    """Return ∏(1 + wx) modulo x^length."""
    terms = min(length, len(weights) + 1)
    ring.require_table(weights, terms, terms - 1)
    return product(ring.leaves(weights, terms, monic=False), terms, ring)


def complete_series(weights: Sequence[int], length: int) -> Any:
    """Return 1 / ∏(1 - wx) modulo x^length."""
    INTEGERS.require_table(weights, length, length - 1)
    return inverse(elementary_series([-w for w in weights], length), length)


def elementary(weights: Sequence[int], d: int) -> Any:
    """Return e_d, from whichever end of the product is nearer."""
    k = len(weights) - d
    length = min(k, d) + 1
    INTEGERS.require_table(weights, length, d)
    leaves = INTEGERS.leaves(weights, length, monic=k < d)
    # Of the last product only one coefficient is wanted, which is a dot product.
    left, right = (padded(product(leaves[start::2], length), length) for start in (0, 1))
    return sum(map(mul, left, reversed(right)), fmpz(0))


def complete(weights: Sequence[int], d: int) -> Any:
    """Return h_d."""
    is_far = d > HALVING_RATIO * len(weights)
    INTEGERS.require_table(weights, len(weights) if is_far else d + 1, d)
    return inverse_coefficient(elementary_series([-w for w in weights], d + 1), d, INTEGERS)


def inverse_coefficient(denominator: Any, d: int, ring: Coefficients) -> Any:
    """Return the coefficient of x^d in 1/denominator; far out, by Bostan and Mori's halving."""
    if d <= HALVING_RATIO * denominator.degree():
        return inverse(denominator, d + 1, ring)[d]
    numerator, length = ring.polynomial([1]), 2 * denominator.length()
    while d:
        # Multiplying both by denominator(-x) leaves a denominator in x², so d can be halved.
        mirror = ring.polynomial([-c if i % 2 else c for i, c in enumerate(denominator.coeffs())])
        length = min(length, d + 1)
        numerator = ring.polynomial(
            ring.multiply_low(numerator, mirror, length).coeffs()[d % 2 :: 2]
        )
        denominator = ring.polynomial(ring.multiply_low(denominator, mirror, length).coeffs()[::2])
        d //= 2
    return numerator[0]


def entry(kind: int, weights: Sequence[int], d: int) -> Any:
    """Return the entry with n - k = d of the triangle that has these weights."""
    return elementary(weights, d) if kind == 1 else complete(weights, d)


def row(kind: int, weights: Sequence[int]) -> list[fmpz]:
    """Return row n = len(weights) of the triangle that has these weights."""
    n = len(weights)
    if kind == 2:
        return _recurrence.row(2, list(map(fmpz, weights)), fmpz(1), n)
    return padded(elementary_series(weights, n + 1), n + 1)[::-1]


def column(kind: int, weights: Sequence[int], k: int, count: int) -> list[fmpz]:
    """Return ``count`` entries from (k, k) down."""
    if kind == 2 and k * THIN_COLUMN >= count:
        return padded(complete_series(weights, count), count)
    if kind == 2 or k < THIN_COLUMN or k * THIN_COLUMN < count:
        return _recurrence.column(kind, weights, fmpz(1), k, count)
    length = min(k + 1, count)
    INTEGERS.require_table(weights, count, count - 1)
    start = product(INTEGERS.leaves(weights[:k], length, monic=k < count), length)
    return first_kind_column(start, k, weights[k:], INTEGERS)


def first_kind_column(start: Any, k: int, weights: Sequence[int], ring: Coefficients) -> list[Any]:
    """Return [x^k] of a product of k factors x + w, and again after each of the further weights.

    ``start`` is that product from whichever end is nearer: reversed, if k > len(weights).
    """
    column, last = [ring.scalar(1)], min(k, len(weights))

    def descend(window: Any, top: int, weights: Sequence[int]) -> Any:
        """Append [x^top] of the window times each prefix of these factors; return their product."""
        # Coefficients further down cannot reach the top in so few steps.
        unused = max(top - len(weights), 0)
        window, top = window.right_shift(unused), top - unused
        if len(weights) > LEAF:
            half = len(weights) // 2
            left = descend(window, top, weights[:half])
            right = descend(ring.multiply_low(window, left, top + 1), top, weights[half:])
            return ring.multiply_low(left, right, last + 1)
        leaf = ring.polynomial([1])
        for w in weights:
            factor = ring.polynomial([w, 1])
            window, leaf = window.mul_low(factor, top + 1), leaf * factor
            column.append(window[top])
        return leaf

    descend(start if k == last else ring.polynomial(padded(start, last + 1)[::-1]), last, weights)
    return column


def second_kind_row(weights: Sequence[int], ring: Coefficients) -> list[Any]:
    """Return row n = len(weights), as the coefficients of x^n in the basis ∏(x - w).

    Dividing by the product over the first half of the weights leaves the lower coefficients in the
    remainder and the upper ones in the quotient, and so on down the tree of products.
    """
    n = len(weights)
    ring.require_table(weights, 2 * n, n)
    levels = [ring.leaves([-w for w in weights], LEAF + 1, monic=True)]
    while len(level := levels[-1]) > 1:
        levels.append([*map(mul, level[::2], level[1::2]), *level[len(level) // 2 * 2 :]])
    whole = levels.pop()[0] if n else ring.polynomial([1])
    pieces = [ring.polynomial([1]).left_shift(n) - whole]
    while n and levels:
        level, halves = levels.pop(), []
        for piece, divisor in zip(pieces, level[::2], strict=True):
            halves += reversed(divmod(piece, divisor))
        pieces = halves[: len(level)]
    row = []
    for j, w in enumerate(weights):
        pieces[j // LEAF], remainder = divmod(pieces[j // LEAF], ring.polynomial([-w, 1]))
        row.append(remainder[0])
    return [*row, ring.scalar(1)]
