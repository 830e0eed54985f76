"""The sums that ``rewrite(Sum)`` gives, and adding a sum term by term."""

from typing import Any

from sympy import Add, Dummy, Sum

from ..support._pickling import Recipe, recipe, register

# So few terms are added sooner than they are estimated.
_SHORT_SUM = 1000


class Formula(Sum):  # type: ignore[misc]
    """A sum whose ``doit`` just adds: past 100 terms, SymPy's seeks a closed form for minutes."""

    __slots__ = ()

    def doit(self, **hints: Any) -> Any:
        if all(length.is_Integer for length in _lengths(self)):
            return written_out(self).doit(**hints)
        return super().doit(**hints)

    def __reduce_ex__(self, protocol: Any) -> Recipe:
        return recipe(Formula, *self.args)

    def _sympyrepr(self, printer: Any) -> Any:
        return printer._print(Sum(*self.args))


register("symbolic.Formula", Formula)


def summation_index(name: str) -> Any:
    """Return a new index with an assumption of our own, which outlasts ``simplify``."""
    return Dummy(name, integer=True, nonnegative=True, jsalg=True)


def is_formula(total: Any) -> bool:
    """Tell whether a sum came from ``rewrite(Sum)``, even if SymPy has rebuilt it since."""
    return any(index.assumptions0.get("jsalg") for index in total.variables)


def _lengths(total: Any) -> list[Any]:
    return [high - low + 1 for _, low, high in total.limits]


def is_short(total: Any) -> bool:
    return all(length.is_Integer and abs(length) <= _SHORT_SUM for length in _lengths(total))


def written_out(expression: Any) -> Any:
    """Add the terms of a finite sum, and those of the formulas in them, which cancel the most."""
    if not isinstance(expression, Sum):
        formulas = (s for s in expression.atoms(Sum) if is_formula(s) and is_short(s))
        return expression.xreplace({formula: written_out(formula) for formula in formulas})
    *inner, (index, low, high) = expression.limits
    if not (length := high - low + 1).is_Integer:
        raise NotImplementedError(f"{expression} has no known number of terms")
    term = Sum(expression.function, *inner) if inner else expression.function
    # SymPy takes a reversed sum for minus that over the indices in between.
    sign, first = (1, low) if length >= 0 else (-1, high + 1)
    return sign * Add(*(written_out(term.subs(index, first + j)) for j in range(abs(length))))
