"""Exact tests of where the roots of a polynomial lie."""

from itertools import pairwise
from typing import Any

from flint import fmpq_poly, fmpz_poly

from ..kernels._real_roots import has_alternating_signs
from ..rings._border import exact_rational
from ..rings._collections import coefficients
from ..rings._roots import isolated_roots
from ._verdict import Verdict

#: From this degree on, looking for a certificate is quicker than isolating the roots.
CERTIFIED_DEGREE = 12


def is_real_rooted(polynomial: Any) -> Verdict:
    """Test whether every root is real. Constants, zero included, pass.

    A sign that alternates often enough proves the roots real; failing that, they are isolated.
    The witness is a ``complex`` near a root that is proved not to be real, and the reason gives
    its enclosure.

    Parameters
    ----------
    polynomial : polynomial, sequence or mapping
        A polynomial of any library, or its rational coefficients from the constant term up.

    Examples
    --------
    >>> is_real_rooted(descent_polynomial(5, 2))
    Verdict(True)
    >>> is_real_rooted([1, 0, 1]).witness
    1j
    """
    return _real_rootedness(_integer_polynomial(polynomial), "a root")


def _integer_polynomial(polynomial: Any) -> fmpz_poly:
    return fmpq_poly(list(map(exact_rational, coefficients(polynomial)))).numer()


def _real_rootedness(poly: fmpz_poly, subject: str) -> Verdict:
    if poly.degree() >= CERTIFIED_DEGREE and has_alternating_signs(poly):
        return Verdict(True)
    for root, _ in isolated_roots(poly, 53):
        if root.imag > 0:
            return Verdict(False, complex(root), f"{subject} lies in {root.str(10)}")
    return Verdict(True)


def interlaces(p: Any, q: Any) -> Verdict:
    """Test whether both are real-rooted, and the roots of p separate those of q, ties allowed.

    So p has a root between any two of q, and its degree is that of q or one less. At equal degrees
    either may have the largest root. The zero polynomial interlaces every real-rooted one.

    The witness is a root that is not real; or the two degrees; or two neighbouring roots of one
    polynomial with none of the other between them, once common roots are cancelled.

    Parameters
    ----------
    p, q : polynomial, sequence or mapping
        As for :func:`is_real_rooted`.

    Examples
    --------
    >>> interlaces(stirling2.row(5), stirling2.row(6))
    Verdict(True)
    >>> interlaces([-5, 1], [2, -3, 1]).witness
    (1.0, 2.0)
    """
    polys = {"p": _integer_polynomial(p), "q": _integer_polynomial(q)}
    for name, poly in polys.items():
        if not (verdict := _real_rootedness(poly, f"a root of {name}")):
            return verdict
    degrees = polys["p"].degree(), polys["q"].degree()
    if -1 in degrees:
        return Verdict(True)
    if degrees[1] - degrees[0] not in (0, 1):
        return Verdict(False, degrees, "p has degree {} and q has degree {}".format(*degrees))
    # Ties are common roots, and the rest must alternate strictly.
    common = polys["p"].gcd(polys["q"])
    roots = _merged_roots({name: poly // common for name, poly in polys.items()})
    for (low, owner), (high, following) in pairwise(roots):
        if owner == following:
            reason = f"nothing separates the roots {low.str(10)} and {high.str(10)} of {owner}"
            return Verdict(False, (float(low), float(high)), reason)
    return Verdict(True)


def _merged_roots(polys: dict[str, fmpz_poly]) -> list[tuple[Any, str]]:
    """Return the real roots of coprime polynomials in their proved order, each with its owner."""
    bits = 64
    while True:
        roots = [
            (root.real, name)
            for name, poly in polys.items()
            for root, multiplicity in isolated_roots(poly, bits)
            for _ in range(multiplicity)
        ]
        roots.sort(key=lambda pair: pair[0].mid())
        if all(a < b or x == y for (a, x), (b, y) in pairwise(roots)):
            return roots
        bits *= 4
