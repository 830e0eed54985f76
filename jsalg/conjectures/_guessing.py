"""Guessing the recurrence of a triangle or of a sequence."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import islice
from typing import Any

from ..rings._border import kind_or_none
from ..rings._collections import labelled, listed, numbered_terms, table_rows
from ..rings._kinds import RingElement, library
from ..rings._multivariate import Polynomials, polynomials
from ..support._arguments import brief, integer, natural
from . import _equations
from ._equations import Shift
from ._fitting import Equation, Solution, Unknown, multiplier, solutions

#: Equations must outnumber unknowns by half, and by at least this many.
LEAST_SURPLUS = 5
_HIGHEST_ORDER = 3
_USUAL_SHIFTS = [(1, 1), (1, 0)]


def guess_recurrence(rows: Any, *, degree: int = 2, shifts: Any = None) -> Any:
    """Find a recurrence that fits every entry of a table, or every term of a sequence.

    For a table it is `T(n,k) = a T(n-1,k-1) + b T(n-1,k)`, and for a sequence
    `T(n) = a T(n-1) + …`, of the least order up to 3. The multipliers are polynomials in the
    indices, of the least degree; failing that, they may share a denominator. Their coefficients may
    involve the variables of the entries.

    The result is a SymPy ``Eq``, or ``None``. It is a guess, but one that rests on half as many
    equations again as there are unknowns, and on more values of an index than its powers need.
    :func:`recurrence_triangle` continues a table from it.

    Parameters
    ----------
    rows : sequence or mapping, of rows or of numbers
        ``rows[n][k]`` is `T(n,k)`: an integer, a fraction or a polynomial in any variables. The
        first rows that are not zero are initial values. A row ends in zeros if a later one is
        wider; otherwise it may have been cut, and the rest of it is unknown.
    degree : int
        The highest total degree in n and k to try.
    shifts : sequence of pairs or of integers, optional
        The pair (a, b) allows a term in `T(n-a,k-b)`. An integer a allows one in `T(n-a)`, and
        makes even a list of polynomials a sequence.

    Raises
    ------
    ValueError
        If the data is too small to tell. The message says what more it needs.
    TypeError
        If an entry is not exact.

    Examples
    --------
    >>> guess_recurrence(jacobi_stirling2.matrix(8))
    Eq(T(n, k), k*(k + z)*T(n - 1, k) + T(n - 1, k - 1))
    >>> guess_recurrence(central_factorial2.matrix(14), shifts=[(2, 2), (2, 0)])
    Eq(T(n, k), k**2*T(n - 2, k)/4 + T(n - 2, k - 2))
    >>> guess_recurrence([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    Eq(T(n), 2*(2*n - 1)*T(n - 1)/(n + 1))
    """
    degree = natural(degree, "degree")
    given = None if shifts is None else listed(shifts, "shifts")
    data = labelled(rows)
    data = list(data) if isinstance(data, Iterator) else data
    if _is_flat(data) or (given and all(map(_is_number, given))):
        return _guess_for_sequence(data, degree, given)
    return _guess_for_table(data, degree, _USUAL_SHIFTS if given is None else _pairs(given))


def _is_number(value: Any) -> bool:
    kind = kind_or_none(value)
    return kind is not None and not isinstance(kind, RingElement)


def _is_flat(data: Any) -> bool:
    if library(data) is not None and hasattr(data, "tolist"):
        data = data.tolist()
    items = list(data.values()) if isinstance(data, Mapping) else listed(data, "the table")
    return bool(items) and all(map(_is_number, items))


def _pairs(shifts: list[Any]) -> list[Shift]:
    pairs = [tuple(listed(shift, "a shift")) for shift in shifts]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        raise ValueError(f"shifts must be pairs such as (1, 0), not {brief(shifts)}")
    checked = [(natural(a, "a shift of n"), integer(b, "a shift of k")) for a, b in pairs]
    if (0, 0) in checked or len(set(checked)) < len(checked):
        raise ValueError(f"shifts must differ from (0, 0) and from one another: {checked}")
    return checked


def _lifted(entries: list[Any], what: str) -> Polynomials:
    lifted = polynomials(entries, "guessing")
    if clash := {"n", "k"} & set(lifted.ring.names()):
        raise ValueError(f"the entries cannot use the variable {min(clash)}, which names an index")
    if entries and not any(lifted.values):
        raise ValueError(f"the {what} is zero, so every recurrence fits it")
    return lifted


def _guess_for_table(data: Any, degree: int, shifts: list[Shift]) -> Any:
    table = table_rows(data, "the table")
    # Zero polynomials give rows with no entries at all.
    lifted = _lifted([entry for row in table for entry in row] or [0] * len(table), "table")
    values = iter(lifted.values)
    rows = [list(islice(values, len(row))) for row in table]
    equations = _equations.of_table(rows, shifts, lifted.ring.constant(0))

    for tried in range(degree + 1):
        unknowns = _unknowns(len(shifts), tried, denominator=0, has_k=True)
        if len(equations) < _needed(unknowns):
            raise _too_small(equations, len(rows), degree, shifts)
        for solution in solutions(equations, unknowns):
            if lacking := _lacking(solution, equations):
                raise ValueError(f"the table is too small: {lacking}")
            return _recurrence(solution, shifts, lifted, has_k=True)
    for tried in range(1, degree + 1):
        unknowns = _unknowns(len(shifts), tried, denominator=tried, has_k=True)
        for solution, support in _sound_solutions(equations, unknowns, lifted):
            if support >= _needed(unknowns) and not _lacking(solution, equations):
                return _recurrence(solution, shifts, lifted, has_k=True)
    return None


def _guess_for_sequence(data: Any, degree: int, steps: list[Any] | None) -> Any:
    if steps is None:
        orders = [[(a, 0) for a in range(1, order + 1)] for order in range(1, _HIGHEST_ORDER + 1)]
    elif steps and all(map(_is_number, steps)):
        orders = [_pairs([(a, 0) for a in steps])]
    else:
        raise ValueError(f"the shifts of a sequence are integers such as 1, not {brief(steps)}")
    start, terms = numbered_terms(data)
    lifted = _lifted(terms, "sequence")
    for shifts in orders:
        equations = _equations.of_sequence(start, lifted.values, shifts)
        for tried in range(degree + 1):
            unknowns = _unknowns(len(shifts), tried, denominator=tried, has_k=False)
            solution, support = next(_sound_solutions(equations, unknowns, lifted), (None, 0))
            if solution and support >= _needed(unknowns):
                return _recurrence(solution, shifts, lifted, has_k=False)
            # Even a few equations can rule a recurrence out, if they outnumber the unknowns.
            if solution or len(equations) < len(unknowns):
                most = _unknowns(len(orders[-1]), degree, denominator=degree, has_k=False)
                enough = _needed(most) + max(orders[-1])[0]
                raise ValueError(
                    f"the sequence is too short to tell: give at least {enough} terms, counted "
                    "from the first that is not zero"
                )
    return None


def _unknowns(shifts: int, degree: int, denominator: int, has_k: bool) -> list[Unknown]:
    """List those of the shifts by degree, and then those of the multiplier of T(n,k) itself."""

    def powers(total: int) -> list[tuple[int, int]]:
        return [(i, total - i) for i in range(total + 1) if has_k or i == total]

    places = range(1, shifts + 1)
    others = [
        Unknown(p, *ij) for total in range(degree + 1) for p in places for ij in powers(total)
    ]
    own = [Unknown(0, *ij) for total in range(denominator + 1) for ij in reversed(powers(total))]
    return others + own


def _needed(unknowns: list[Unknown]) -> int:
    # A solution can be scaled, so one coefficient is not really unknown.
    return len(unknowns) - 1 + max(LEAST_SURPLUS, len(unknowns) // 2)


def _lacking(solution: Solution, equations: list[Equation]) -> str | None:
    """Say what is missing if a power was fitted to so few values that any others would fit too."""
    for place, *powers in solution:
        seen = [(e.n, e.k) for e in equations if e.entries[place]]
        indices = zip("nk", ("rows", "columns"), powers, zip(*seen, strict=True), strict=True)
        for name, lines, power, values in indices:
            if power and len(set(values)) <= power + 1:
                return (
                    f"a multiplier of degree {power} in {name} would rest on only "
                    f"{len(set(values))} values of {name}, so give more {lines}"
                )
    return None


def _sound_solutions(
    equations: list[Equation], unknowns: list[Unknown], lifted: Polynomials
) -> Iterator[tuple[Solution, int]]:
    """Yield solutions, each with the number of entries that it really predicts.

    A denominator that vanishes at an entry fits whatever stands there, even a misprint.
    """
    import sympy

    for solution in solutions(equations, unknowns) if equations else ():
        left_open = [e for e in equations if not multiplier(solution, 0, e)]
        if left_open:
            common = reduce(sympy.gcd, _multipliers(solution, lifted).values())
            if common.has(*sympy.symbols("n k")) or not all(e.is_at_edge for e in left_open):
                continue
        yield solution, len(equations) - len(left_open)


def _too_small(
    equations: list[Equation], rows: int, degree: int, shifts: list[Shift]
) -> ValueError:
    """Count the rows that are needed, if further ones widen as the last ones did."""
    needed = _needed(_unknowns(len(shifts), degree, denominator=0, has_k=True))
    by_row = Counter(e.n for e in equations)
    last, earlier = by_row[rows - 1], by_row[rows - 3]
    # The widening is over two rows. With too few to tell, expect a triangle without its column 0.
    last, widening = (last, max(last - earlier, 0)) if earlier else (min(last, max(rows - 1, 0)), 2)
    total, further = len(equations), 0
    while total < needed:
        further += 1
        total += max(last + further * widening // 2, 1)
    enough = max(rows, max(a for a, _ in shifts)) + further
    return ValueError(
        f"the table is too small: its {rows} rows give {len(equations)} equations, and degree "
        f"{degree} needs {needed}, so give at least {enough} rows"
    )


def _multipliers(solution: Solution, lifted: Polynomials) -> dict[int, Any]:
    import sympy

    n, k = sympy.symbols("n k")
    common = reduce(lambda a, b: a.gcd(b), solution.values())
    found: dict[int, Any] = {}
    for (place, i, j), c in solution.items():
        found[place] = found.get(place, 0) + lifted.to_sympy(c / common) * n**i * k**j
    return found


def _recurrence(solution: Solution, shifts: list[Shift], lifted: Polynomials, has_k: bool) -> Any:
    import sympy

    n, k = sympy.symbols("n k")

    def T(a: int, b: int) -> Any:
        return sympy.Function("T")(*(n - a, k - b)[: 1 + has_k])

    multipliers = _multipliers(solution, lifted)
    own = multipliers.pop(0)
    terms = ((-m / own).factor() * T(*shifts[place - 1]) for place, m in multipliers.items())
    return sympy.Eq(T(0, 0), sympy.Add(*terms))
