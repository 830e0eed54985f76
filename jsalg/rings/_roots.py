"""Roots of integer polynomials, from FLINT's certified isolation."""

from math import isinf
from typing import Any

from flint import acb, fmpz_poly

from ..support._flint_settings import precision

#: A few bits more than a float has, so that rounding to one is nearly always correct.
_FLOAT_BITS = 64


def isolated_roots(poly: fmpz_poly, bits: int = _FLOAT_BITS) -> list[Any]:
    """Return disjoint balls with multiplicities. A root is real if its imaginary part is zero."""
    with precision(bits):
        return poly.complex_roots()


def float_roots(poly: fmpz_poly) -> list[complex]:
    """Return each root as often as it occurs, by real part and then by imaginary part."""
    if poly.is_zero():
        raise ValueError("every number is a root of the zero polynomial")
    roots = [_nearest(root) for root, count in isolated_roots(poly) for _ in range(count)]
    return sorted(roots, key=lambda root: (root.real, root.imag))


def _nearest(root: acb) -> complex:
    value = complex(*(0.0 if part.contains(0) else float(part) for part in (root.real, root.imag)))
    if isinf(value.real) or isinf(value.imag) or (value == 0 and not root.contains(0)):
        raise OverflowError(f"the root {root.str(5)} is out of the range of a float")
    return value
