"""A quasi-permutation, and the classes of its parts on each side of the diagonal (Definition 3)."""

from __future__ import annotations

from typing import Any

from ..notation._notations import CELLS
from ..numbers._families import stirling2
from ..sets._element import RowsElement
from ..sets._vectorized import on_tables
from ..support._arguments import brief, integer
from . import _tallies
from ._arrays import _statistics as tables
from ._definitions import Rows, quasi_permutation
from ._hooks import HooksAbove, HooksBelow
from ._model import Model


class QuasiPermutation(RowsElement):
    """A set of cells (x, y) on an n × n board, x the column and y the row.

    Examples
    --------
    >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
    >>> Q.n, Q.k
    (6, 3)
    """

    __slots__ = ()
    _value: Rows
    _notation = CELLS

    @property
    def cells(self) -> Rows:
        """The cells, by column.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.cells
        ((2, 5), (4, 2), (6, 3))
        """
        return self._value

    def x_projection(self) -> frozenset[int]:
        """Return the columns that hold a cell.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> sorted(Q.x_projection())
        [2, 4, 6]
        """
        return frozenset(x for x, _ in self._value)

    def y_projection(self) -> frozenset[int]:
        """Return the rows that hold a cell.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> sorted(Q.y_projection())
        [2, 3, 5]
        """
        return frozenset(y for _, y in self._value)

    def subdiagonal_part(self) -> QuasiPermutation:
        """Return Q⁻, the cells with x > y, in :class:`SubdiagonalQuasiPermutations`.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.subdiagonal_part()
        {(4,2),(6,3)}
        """
        return self._part(SubdiagonalQuasiPermutations, below=True)

    def supdiagonal_part(self) -> QuasiPermutation:
        """Return Q⁺, the cells with x < y, in :class:`SupdiagonalQuasiPermutations`.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.supdiagonal_part()
        {(2,5)}
        """
        return self._part(SupdiagonalQuasiPermutations, below=False)

    def _part(self, parent: type[Model[QuasiPermutation]], below: bool) -> QuasiPermutation:
        cells = tuple((x, y) for x, y in self._value if (x > y) == below)
        n = self._parent._size
        return parent._element_of(n, n - len(cells), cells)

    def hook(self, j: int) -> tuple[int, ...] | None:
        """Return the cell whose larger coordinate is ``j``, or ``None`` if that hook is empty.

        Parameters
        ----------
        j : int
            The hook, from 1 to n.

        Raises
        ------
        ValueError
            If there is no such hook.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.hook(5), Q.hook(3)
        ((2, 5), None)
        """
        j = integer(j, "j")
        if not 1 <= j <= self._parent._size:
            raise ValueError(f"there is no hook {brief(j)} on a board of {self._parent}")
        return next((cell for cell in self._value if max(cell) == j), None)

    @on_tables(tables.cells_below)
    def statistic(self) -> int:
        """Return the number of cells below the diagonal.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.statistic()
        2
        """
        return sum(x > y for x, y in self._value)

    @on_tables(tables.cells_above)
    def number_of_supdiagonal_cells(self) -> int:
        """Return the number of cells above the diagonal.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.number_of_supdiagonal_cells()
        1
        """
        return sum(x < y for x, y in self._value)

    @on_tables(tables.cell_inversions)
    def number_of_inversions(self) -> int:
        """Return the number of pairs of cells of which one is above and to the left of the other.

        Examples
        --------
        >>> Q = SimplyHookedQuasiPermutations(6).parse("{(2,5),(4,2),(6,3)}")
        >>> Q.number_of_inversions()
        2
        """
        return _tallies.inversions([y for _, y in self._value])


def _on_one_side(cells: Rows, below: bool) -> Rows:
    for x, y in cells:
        if (x > y) != below:
            side = "above" if below else "below"
            raise ValueError(f"the cell {brief((x, y))} is {side} the diagonal")
    return cells


class SubdiagonalQuasiPermutations(
    Model[QuasiPermutation], rule=HooksBelow, element=QuasiPermutation
):
    """The :class:`SimplyHookedQuasiPermutations` with every cell below the diagonal.

    There are `S(n, k)` (Gelineau and Zeng, Corollary 6).

    Parameters
    ----------
    n : int
        The size.
    k : int, optional
        Without it, the parent holds every k.

    Raises
    ------
    ValueError
        If an argument is negative.

    Notes
    -----
    As in :class:`SimplyHookedQuasiPermutations`, but the choice a takes free row a.

    Examples
    --------
    >>> SubdiagonalQuasiPermutations(3, 2).list()
    [{(2,1)}, {(3,1)}, {(3,2)}]
    """

    _counted_by = stirling2

    def _components(self, value: Any) -> int:
        return self._n - len(value)

    def _defined(self, data: Any) -> Rows:
        return _on_one_side(quasi_permutation(data, self._n, self._k), below=True)


class SupdiagonalQuasiPermutations(
    Model[QuasiPermutation], rule=HooksAbove, element=QuasiPermutation
):
    """The :class:`SimplyHookedQuasiPermutations` with every cell above the diagonal.

    There are `S(n, k)` (Gelineau and Zeng, Corollary 6).

    Parameters
    ----------
    n : int
        The size.
    k : int, optional
        Without it, the parent holds every k.

    Raises
    ------
    ValueError
        If an argument is negative.

    Notes
    -----
    As in :class:`SimplyHookedQuasiPermutations`: the choice a takes free column a.

    Examples
    --------
    >>> SupdiagonalQuasiPermutations(3, 2).list()
    [{(1,2)}, {(1,3)}, {(2,3)}]
    """

    _counted_by = stirling2

    def _components(self, value: Any) -> int:
        return self._n - len(value)

    def _defined(self, data: Any) -> Rows:
        return _on_one_side(quasi_permutation(data, self._n, self._k), below=False)
