"""The interface of a family of numbers."""

from fractions import Fraction
from typing import Any, Generic, TypeVar, overload

from ..rings._border import exact_rational, exactly
from ..rings._lifting import X, horner
from ..rings._reduction import checked_modulus
from ..support._arguments import integer, natural
from ._diagonal import diagonal
from ._family import Family, checked_column, checked_entry, checked_matrix
from ._logarithm import Logarithm
from ._source import Source

T = TypeVar("T")


class Triangle(Family, Generic[T]):
    """A family of numbers `f(n, k)`, which is zero unless `0 ≤ k ≤ n`. Call it for one entry.

    Indices are anything with ``__index__``. Wherever a method takes ``signed`` and ``modulus``,
    they mean what they do in the call. Get one by name, or from :func:`triangles` or
    :func:`recurrence_triangle`.

    Examples
    --------
    >>> legendre_stirling2(4, 2), legendre_stirling2(10**18, 5, modulus=101)
    (52, 9)
    """

    def _at(self, signed: bool, modulus: Any) -> Source:
        if modulus is None:
            return self._signed(self._source, signed)
        modulus = checked_modulus(modulus)
        return self._reduced(self._source.modulo(modulus), signed, modulus)

    @overload
    def __call__(
        self: "Triangle[Fraction]", n: int, k: int, *, signed: bool = True, modulus: int
    ) -> int: ...
    @overload
    def __call__(self, n: int, k: int, *, signed: bool = True, modulus: int | None = None) -> T: ...
    def __call__(self, n: int, k: int, *, signed: bool = True, modulus: int | None = None) -> Any:
        """Return `f(n, k)`."""
        rows = self._source.small_rows
        if signed and modulus is None and type(n) is int is type(k) and 0 <= k <= n < len(rows):
            return rows[n][k]
        return checked_entry(self._at(signed, modulus), n, k, modulus)

    def row(self, n: int, *, signed: bool = True, modulus: int | None = None) -> list[T]:
        """Return `f(n, k)` for `k = 0, …, n`.

        Examples
        --------
        >>> legendre_stirling2.row(4), legendre_stirling2.row(4, modulus=5)
        ([0, 8, 52, 20, 1], [0, 3, 2, 0, 1])
        """
        return self._at(signed, modulus).row(natural(n, "n"))

    def column(
        self, k: int, count: int, *, signed: bool = True, modulus: int | None = None
    ) -> list[T]:
        """Return ``count`` values of `f(n, k)` from `n = k` on.

        Examples
        --------
        >>> legendre_stirling2.column(2, 4)
        [1, 8, 52, 320]
        """
        return checked_column(self._at(signed, modulus), k, count)

    def matrix(
        self, size: int, *, signed: bool = True, modulus: int | None = None
    ) -> list[list[T]]:
        """Return the ``size`` × ``size`` matrix of `f(n, k)`, as a list of rows.

        Examples
        --------
        >>> stirling1.matrix(3)
        [[1, 0, 0], [0, 1, 0], [0, -1, 1]]
        """
        return checked_matrix(self._at(signed, modulus), size)

    def row_polynomial(self, n: int, x: Any = None, *, signed: bool = True) -> Any:
        """Return `Σ_k f(n, k) x^k`, at a value of x or as a polynomial.

        The polynomial is a :class:`Polynomial` if its coefficients are integers, and otherwise a
        SymPy expression.

        Examples
        --------
        >>> stirling1.row_polynomial(3)
        x^3 - 3*x^2 + 2*x
        """
        (x,), rounded = exactly(x)
        return rounded(horner(self.row(n, signed=signed), X if x is None else x))

    def _logarithm(self, n: int, k: int) -> Logarithm:
        n, k = natural(n, "n"), integer(k, "k")
        return self._source.logarithm(n, k) if 0 <= k <= n else Logarithm(0)

    def log(self, n: int, k: int) -> float:
        """Return the natural logarithm of `|f(n, k)|`, within a relative `10^{-12}`.

        It is ``-inf`` at a zero.

        Raises
        ------
        SizeLimitError
            If the weights are too many to list, or the exact value is needed and is too large.
        TypeError
            If a user's nodes are not real numbers.

        Examples
        --------
        >>> round(legendre_stirling2.log(10**6, 500000))
        13409121
        """
        return float(self._logarithm(n, k))

    def log_row(self, n: int) -> list[float]:
        """Return :meth:`log` for `k = 0, …, n`, far faster than one by one.

        Examples
        --------
        >>> row = legendre_stirling2.log_row(2000)
        >>> row.index(max(row)), round(max(row))
        (310, 19582)
        """
        return self._source.logarithms(natural(n, "n"))

    def diagonal(self, d: int, *, signed: bool = True) -> Any:
        """Return `f(k + d, k)` as a SymPy ``Poly`` in k.

        Raises
        ------
        TypeError
            For a triangle that is not built in.

        Examples
        --------
        >>> legendre_stirling2.diagonal(1).as_expr().factor()
        k*(k + 1)*(k + 2)/3
        """
        d = natural(d, "d")
        if self._recipe is not None:
            raise TypeError("only the built-in families are known to have polynomial diagonals")
        return diagonal(lambda k: [exact_rational(self(k + d, k, signed=signed))], d, has_z=False)
