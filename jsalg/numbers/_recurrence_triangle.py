"""The triangle of any recurrence, computed row by row."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq

from ..rings._border import exact_rational
from ..rings._collections import table_rows
from ..rings._kinds import is_a, library
from ..rings._lifting import lift
from ..rings._polynomial import Polynomial
from ..support._arguments import brief, integer
from ..support._limits import SLOT_BITS, require, require_integers
from ..support._pickling import recipe
from . import _logarithm
from ._methods import SMALL_ROWS
from ._recurrences import Recurrence, from_equation, from_function
from ._source import Source
from ._triangle import Triangle

#: Maps each column to its entry.
Row = dict[int, Any]

# Only entries up to this size are kept for later calls.
_KEPT_BITS = 2**16


class _Window(NamedTuple):
    """The entries at hand: those with k ≤ max_k and n - k ≤ max_d, in the last ``depth`` rows."""

    max_k: int
    max_d: int
    depth: int

    def columns(self, n: int) -> range:
        return range(max(n - self.max_d, 0), min(n, self.max_k) + 1)


class _Outside(BaseException):
    """A recurrence needs a larger window. This passes through a user's ``except Exception``."""

    def __init__(self, window: _Window) -> None:
        self.window = window


class _Postponed(BaseException):
    """An entry needs another of its own row first."""

    def __init__(self, k: int) -> None:
        self.k = k


class _Continued(Source):
    """A function may ask for any entry, so the work starts over if its window was too small."""

    def __init__(self, recurrence: Recurrence, initial: list[list[Any]]) -> None:
        self._recurrence = recurrence
        self._initial = initial
        self._zero = recurrence.convert(0)
        self._known: dict[tuple[int, int], Any] = {}

    def zero(self) -> Any:
        return self._zero

    def entry(self, n: int, k: int) -> Any:
        if (n, k) in self._known:
            return self._known[n, k]
        return self._picked(n, k, n - k, lambda m: range(k, k + 1) if m == n else range(0))[0]

    def row(self, n: int) -> list[Any]:
        require_integers(n + 1, 0, "the row")
        return _in_one_ring(self._picked(n, n, n, lambda m: range(n + 1 if m == n else 0)))

    def column(self, k: int, count: int) -> list[Any]:
        picked = self._picked(k + count - 1, k, count - 1, lambda m: range(k, min(k, m) + 1))
        return _in_one_ring(picked)

    def rows(self, count: int) -> list[list[Any]]:
        require_integers(count**2, 0, "the table")
        entries = iter(_in_one_ring(self._picked(count - 1, count, count, lambda m: range(m + 1))))
        return [[next(entries) for _ in range(n + 1)] for n in range(count)]

    def logarithm(self, n: int, k: int) -> _logarithm.Logarithm:
        return _logarithm.of_fraction(exact_rational(self.entry(n, k), "a logarithm"))

    def logarithms(self, n: int) -> list[float]:
        return _logarithm.of_fractions([exact_rational(x, "a logarithm") for x in self.row(n)])

    def _picked(
        self, last: int, max_k: int, max_d: int, wanted: Callable[[int], range]
    ) -> list[Any]:
        """Return the entries in the columns ``wanted(n)`` of each row n through ``last``."""
        window = _Window(max_k, max_d, depth=2)
        while True:
            picked, bits = [], 0
            try:
                for n, row in enumerate(self._rows(last, window)):
                    picked += (entries := [row[k] for k in wanted(n)])
                    require(bits := bits + sum(map(_bits, entries)), "the result")
            except _Outside as outside:
                window = outside.window
            else:
                return picked

    def _rows(self, last: int, window: _Window) -> Iterator[Row]:
        rows: dict[int, Row] = {}
        sizes: dict[int, int] = {}
        earlier, widest = 0, min(last, max(window.max_k, window.max_d))
        for n in range(last + 1):
            rows.pop(n - window.depth - 1, None)
            sizes.pop(n - window.depth - 1, None)
            self._fill(rows, n, window)
            sizes[n] = sum(map(_bits, rows[n].values()))
            require(sum(sizes.values()), "a working table")
            if n.bit_count() == 1 and n < widest:
                # To refuse early, let entries go on growing as they did since row n/2.
                mean = sizes[n] // len(rows[n])
                expected = mean + max(mean - earlier, 0) * 2 * (widest - n) // n
                if n > SMALL_ROWS:
                    require(expected * len(window.columns(widest)), "a working table")
                earlier = mean
            yield rows[n]

    def _fill(self, rows: dict[int, Row], n: int, window: _Window) -> None:
        """Add row n. An entry may need others of the same row, on either side of it."""
        columns = window.columns(n)
        if n < len(self._initial):
            rows[n] = {k: self._initial[n][k] for k in columns}
            return
        row = rows[n] = {}

        def lookup(m: int, k: int) -> Any:
            m, k = integer(m, "an index of T"), integer(k, "an index of T")
            if not 0 <= k <= m:
                return self._zero
            if k in rows.get(m, ()):
                return rows[m][k]
            if m > n:
                raise ValueError(f"row {n} cannot follow from the later entry T({m}, {k})")
            if m == n and k in columns:
                raise _Postponed(k)
            needed = k, m - k, n - m
            raise _Outside(
                _Window(*(a if b <= a else 2 * b for a, b in zip(window, needed, strict=True)))
            )

        for first in columns:
            waiting = {} if first in row else {first: None}
            while waiting:
                try:
                    k = next(reversed(waiting))
                    row[k] = self._computed(lookup, n, k)
                    del waiting[k]
                except _Postponed as other:
                    if other.k in waiting:
                        raise ValueError(f"T({n}, {other.k}) depends on itself") from None
                    waiting[other.k] = None
        for k in range(n + 1, n + 1 + self._recurrence.overhang) if n in columns else ():
            if self._computed(lookup, n, k) != 0:
                raise ValueError(f"T({n}, {k}) is not zero, but a triangle ends at k = n")

    def _computed(self, lookup: Callable[[int, int], Any], n: int, k: int) -> Any:
        if (n, k) in self._known:
            return self._known[n, k]
        try:
            value = self._recurrence.entry(lookup, n, k)
        except ZeroDivisionError:
            raise ZeroDivisionError(
                f"the recurrence divides by zero at T({n}, {k}); give that row in initial, or "
                "write a function with a case for it"
            ) from None
        except Exception as error:
            error.add_note(f"raised at the entry T({n}, {k})")
            raise
        if k <= n <= SMALL_ROWS and _bits(value) <= _KEPT_BITS:
            self._known[n, k] = value
        return value


def _bits(value: Any) -> int:
    """Estimate the size of an entry. Other libraries report a lack of memory themselves."""
    if isinstance(value, Polynomial):
        return SLOT_BITS + value._poly.length() * (value._poly.height_bits() // 2 + 64)
    if isinstance(value, int | Fraction | fmpq):
        return SLOT_BITS + int(value.numerator).bit_length() + int(value.denominator).bit_length()
    return SLOT_BITS


def _in_one_ring(entries: list[Any]) -> list[Any]:
    if len(set(map(type, entries))) < 2:
        return entries
    values, _, export = lift(entries)
    return list(map(export, values))


def recurrence_triangle(recurrence: Any, initial: Any = ((1,),)) -> Triangle[Any]:
    """Return the :class:`Triangle` that a recurrence makes of its first rows.

    Entries are zero unless `0 ≤ k ≤ n`. They may be integers, fractions, residues, polynomials or
    expressions, but not floats. ``signed`` has no effect on them.

    Parameters
    ----------
    recurrence : sympy.Eq or function
        An equation for `T(n, k)`, as :func:`guess_recurrence` gives, or a function ``(T, n, k)``
        that returns that entry. In it ``/`` divides integers exactly.
    initial : sequence or mapping of rows
        The first rows, from row 0 on. Short rows end in zeros, but a last row that may have been
        cut is refused.

    Raises
    ------
    ZeroDivisionError
        From the triangle, at an entry where the recurrence divides by zero. It names the entry.

    Examples
    --------
    >>> lah = recurrence_triangle(lambda T, n, k: T(n - 1, k - 1) + (n + k - 1) * T(n - 1, k))
    >>> lah.row(4)
    [0, 24, 36, 12, 1]
    >>> recurrence_triangle(guess_recurrence(lah.matrix(8))).row(8) == lah.row(8)
    True
    """
    rows = table_rows(initial, "initial")
    for n, row in enumerate(rows):
        if any(entry != 0 for entry in row[n + 1 :]):
            raise ValueError(f"row {n} of initial goes past k = {n}; it starts with row 0")
    missing = [max(n + 1 - len(row), 0) for n, row in enumerate(rows)]
    if len(rows) > 1 and missing[-1] > missing[-2]:
        raise ValueError(
            f"row {len(rows) - 1} of initial stops earlier than the row above it would suggest; "
            "drop it if it was cut short, and else fill it with zeros"
        )
    if library(recurrence) == "sympy" and is_a(recurrence, "Equality"):
        compiled = from_equation(recurrence, [entry for row in rows for entry in row])
    elif callable(recurrence):
        compiled = from_function(recurrence)
    else:
        raise TypeError(f"expected a SymPy Eq or a function of T, n and k, not {brief(recurrence)}")
    first = [
        list(map(compiled.convert, (row + [0] * (n + 1))[: n + 1])) for n, row in enumerate(rows)
    ]
    doc = f"The triangle of the recurrence {brief(recurrence)}."
    pickled = recipe(recurrence_triangle, recurrence, rows)
    return Triangle("recurrence", 2, _Continued(compiled, first), doc, recipe=pickled)
