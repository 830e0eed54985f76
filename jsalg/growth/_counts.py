"""How many objects a growth rule makes: from its weights alone."""

from collections.abc import Iterator, Sequence

from flint import fmpz_poly

from ..kernels import _recurrence, _symmetric
from ..rings._polynomial import Polynomial, wrap
from ..support._arguments import natural
from ..support._limits import entry_bits, require_integers
from ._histories import Histories
from ._rule import GrowthRule


class Counts:
    """Where a method takes k, it needs k + i ≤ n."""

    def __init__(self, rule: type[GrowthRule]) -> None:
        self.rule = rule

    def _histories(self, n: int, k: int, i: int | None) -> Histories:
        require_integers(n if self.rule.kind == 1 else k, 64, "the list of weights")
        return Histories(self.rule, n, k, i)

    def is_empty(self, n: int, k: int, i: int | None) -> bool:
        histories = self._histories(n, k, i)
        return not histories.reach(*histories.end)

    def entry(self, n: int, k: int) -> int:
        return int(_symmetric.entry(self.rule.kind, self._histories(n, k, None).plain, n - k))

    def polynomial(self, n: int, k: int) -> Polynomial:
        """Count by the number of marked steps."""
        histories = self._histories(n, k, 0)
        pairs = list(zip(histories.plain, histories.marked, strict=True))
        bits = entry_bits(k, n - k, max(map(sum, pairs), default=0))
        require_integers((min(k, n - k) + 1) * (n - k + 1), bits // 2, "a working table")
        weights = [fmpz_poly(list(pair)) for pair in pairs]
        return wrap(_recurrence.entry(self.rule.kind, weights, fmpz_poly([1]), n, k))

    def coefficient(self, n: int, k: int, i: int) -> int:
        return self.polynomial(n, k)[i]

    def _require_row(self, n: int) -> None:
        weight = natural(self.rule.weight(n // 2), "a weight")
        require_integers(n + 1, entry_bits(n // 2, n // 2, weight), "the counts for every k")

    def polynomials(self, n: int) -> Iterator[Polynomial]:
        self._require_row(n)
        return (self.polynomial(n, k) for k in range(n + 1))

    def by_k(self, n: int, i: int | None) -> list[int]:
        self._require_row(n)
        return self._row(n) if i is None else [self.coefficient(n, k, i) for k in range(n - i + 1)]

    def _row(self, n: int) -> list[int]:
        return list(map(int, _symmetric.row(self.rule.kind, self.weights(n))))

    def weights(self, n: int) -> Sequence[int]:
        """Return the n weights that row n depends on."""
        return self._histories(n, max(n - 1, 0), None).plain[:n]
