"""The interface of a family of polynomials in z."""

from fractions import Fraction
from typing import Any, overload

from ..rings import _sympy
from ..rings._border import exactly
from ..rings._kinds import described
from ..rings._lifting import X, horner, to_expression
from ..rings._polynomial import Polynomial, Value
from ..rings._reduction import checked_modulus
from ..support._arguments import integer, natural
from ._builtin_sources import (
    jacobi_at,
    jacobi_coefficient,
    jacobi_logarithm,
    jacobi_logarithms,
    jacobi_modulo,
)
from ._diagonal import diagonal
from ._family import Family, checked_column, checked_entry, checked_matrix
from ._logarithm import Logarithm
from ._source import Source


class JacobiTriangle(Family):
    """A :class:`Triangle` of polynomials in z, whose methods also take a value for ``z``.

    Without ``z`` an entry is a :class:`Polynomial`. With it the entry lives where ``z`` does:
    it is exact for an integer or a fraction, and correctly rounded for a float.

    Examples
    --------
    >>> jacobi_stirling2(4, 2), jacobi_stirling2(4, 2, 0.5), jacobi_stirling2(4, 2, modulus=5)
    (7*z^2 + 24*z + 21, 34.75, 2*z^2 + 4*z + 1)
    """

    def _at(self, z: Any, signed: bool, modulus: Any) -> Source:
        if modulus is None:
            return self._signed(self._source if z is None else jacobi_at(self._kind, z), signed)
        modulus = checked_modulus(modulus)
        return self._reduced(jacobi_modulo(self._kind, z, modulus), signed, modulus)

    @overload
    def __call__(
        self, n: int, k: int, z: None = None, *, signed: bool = True, modulus: int | None = None
    ) -> Polynomial: ...
    @overload
    def __call__(self, n: int, k: int, z: Value, *, signed: bool = True) -> Value: ...
    @overload
    def __call__(
        self, n: int, k: int, z: int | Fraction, *, signed: bool = True, modulus: int
    ) -> int: ...
    @overload
    def __call__(
        self, n: int, k: int, z: Any, *, signed: bool = True, modulus: int | None = None
    ) -> Any: ...
    def __call__(
        self, n: int, k: int, z: Any = None, *, signed: bool = True, modulus: int | None = None
    ) -> Any:
        """Return `f(n, k; z)`."""
        if signed and modulus is None:
            # This is _at, inlined because a small entry costs no more than a call.
            source = self._source if z is None else jacobi_at(self._kind, z)
        else:
            source = self._at(z, signed, modulus)
        rows = source.small_rows
        if type(n) is int is type(k) and 0 <= k <= n < len(rows):
            return rows[n][k]
        return checked_entry(source, n, k, modulus)

    def coefficient(self, n: int, k: int, i: int, *, signed: bool = True) -> int:
        """Return the coefficient of `z^i`, without computing the others.

        Examples
        --------
        >>> jacobi_stirling2.coefficient(4, 2, 1)
        24
        """
        n, k, i = natural(n, "n"), integer(k, "k"), integer(i, "i")
        if k < 0 or not 0 <= i <= n - k:
            return 0
        value = jacobi_coefficient(self._kind, n, k, i)
        return value if signed else abs(value)

    @overload
    def row(
        self, n: int, z: None = None, *, signed: bool = True, modulus: int | None = None
    ) -> list[Polynomial]: ...
    @overload
    def row(self, n: int, z: Value, *, signed: bool = True) -> list[Value]: ...
    @overload
    def row(
        self, n: int, z: Any, *, signed: bool = True, modulus: int | None = None
    ) -> list[Any]: ...
    def row(
        self, n: int, z: Any = None, *, signed: bool = True, modulus: int | None = None
    ) -> list[Any]:
        """Return `f(n, k; z)` for `k = 0, …, n`.

        Examples
        --------
        >>> jacobi_stirling2.row(3)
        [0, z^2 + 2*z + 1, 3*z + 5, 1]
        """
        return self._at(z, signed, modulus).row(natural(n, "n"))

    @overload
    def column(
        self, k: int, count: int, z: None = None, *, signed: bool = True, modulus: int | None = None
    ) -> list[Polynomial]: ...
    @overload
    def column(self, k: int, count: int, z: Value, *, signed: bool = True) -> list[Value]: ...
    @overload
    def column(
        self, k: int, count: int, z: Any, *, signed: bool = True, modulus: int | None = None
    ) -> list[Any]: ...
    def column(
        self, k: int, count: int, z: Any = None, *, signed: bool = True, modulus: int | None = None
    ) -> list[Any]:
        """Return ``count`` values of `f(n, k; z)` from `n = k` on.

        Examples
        --------
        >>> jacobi_stirling2.column(2, 4, z=2)
        [1, 11, 97, 803]
        """
        return checked_column(self._at(z, signed, modulus), k, count)

    @overload
    def matrix(
        self, size: int, z: None = None, *, signed: bool = True, modulus: int | None = None
    ) -> list[list[Polynomial]]: ...
    @overload
    def matrix(self, size: int, z: Value, *, signed: bool = True) -> list[list[Value]]: ...
    @overload
    def matrix(
        self, size: int, z: Any, *, signed: bool = True, modulus: int | None = None
    ) -> list[list[Any]]: ...
    def matrix(
        self, size: int, z: Any = None, *, signed: bool = True, modulus: int | None = None
    ) -> list[list[Any]]:
        """Return the ``size`` × ``size`` matrix of `f(n, k; z)`, as a list of rows.

        Examples
        --------
        >>> jacobi_stirling1.matrix(3)
        [[1, 0, 0], [0, 1, 0], [0, -z - 1, 1]]
        """
        return checked_matrix(self._at(z, signed, modulus), size)

    def row_polynomial(self, n: int, x: Any = None, z: Any = None, *, signed: bool = True) -> Any:
        """Return `Σ_k f(n, k; z) x^k`; a SymPy expression if both stay variables.

        Examples
        --------
        >>> jacobi_stirling1.row_polynomial(2)
        x**2 - x*z - x
        >>> jacobi_stirling2.row_polynomial(3, x=1)
        z^2 + 5*z + 7
        """
        (x, z), rounded = exactly(x, z)
        return rounded(horner(self.row(n, z, signed=signed), X if x is None else x))

    def _logarithm(self, n: int, k: int, z: Any = None) -> Logarithm:
        return jacobi_logarithm(self._kind, natural(n, "n"), integer(k, "k"), z)

    def log(self, n: int, k: int, z: Any = None) -> float:
        """Return the natural logarithm of `|f(n, k; z)|`, within a relative `10^{-12}`.

        It is ``-inf`` at a zero. Where the weights `j(j+z)` change sign, it needs the exact value.

        Parameters
        ----------
        n, k : int
            The row and the column.
        z : int, fraction or float
            A real value for z, which must be given.

        Raises
        ------
        SizeLimitError
            If the weights are too many to list, or the exact value is needed and is too large.
        TypeError
            If z is no real number.

        Examples
        --------
        >>> round(jacobi_stirling2.log(200, 100, 0.5), 6)
        976.220771
        """
        return float(self._logarithm(n, k, z))

    def log_row(self, n: int, z: Any = None) -> list[float]:
        """Return :meth:`log` for `k = 0, …, n`, far faster than one by one.

        Examples
        --------
        >>> round(jacobi_stirling2.log_row(200, 0.5)[100], 6)
        976.220771
        """
        return jacobi_logarithms(self._kind, natural(n, "n"), z)

    def diagonal(self, d: int, z: Any = None, *, signed: bool = True) -> Any:
        """Return `f(k + d, k; z)` as a SymPy ``Poly`` in k and z, or in k alone at a value of z.

        Raises
        ------
        TypeError
            If z is neither a number nor an expression, as a matrix is.
        ValueError
            If z leaves no polynomial in k.

        Examples
        --------
        >>> jacobi_stirling2.diagonal(1).as_expr().factor()
        k*(k + 1)*(2*k + 3*z + 1)/6
        """
        d = natural(d, "d")
        poly = diagonal(lambda k: self(k + d, k, signed=signed).coeffs(), d, has_z=True)
        if z is None:
            return poly
        expression = to_expression(z, keep_floats=True)
        if not _sympy.is_expression(expression):
            raise TypeError(f"a diagonal needs a number or an expression for z, not {described(z)}")
        (point,), rounded = exactly(expression)
        k, symbol = poly.gens
        return rounded(_sympy.as_poly(poly.as_expr().subs(symbol, to_expression(point)), [k]))
