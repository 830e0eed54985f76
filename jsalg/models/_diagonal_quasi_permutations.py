"""Quasi-permutations on one side of the diagonal (Definition 3 and Corollary 6)."""

from typing import Any

from ..numbers._arguments import brief
from ..numbers._families import stirling2
from ..sets._growth_parent import GrowthParent
from ._definitions import Rows, quasi_permutation
from ._simply_hooked_quasi_permutations import Hooks, QuasiPermutation


class _HooksAbove(Hooks):
    @staticmethod
    def weight(j: int) -> int:
        return j


class _HooksBelow(_HooksAbove):
    def step(self, n: int, k: int, choice: int | None) -> None:
        Hooks.step(self, n, k, None if choice is None else k + choice)

    def unstep(self, n: int, k: int) -> int | None:
        choice = Hooks.unstep(self, n, k)
        return None if choice is None else choice - k


def _on_one_side(cells: Rows, below: bool) -> Rows:
    for x, y in cells:
        if (x > y) != below:
            side = "above" if below else "below"
            raise ValueError(f"the cell {brief((x, y))} is {side} the diagonal")
    return cells


class SubdiagonalQuasiPermutations(
    GrowthParent[QuasiPermutation], rule=_HooksBelow, element=QuasiPermutation
):
    """The :class:`SimplyHookedQuasiPermutations` with every cell below the diagonal.

    There are S(n, k) (Gelineau and Zeng, Corollary 6).

    **Order.** As in that class, but the choice a takes free row a.

    >>> SubdiagonalQuasiPermutations(3, 2).list()
    [{(2,1)}, {(3,1)}, {(3,2)}]
    """

    _counted_by = staticmethod(stirling2)

    def _defined(self, data: Any) -> Rows:
        return _on_one_side(quasi_permutation(data, self.n, self.k), below=True)


class SupdiagonalQuasiPermutations(
    GrowthParent[QuasiPermutation], rule=_HooksAbove, element=QuasiPermutation
):
    """The :class:`SimplyHookedQuasiPermutations` with every cell above the diagonal.

    There are S(n, k) (Gelineau and Zeng, Corollary 6).

    **Order.** As in that class: the choice a takes free column a.

    >>> SupdiagonalQuasiPermutations(3, 2).list()
    [{(1,2)}, {(1,3)}, {(2,3)}]
    """

    _counted_by = staticmethod(stirling2)

    def _defined(self, data: Any) -> Rows:
        return _on_one_side(quasi_permutation(data, self.n, self.k), below=False)
