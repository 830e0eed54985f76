"""A user's recurrence, as a function that gives one exact entry from earlier ones."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from ..rings._border import classify, is_inexact
from ..rings._kinds import Exact, described, is_a, library
from ..rings._lifting import to_expression
from ..rings._polynomial import Polynomial
from ..support._arguments import brief

Lookup = Callable[[int, int], Any]


class Recurrence(NamedTuple):
    entry: Callable[[Lookup, int, int], Any]
    #: Brings an initial value into the ring of the entries.
    convert: Callable[[Any], Any]
    #: How many entries past the diagonal the recurrence could make, which a triangle cannot hold.
    overhang: int = 0


def _closed(operation: Callable[[Any, Any], Any], reflected: bool = False) -> Any:
    def method(self: int, other: Any) -> Any:
        if not isinstance(other, int) and not (
            library(other) == "numpy" and is_a(other, "integer")
        ):
            return operation(other, int(self)) if reflected else operation(int(self), other)
        a, b = (int(other), int(self)) if reflected else (int(self), int(other))
        if operation is operator.truediv or (operation is pow and b < 0):
            return _whole(operation(Fraction(a), b))
        return _Integer(operation(a, b))

    return method


class _Integer(int):
    """An integer whose quotients are exact, so that ``/`` in a recurrence makes no float."""

    # NumPy's integers then leave the arithmetic to this class, and so cannot overflow.
    __array_ufunc__ = None

    __add__, __radd__ = _closed(operator.add), _closed(operator.add, True)
    __sub__, __rsub__ = _closed(operator.sub), _closed(operator.sub, True)
    __mul__, __rmul__ = _closed(operator.mul), _closed(operator.mul, True)
    __truediv__, __rtruediv__ = _closed(operator.truediv), _closed(operator.truediv, True)
    __pow__, __rpow__ = _closed(pow), _closed(pow, True)

    def __neg__(self) -> "_Integer":
        return _Integer(-int(self))


def _whole(fraction: Fraction) -> Any:
    return _Integer(fraction.numerator) if fraction.denominator == 1 else fraction


def _tidy(value: Any) -> Any:
    """Check an entry, and keep an expression from nesting deeper with each row."""
    if isinstance(value, int):
        return int(value)
    if library(value) == "sympy" and is_a(value, "Expr") and not value.is_Matrix:
        import sympy

        if value.has(sympy.zoo, sympy.nan):
            raise ZeroDivisionError
        value = value.expand() if value.is_polynomial() else value.cancel()
    if is_inexact(value):
        raise TypeError(f"a recurrence needs exact values, not {described(value)}; use fractions")
    kind = classify(value)
    return kind.p if isinstance(kind, Exact) and kind.q == 1 else value


def from_function(function: Callable[[Lookup, int, int], Any]) -> Recurrence:
    def entry(lookup: Lookup, n: int, k: int) -> Any:
        def T(n: int, k: int) -> Any:
            value = lookup(n, k)
            return _Integer(value) if type(value) is int else value

        return _tidy(function(T, _Integer(n), _Integer(k)))

    return Recurrence(entry, _tidy)


def from_equation(equation: Any, initial: list[Any]) -> Recurrence:
    """Compile ``Eq(T(n, k), …)``. Its other symbols are variables of the entries."""
    import sympy

    unknown, right = _solved(equation)
    n, k = unknown.args
    symbols = sorted(right.free_symbols - {n, k}, key=str)
    # These names are fit for Python, whatever the user's were.
    names = sympy.symbols(f"T n k p:{len(symbols)}")
    right = right.xreplace(dict(zip([n, k, *symbols], names[1:], strict=True)))
    right = right.replace(unknown.func, sympy.Function("T"))
    fraction = sympy.lambdify(names, right.as_numer_denom(), "sympy")
    variables, convert = _ring_of(symbols, initial)
    recurrence = from_function(lambda T, n, k: _quotient(*fraction(T, n, k, *variables)))
    # The term T(n - a, k - b) reaches b - a entries past the diagonal.
    shifts = [(n - term.args[0], k - term.args[1]) for term in equation.rhs.atoms(unknown.func)]
    reaches = [int(b - a) for a, b in shifts if a.is_positive and (b - a).is_Integer]
    return Recurrence(recurrence.entry, convert, max([0, *reaches]))


def _solved(equation: Any) -> tuple[Any, Any]:
    """Return T(n, k), and what it equals."""
    from sympy.core.function import AppliedUndef

    factor, unknown = equation.lhs.as_independent(AppliedUndef, as_Add=False)
    indices = unknown.args if isinstance(unknown, AppliedUndef) else ()
    if len(set(indices)) != 2 or not all(index.is_Symbol for index in indices):
        raise ValueError(f"a triangle needs T(n, k) on the left side, not {brief(equation.lhs)}")
    if others := {call.func for call in equation.rhs.atoms(AppliedUndef)} - {unknown.func}:
        raise ValueError(f"the function {others.pop()} is not defined")
    if is_inexact(equation.rhs / factor):
        raise TypeError("a recurrence needs exact values, not floats; use fractions")
    return unknown, equation.rhs / factor


def _ring_of(symbols: list[Any], initial: list[Any]) -> tuple[list[Any], Callable[[Any], Any]]:
    """Return the values to compute with for these symbols, and the way to bring others to them."""
    import sympy

    if not symbols:
        return [], _tidy
    name = str(symbols[0])

    def fits(value: Any) -> bool:
        expression = to_expression(value)
        is_alike = expression.free_symbols <= {symbols[0]} and expression.is_polynomial()
        return bool(is_alike and sympy.Poly(expression, symbols[0]).domain.is_ZZ)

    if symbols == [sympy.Symbol(name)] and name.isidentifier() and all(map(fits, initial)):
        return [Polynomial([0, 1], name)], lambda x: Polynomial(to_expression(_tidy(x)), name)
    return symbols, lambda x: to_expression(_tidy(x))


def _quotient(numerator: Any, denominator: Any) -> Any:
    if denominator == 0:
        raise ZeroDivisionError
    try:
        return numerator if denominator == 1 else numerator / denominator
    except ValueError:
        # A Polynomial has whole coefficients, and divides only where nothing is left over.
        return to_expression(numerator) / to_expression(denominator)
