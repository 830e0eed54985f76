"""Where the entries of a triangle come from.

A source takes checked indices with 0 ≤ k ≤ n, and gives the first kind with its signs.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ._logarithm import Logarithm


class Source:
    """A triangle known entry by entry."""

    #: The rows computed so far for small n, which callers read directly and never change.
    small_rows: Sequence[Sequence[Any]] = ()

    def zero(self) -> Any:
        return 0

    def entry(self, n: int, k: int) -> Any:
        raise NotImplementedError

    def row(self, n: int) -> list[Any]:
        return [self.entry(n, k) for k in range(n + 1)]

    def column(self, k: int, count: int) -> list[Any]:
        return [self.entry(n, k) for n in range(k, k + count)]

    def rows(self, count: int) -> list[list[Any]]:
        return [self.row(n) for n in range(count)]

    def modulo(self, modulus: int) -> Source:
        """Return a source whose entries are congruent to these, and perhaps far smaller."""
        return self

    def logarithm(self, n: int, k: int) -> Logarithm:
        raise NotImplementedError

    def logarithms(self, n: int) -> list[float]:
        raise NotImplementedError


class Converted(Source):
    """Another source, with ``convert(entry, n - k)`` applied to each entry."""

    def __init__(self, source: Source, convert: Callable[[Any, int], Any]) -> None:
        self._source = source
        self._convert = convert

    def zero(self) -> Any:
        return self._convert(self._source.zero(), 0)

    def entry(self, n: int, k: int) -> Any:
        return self._convert(self._source.entry(n, k), n - k)

    def row(self, n: int) -> list[Any]:
        return self._convert_row(self._source.row(n))

    def column(self, k: int, count: int) -> list[Any]:
        return [self._convert(entry, d) for d, entry in enumerate(self._source.column(k, count))]

    def rows(self, count: int) -> list[list[Any]]:
        return [self._convert_row(row) for row in self._source.rows(count)]

    def _convert_row(self, row: list[Any]) -> list[Any]:
        return list(map(self._convert, row, reversed(range(len(row)))))
