"""The signed partitions that the numbers d(n,k,i) count (Theorem 3)."""

from typing import Any

from ..numbers._families import even_central_factorial2
from ._definitions import Rows
from ._jacobi_rule import StrictCounts, without_equal_choices
from ._model import GradedModel
from ._signed_partitions import SignedBlocks, SignedPartition, signed_partition


class StrictSignedPartitions(
    GradedModel[SignedPartition],
    rule=without_equal_choices(SignedBlocks),
    element=SignedPartition,
):
    """The :class:`SignedPartitions` with no positive entry in the zero-block.

    Those with statistic i number `d(n, k, i)`, the coefficient of `(z + 1)^i` in `JS(n, k; z)`
    (Gelineau and Zeng, Theorem 3).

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
    As in :class:`SignedPartitions`, without the choices `ak + a`.

    Examples
    --------
    >>> StrictSignedPartitions(4, 2).generating_polynomial()
    7*z^2 + 10*z + 4
    >>> StrictSignedPartitions(3, 2, 0).list()
    [{{}_0,{±1,3},{±2,-3}}, {{}_0,{±1,-3},{±2,3}}]
    """

    _counted_by = even_central_factorial2
    _counts_class = StrictCounts

    def _components(self, value: Any) -> int:
        return len(value) - 1

    def _defined(self, data: Any) -> Rows:
        blocks = signed_partition(data, self._n, self._k)
        if (largest := max(blocks[0])) > 0:
            raise ValueError(f"the zero-block cannot hold the positive entry {largest}")
        return blocks
