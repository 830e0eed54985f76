"""Formulas for the families, as SymPy expressions."""

from typing import Any

from sympy import Add, Float, KroneckerDelta, Mul, Rational, binomial, factorial, rf

from ._sums import Formula, summation_index


def without_floats(expression: Any) -> Any:
    """Replace each float by the fraction that it is."""
    return expression.xreplace({x: Rational(x) for x in expression.atoms(Float)})


def explicit_sum(n: Any, k: Any, z: Any) -> Any:
    r = summation_index("r")
    below = factorial(r) * factorial(k - r) * rf(z + r, r) * rf(z + 2 * r + 1, k - r)
    return Formula((-1) ** (k - r) * (r * (r + z)) ** n / below, (r, 0, k))


def central_sum(n: Any, k: Any) -> Any:
    r = summation_index("r")
    return Formula((-1) ** r * binomial(k, r) * (k / 2 - r) ** n / factorial(k), (r, 0, k))


def column_formula(nodes: list[Any], n: Any) -> Any:
    """Return a column of the second kind, for nodes that are at most double.

    That is the divided difference of x^n, or the sum of the residues of x^n / ∏(x - node).
    """
    terms = []
    for node in dict.fromkeys(nodes):
        gaps = [(node - other).factor() for other in nodes if other != node]
        numerator = node**n
        if nodes.count(node) == 2:
            derivative = KroneckerDelta(n, 1) if node == 0 else n * node ** (n - 1)
            numerator = derivative - numerator * Add(*(1 / gap for gap in gaps))
        terms.append(numerator / Mul(*gaps))
    return Add(*terms)
