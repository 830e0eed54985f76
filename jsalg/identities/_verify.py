"""Checking the paper, statement by statement."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..support._arguments import brief, natural
from ..support._pickling import Recipe, recipe
from . import _statements
from ._searches import members

DEFAULT_SIZE = 8


@dataclass(frozen=True)
class Check:
    """The outcome for one statement, tried at every `1 ≤ k ≤ n` up to a bound; true if it held.

    Parameters
    ----------
    statement, claim : str
        Its number in the paper, and what it says.
    up_to : int
        The largest n tried.
    failure : str, optional
        Where the two sides first differed, and their values there.

    Examples
    --------
    >>> print(Check("Theorem 1", "the degree", 3))
    ok    Theorem 1         the degree (n <= 3)
    """

    statement: str
    claim: str
    up_to: int
    #: Where the two sides first differed, and their values there.
    failure: str | None = None

    def __bool__(self) -> bool:
        return self.failure is None

    def __str__(self) -> str:
        detail = self.failure or f"n <= {self.up_to}"
        return f"{'ok  ' if self else 'FAIL'}  {self.statement:<16}  {self.claim} ({detail})"

    def __reduce__(self) -> Recipe:
        return recipe(Check, self.statement, self.claim, self.up_to, self.failure)


class Report(tuple[Check, ...]):
    """The checks that :func:`verify` made. It prints a line for each, and is true if all held.

    Examples
    --------
    >>> [check.statement for check in verify(2) if not check]
    []
    """

    def __bool__(self) -> bool:
        return all(self)

    def __repr__(self) -> str:
        return "\n".join(map(str, self))

    def __reduce__(self) -> Recipe:
        return recipe(type(self), tuple(self))


def verify(up_to: int = DEFAULT_SIZE) -> Report:
    """Check each statement of Gelineau and Zeng by computing its two sides independently.

    Formulas are tried up to n = ``up_to``. Exhaustive searches and SymPy computations stop
    earlier where they would take too long, and each line says how far it went.

    Examples
    --------
    >>> report = verify(3)
    >>> bool(report), str(report[12])
    (True, 'ok    Theorem 1         degree, signs and end coefficients (n <= 3)')
    """
    return Report(checks(up_to))


def checks(up_to: int) -> Iterator[Check]:
    up_to = natural(up_to, "up_to")
    if not up_to:
        raise ValueError("up_to must be at least 1, or nothing would be checked")
    try:
        for name, claim, sides, most in _statements.STATEMENTS:
            size = min(up_to, most or up_to)
            yield Check(name, claim, size, _first_failure(sides, size))
    finally:
        members.cache_clear()


def _first_failure(sides: _statements.Sides, size: int) -> str | None:
    for n in range(1, size + 1):
        for k in range(1, n + 1):
            left, right = sides(n, k)
            if left != right:
                return f"at n = {n}, k = {k}: {brief(left)} against {brief(right)}"
    return None
