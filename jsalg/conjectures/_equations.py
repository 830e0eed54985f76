"""The equations that a table or a sequence gives for its recurrence."""

from collections.abc import Iterator

from flint import fmpq_mpoly

from ._fitting import Equation

#: The pair (a, b) stands for the entry at (n - a, k - b).
Shift = tuple[int, int]


def of_table(rows: list[list[fmpq_mpoly]], shifts: list[Shift], zero: fmpq_mpoly) -> list[Equation]:
    """Return the equations that say more than 0 = 0, and need no entry that may have been cut."""
    supports = [[k for k, entry in enumerate(row) if entry] for row in rows]
    if not (filled := [n for n, support in enumerate(supports) if support]):
        return []
    # A row ends in zeros if a later one goes further. From the widest on, rows may have been cut.
    widest = max(filled, key=lambda n: supports[n][-1])
    width = max(map(len, rows))

    def entry(n: int, k: int) -> fmpq_mpoly | None:
        if 0 <= k < len(rows[n]):
            return rows[n][k]
        return zero if k < 0 or n < widest else None

    def in_row(n: int) -> Iterator[Equation]:
        for k in range(width):
            found = [entry(n - a, k - b) for a, b in [(0, 0), *shifts]]
            known = [x for x in found if x is not None]
            if len(known) == len(found) and any(known):
                is_inside = supports[n] and supports[n][0] < k < supports[n][-1]
                yield Equation(n, k, known, not is_inside)

    return [e for n in range(filled[0] + max(a for a, _ in shifts), len(rows)) for e in in_row(n)]


def of_sequence(start: int, terms: list[fmpq_mpoly], shifts: list[Shift]) -> list[Equation]:
    first = next((j for j, term in enumerate(terms) if term), len(terms))
    equations = []
    for j in range(first + max(a for a, _ in shifts), len(terms)):
        entries = [terms[j], *(terms[j - a] for a, _ in shifts)]
        if any(entries):
            equations.append(Equation(start + j, 0, entries, is_at_edge=2 * j < len(terms)))
    return equations
