"""The order in which iteration first meets each value of the statistic, found without iterating."""

from ._histories import Histories
from ._rule import GrowthRule


def in_order_met(rule: type[GrowthRule], n: int, k: int, values: list[int]) -> list[int]:
    """Sort ascending values that occur among the objects at (n, k).

    Iteration goes by the places of the openings. Where those are fixed, fewer marks come first.
    """
    if len(values) < 2:
        return values
    histories = Histories(rule, n, k, 0)
    if all(bool(a) == bool(b) for a, b in zip(histories.plain, histories.marked, strict=True)):
        return values
    return sorted(values, key=lambda value: _least_places(histories, value))


def _least_places(histories: Histories, marks: int) -> list[bool]:
    """From the last step back, tell which steps choose in the first object with so many marks."""
    k, d, _ = histories.end
    # The earlier steps must hold from `fewest` to `most` of the marks.
    fewest = most = marks
    chooses = []
    while k + d:
        possible = histories.marks_within(k - 1, d)
        chooses.append(max(possible.start, fewest) >= min(possible.stop, most + 1))
        if chooses[-1]:
            j = histories.index(k, d, 0)
            fewest, most = fewest - bool(histories.marked[j]), most - (not histories.plain[j])
            d -= 1
        else:
            k -= 1
    return chooses
