"""The answer to an exact test."""

from dataclasses import dataclass
from typing import Any

from ..support._pickling import Recipe, recipe


@dataclass(frozen=True, repr=False)
class Verdict:
    """The answer to a test: true or false in an ``if``, and on failure with a witness.

    Parameters
    ----------
    holds : bool
        The answer.
    witness : optional
        On failure, what shows it. Each test says what form it takes.
    reason : str, optional
        The same, in words.

    Examples
    --------
    >>> verdict = is_log_concave([1, 2, 5])
    >>> bool(verdict), verdict.witness, verdict.reason
    (False, 1, 'a[1]^2 < a[0]*a[2]')
    """

    holds: bool
    witness: Any = None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return "Verdict(True)" if self.holds else f"Verdict(False: {self.reason})"

    def __reduce__(self) -> Recipe:
        return recipe(Verdict, self.holds, self.witness, self.reason)
