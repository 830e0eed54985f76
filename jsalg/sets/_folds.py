"""The folds of a search, one element at a time.

Each reduces a chunk to one result, and skips the elements that fail ``where``, unless that is None.
"""

from collections.abc import Iterator
from typing import Any

from ..support._arguments import digits
from ._engine import Item

#: The elements of a chunk, each with its rank.
Ranked = Iterator[tuple[int, Any]]


def blame(error: Exception, rank: int) -> None:
    vars(error)["rank"] = rank
    error.add_note(f"raised at the element of rank {digits(rank)}")


def tally(statistic: Any, where: Any, ranked: Ranked) -> dict[Any, int]:
    counts: dict[Any, int] = {}
    for rank, x in ranked:
        try:
            if where is None or where(x):
                value = statistic(x)
                counts[value] = counts.get(value, 0) + 1
        except Exception as error:
            blame(error, rank)
            raise
    return counts


def first(predicate: Any, where: Any, ranked: Ranked) -> Item | None:
    for rank, x in ranked:
        try:
            if (where is None or where(x)) and predicate(x):
                return x._k, x._value
        except Exception as error:
            blame(error, rank)
            raise
    return None


def combined(mapper: Any, reducer: Any, where: Any, ranked: Ranked) -> list[Any]:
    """Return a list of the one result, or of none if there is no element."""
    total: list[Any] = []
    for rank, x in ranked:
        try:
            if where is None or where(x):
                total = [reducer(total[0], mapper(x)) if total else mapper(x)]
        except Exception as error:
            blame(error, rank)
            raise
    return total


def matches(predicate: Any, where: Any, ranked: Ranked) -> int:
    return tally(lambda x: bool(predicate(x)), where, ranked).get(True, 0)
