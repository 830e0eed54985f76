"""Pairs of simply hooked quasi-permutations (Theorem 4)."""

from typing import Any

from ..notation._notations import CELL_PAIR
from ..numbers._families import legendre_stirling2
from ..sets._element import TupleElement
from ..sets._reading import sequence
from ..sets._vectorized import on_tables
from ._arrays import _boards
from ._arrays import _statistics as tables
from ._definitions import Rows, quasi_permutation, require_equal
from ._hooks import Hooks
from ._jacobi_rule import JacobiCounts, JacobiRule
from ._model import GradedModel
from ._paired import Paired
from ._quasi_permutations import QuasiPermutation
from ._simply_hooked_quasi_permutations import SimplyHookedQuasiPermutations


class QuasiPermutationPair(TupleElement):
    """An element of :class:`QuasiPermutationPairs` or :class:`StrictQuasiPermutationPairs`.

    Examples
    --------
    >>> x = QuasiPermutationPairs(4).parse("({(1,3),(4,2)}, {(2,3),(4,2)})")
    >>> x.n, x.k
    (4, 2)
    """

    __slots__ = ()
    _value: tuple[Rows, Rows]
    _notation = CELL_PAIR

    def _board(self, cells: Rows) -> QuasiPermutation:
        n = self._parent._size
        return SimplyHookedQuasiPermutations._element_of(n, self._k, cells)

    @property
    @on_tables(lambda pair: pair[0])
    def first(self) -> QuasiPermutation:
        """The quasi-permutation Q₁.

        Examples
        --------
        >>> x = QuasiPermutationPairs(4).parse("({(1,3),(4,2)}, {(2,3),(4,2)})")
        >>> x.first
        {(1,3),(4,2)}
        """
        return self._board(self._value[0])

    @property
    @on_tables(lambda pair: pair[1])
    def second(self) -> QuasiPermutation:
        """The quasi-permutation Q₂.

        Examples
        --------
        >>> x = QuasiPermutationPairs(4).parse("({(1,3),(4,2)}, {(2,3),(4,2)})")
        >>> x.second
        {(2,3),(4,2)}
        """
        return self._board(self._value[1])

    @on_tables(lambda pair: tables.cells_below(pair[0]))
    def statistic(self) -> int:
        """Return the number of cells of Q₁ below the diagonal.

        Examples
        --------
        >>> x = QuasiPermutationPairs(4).parse("({(1,3),(4,2)}, {(2,3),(4,2)})")
        >>> x.statistic()
        1
        """
        return sum(x > y for x, y in self._value[0])

    @on_tables(tables.common_cells)
    def number_of_agreements(self) -> int:
        """Return the number of cells that Q₁ and Q₂ share.

        Examples
        --------
        >>> x = QuasiPermutationPairs(4).parse("({(1,3),(4,2)}, {(2,3),(4,2)})")
        >>> x.number_of_agreements()
        1
        """
        return len(set(self._value[0]) & set(self._value[1]))


class PairedHooks(JacobiRule, Paired):
    _on_arrays = _boards.PairedHooks
    kind = 2
    part = Hooks

    def step(self, n: int, k: int, choice: int | None) -> None:
        if choice is None:
            a = b = None
        elif choice < k * k:
            a, b = divmod(choice, k)
        else:
            a = b = choice - k * k + k
        self.first.step(n, k, a)
        self.second.step(n, k, b)

    def unstep(self, n: int, k: int) -> int | None:
        a, b = self.first.unstep(n, k), self.second.unstep(n, k)
        if a is None or b is None:
            return None
        return a * k + b if a < k else k * k + a - k


def quasi_permutation_pair(data: Any, n: int, k: int | None) -> tuple[Rows, Rows]:
    first, second = (quasi_permutation(part, n, k) for part in sequence(data, "a pair", 2))
    below = ([(x, y) for x, y in cells if x > y] for cells in (first, second))
    require_equal(next(below), next(below), "the cells below the diagonal")
    require_equal((y for _, y in first), (y for _, y in second), "the rows that hold cells")
    return first, second


class QuasiPermutationPairs(
    GradedModel[QuasiPermutationPair], rule=PairedHooks, element=QuasiPermutationPair
):
    """Pairs of :class:`SimplyHookedQuasiPermutations` on the same rows, equal below the diagonal.

    The statistic is the number of cells of Q₁ below the diagonal, and its generating polynomial
    is `JS(n, k; z)` (Gelineau and Zeng, Theorem 4).

    Parameters
    ----------
    n : int
        The size.
    k : int, optional
        Without it, the parent holds every k.
    i : int, optional
        With it, the parent holds only the elements whose statistic is i.

    Raises
    ------
    ValueError
        If an argument is negative.

    Notes
    -----
    Step n leaves hook n empty in both, or by the choice `ak + b` takes free column a in Q₁ and
    free column b in Q₂, or by the marked choice `k^2 + a` takes free row a in both.

    Examples
    --------
    >>> QuasiPermutationPairs(2, 1).list()
    [({(1,2)}, {(1,2)}), ({(2,1)}, {(2,1)})]
    """

    _counted_by = legendre_stirling2
    _counts_class = JacobiCounts

    def _components(self, value: Any) -> int:
        return self._n - len(value[0])

    def _defined(self, data: Any) -> tuple[Rows, Rows]:
        return quasi_permutation_pair(data, self._n, self._k)
