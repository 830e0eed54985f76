"""Simply hooked quasi-permutations (Definition 2)."""

from typing import Any

from ..kernels._factorials import binomial
from ..numbers._families import stirling2
from ..rings._polynomial import Polynomial
from ..support._limits import require_integers
from ._definitions import Rows, quasi_permutation
from ._hooks import Hooks
from ._model import FamilyCounts, GradedModel
from ._quasi_permutations import QuasiPermutation


class _HookCounts(FamilyCounts):
    """S(n, k) times 2^(n-k): a cell has as many places above the diagonal as below it."""

    def entry(self, n: int, k: int) -> int:
        require_integers(1, n - k, "the result")
        return super().entry(n, k) << (n - k)

    def polynomial(self, n: int, k: int) -> Polynomial:
        return Polynomial([1, 1]) ** (n - k) * super().entry(n, k)

    def coefficient(self, n: int, k: int, i: int) -> int:
        return super().entry(n, k) * int(binomial(n - k, i))


class SimplyHookedQuasiPermutations(
    GradedModel[QuasiPermutation], rule=Hooks, element=QuasiPermutation
):
    """Sets of n - k cells off the diagonal of an n × n board, no two in a row, column or hook.

    Hook j is the set of cells whose larger coordinate is j (Gelineau and Zeng, Definition 2).
    The statistic is the number of cells below the diagonal, and its generating polynomial is
    `(1 + z)^{n-k} S(n, k)`.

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
    Keep a list of the k free columns and one of the k free rows. Step n leaves hook n empty and
    appends n to both lists, or fills a cell in it. The choice a takes free column a, above the
    diagonal, and the marked choice k + a takes free row a, below it. Either way n replaces the
    line taken in its list.

    Examples
    --------
    >>> Q = SimplyHookedQuasiPermutations(6, 3)([(4, 2), (2, 5), (6, 3)])
    >>> Q, Q.hook(4), Q.subdiagonal_part()
    ({(2,5),(4,2),(6,3)}, (4, 2), {(4,2),(6,3)})
    """

    _counted_by = stirling2
    _counts_class = _HookCounts

    def _components(self, value: Any) -> int:
        return self._n - len(value)

    def _defined(self, data: Any) -> Rows:
        return quasi_permutation(data, self._n, self._k)
