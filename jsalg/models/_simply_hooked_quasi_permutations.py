"""Simply hooked quasi-permutations (Definition 2)."""

from __future__ import annotations

from typing import Any

from ..notation._notations import CELLS
from ..numbers._arguments import brief, integer
from ..sets import _counts
from ..sets._element import RowsElement
from ..sets._growth_parent import GradedGrowthParent
from ..sets._rule import GrowthRule
from ._definitions import Rows, quasi_permutation


class QuasiPermutation(RowsElement):
    """A set of cells (x, y) on an n × n board, x the column and y the row."""

    __slots__ = ()
    _value: Rows
    _notation = CELLS

    @property
    def cells(self) -> Rows:
        """The cells, by column."""
        return self._value

    def x_projection(self) -> frozenset[int]:
        """Return the columns that hold a cell."""
        return frozenset(x for x, _ in self._value)

    def y_projection(self) -> frozenset[int]:
        """Return the rows that hold a cell."""
        return frozenset(y for _, y in self._value)

    def subdiagonal_part(self) -> QuasiPermutation:
        """Return Q⁻, the cells with x > y, in :class:`SubdiagonalQuasiPermutations`."""
        from ._diagonal_quasi_permutations import SubdiagonalQuasiPermutations

        return self._part(SubdiagonalQuasiPermutations, below=True)

    def supdiagonal_part(self) -> QuasiPermutation:
        """Return Q⁺, the cells with x < y, in :class:`SupdiagonalQuasiPermutations`."""
        from ._diagonal_quasi_permutations import SupdiagonalQuasiPermutations

        return self._part(SupdiagonalQuasiPermutations, below=False)

    def _part(self, parent: Any, below: bool) -> QuasiPermutation:
        cells = tuple((x, y) for x, y in self._value if (x > y) == below)
        n = self._parent._size
        part: QuasiPermutation = parent(n, n - len(cells))._wrap(cells)
        return part

    def hook(self, j: int) -> tuple[int, ...] | None:
        """Return the cell whose larger coordinate is ``j``, or ``None`` if that hook is empty."""
        j = integer(j, "j")
        if not 1 <= j <= self._parent._size:
            raise ValueError(f"there is no hook {brief(j)} on a board of {self._parent}")
        return next((cell for cell in self._value if max(cell) == j), None)

    def statistic(self) -> int:
        """Return the number of cells below the diagonal."""
        return sum(x > y for x, y in self._value)


class Hooks(GrowthRule):
    kind = 2

    @staticmethod
    def weight(j: int) -> int:
        return 2 * j

    @staticmethod
    def marked(j: int) -> int:
        return j

    def __init__(self, data: Rows, n: int) -> None:
        self.free_columns: list[int] = []
        self.free_rows: list[int] = []
        self.cell_in_column: list[tuple[int, int] | None] = [None]
        #: For each hook: the choice made there, and the column or row that it filled.
        self.filled: list[tuple[int | None, int]] = []
        hooks = {max(cell): cell for cell in data}
        column_place: dict[int, int] = {}
        row_place: dict[int, int] = {}
        for m in range(1, n + 1):
            k = len(self.free_rows)
            x, y = hooks.get(m, (m, m))
            column_place[m], row_place[m] = column_place.get(x, k), row_place.get(y, k)
            choice = None if x == y else column_place[m] if x < y else k + row_place[m]
            Hooks.step(self, m, k, choice)

    def step(self, n: int, k: int, choice: int | None) -> None:
        cell = None
        if choice is None:
            line = n
            self.free_columns.append(n)
            self.free_rows.append(n)
        elif choice < k:
            line, self.free_columns[choice] = self.free_columns[choice], n
            self.cell_in_column[line] = (line, n)
        else:
            line, self.free_rows[choice - k] = self.free_rows[choice - k], n
            cell = (n, line)
        self.cell_in_column.append(cell)
        self.filled.append((choice, line))

    def unstep(self, n: int, k: int) -> int | None:
        choice, line = self.filled.pop()
        self.cell_in_column.pop()
        if choice is None:
            self.free_columns.pop()
            self.free_rows.pop()
        elif choice < k:
            self.free_columns[choice] = line
            self.cell_in_column[line] = None
        else:
            self.free_rows[choice - k] = line
        return choice

    def data(self) -> Rows:
        return tuple(filter(None, self.cell_in_column))


class SimplyHookedQuasiPermutations(
    GradedGrowthParent[QuasiPermutation], rule=Hooks, element=QuasiPermutation
):
    """Sets of n - k cells off the diagonal of an n × n board, no two in a row, column or hook.

    Hook j is the set of cells whose larger coordinate is j (Gelineau and Zeng, Definition 2). The
    statistic is the number of cells below the diagonal, and its generating polynomial is
    (1 + z)^(n-k) S(n, k).

    **Order.** Keep a list of the k free columns and one of the k free rows. Step n leaves hook n
    empty and appends n to both lists, or fills a cell in it. The choice a takes free column a,
    above the diagonal, and the marked choice k + a takes free row a, below it. Either way n
    replaces the line taken in its list.

    >>> Q = SimplyHookedQuasiPermutations(6, 3)([(4, 2), (2, 5), (6, 3)])
    >>> Q, Q.hook(4), Q.subdiagonal_part()
    ({(2,5),(4,2),(6,3)}, (4, 2), {(4,2),(6,3)})
    """

    _counted_by = staticmethod(_counts.doubled_stirling2)
    _graded_by = _counts.BINOMIAL_STIRLING2

    def _defined(self, data: Any) -> Rows:
        return quasi_permutation(data, self.n, self.k)
