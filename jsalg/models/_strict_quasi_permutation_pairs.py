"""The pairs of quasi-permutations that the numbers d(n,k,i) count (the question of Remark 4)."""

from typing import Any

from ..numbers._families import even_central_factorial2
from ..support._arguments import brief
from ._definitions import Rows
from ._jacobi_rule import StrictCounts, without_equal_choices
from ._model import GradedModel
from ._quasi_permutation_pairs import PairedHooks, QuasiPermutationPair, quasi_permutation_pair


class StrictQuasiPermutationPairs(
    GradedModel[QuasiPermutationPair],
    rule=without_equal_choices(PairedHooks),
    element=QuasiPermutationPair,
):
    """The :class:`QuasiPermutationPairs` in which no row has the same root in Q₁ and Q₂.

    A cell (x, y) above the diagonal leads from y to x. The *root* of a row with such a cell is
    where these moves end. The pairs with statistic i number `d(n, k, i)`, the coefficient of
    `(z + 1)^i` in `JS(n, k; z)`, which answers the question in Remark 4 of Gelineau and Zeng.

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
    As in :class:`QuasiPermutationPairs`, without the choices `ak + a`.

    Examples
    --------
    >>> StrictQuasiPermutationPairs(3, 2, 0).list()
    [({(1,3)}, {(2,3)}), ({(2,3)}, {(1,3)})]
    """

    _counted_by = even_central_factorial2
    _counts_class = StrictCounts

    def _components(self, value: Any) -> int:
        return self._n - len(value[0])

    def _defined(self, data: Any) -> tuple[Rows, Rows]:
        pair = quasi_permutation_pair(data, self._n, self._k)
        first, second = map(_roots, pair)
        for row, root in first.items():
            if second[row] == root:
                raise ValueError(f"row {brief(row)} has the root {brief(root)} on both boards")
        return pair


def _roots(cells: Rows) -> dict[int, int]:
    roots: dict[int, int] = {}
    # The cells come by column, so the root of x is known before it is needed.
    for x, y in cells:
        if x < y:
            roots[y] = roots.get(x, x)
    return roots
