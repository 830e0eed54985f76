"""What every family of numbers shares: its identity, its signs and its checks."""

from inspect import signature
from typing import Any, Self

from ..rings._reduction import reduced
from ..support._arguments import integer, natural
from ..support._limits import SizeLimitError, require_integers
from ..support._pickling import Recipe
from ._source import Converted, Source

#: The part of a family's docstring that all families share. It goes before the examples.
_PARAMETERS = """\
    Parameters
    ----------
    n, k : int
        The row and the column. The entry is zero unless `0 ≤ k ≤ n`.
{z}    signed : bool
        If false, the first kind loses its alternating sign. The second kind has none.
    modulus : int, optional
        Return the least nonnegative residue, for any modulus from 1 up.

    Raises
    ------
    SizeLimitError
        If the entry is too large.
    ValueError
        If n is negative, or a denominator has no inverse modulo ``modulus``.

    See Also
    --------
    {name}.row, {name}.column, {name}.matrix : Many entries at once.
    {name}.log, {name}.diagonal, {name}.row_polynomial : Logarithms and closed forms.

"""
_EXAMPLES = "    Examples\n"


class Family:
    """Checks arguments and pads with zeros; the entries come from a source."""

    def __init__(
        self,
        name: str,
        kind: int,
        source: Source,
        doc: str,
        *,
        sign_period: int = 1,
        recipe: Recipe | None = None,
    ) -> None:
        self.__name__ = self.__qualname__ = name
        self.__module__ = "jsalg"
        self.__signature__ = signature(self.__call__)  # type: ignore[operator]
        z = (
            "    z : optional\n        A value for z.\n"
            if "z" in self.__signature__.parameters
            else ""
        )
        self.__doc__ = doc.replace(_EXAMPLES, _PARAMETERS.format(name=name, z=z) + _EXAMPLES)
        self._kind = kind
        self._source = source
        self._sign_period = sign_period
        self._recipe = recipe

    def __get__(self, instance: object, owner: type | None = None) -> Self:
        # With this method, help() takes a family for a function and shows its signature.
        return self

    def __repr__(self) -> str:
        return f"<triangle {self.__name__}>"

    def __reduce__(self) -> str | Recipe:
        return self._recipe or self.__name__

    def _is_negated(self, d: int, signed: bool) -> bool:
        return not signed and self._kind == 1 and d // self._sign_period % 2 == 1

    def _signed(self, source: Source, signed: bool) -> Source:
        if signed or self._kind == 2:
            return source
        # Subtracting, unlike negating, never makes a float -0.0.
        return Converted(source, lambda x, d: 0 - x if self._is_negated(d, signed) else x)

    def _reduced(self, source: Source, signed: bool, modulus: int) -> Source:
        return Converted(self._signed(source, signed), lambda x, d: reduced(x, modulus))


def checked_entry(source: Source, n: Any, k: Any, modulus: Any) -> Any:
    n, k = natural(n, "n"), integer(k, "k")
    try:
        return source.entry(n, k) if 0 <= k <= n else source.zero()
    except SizeLimitError as error:
        if modulus is not None:
            raise
        raise error._amended("", "residue or logarithm") from None


def checked_column(source: Source, k: Any, count: Any) -> list[Any]:
    k, count = integer(k, "k"), natural(count, "count")
    require_integers(count, 0, "the column")
    return source.column(k, count) if k >= 0 and count else [source.zero()] * count


def checked_matrix(source: Source, size: Any) -> list[list[Any]]:
    size = natural(size, "size")
    zero = source.zero()
    return [row + [zero] * (size - len(row)) for row in source.rows(size)] if size else []
