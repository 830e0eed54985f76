"""The paper's constructions, on canonical data. Each takes the data and n."""

from itertools import pairwise
from typing import Any

from ..models._cycle_permutation_pairs import reflected
from ..models._definitions import Rows, minima, sorted_blocks
from ..models._signed_partitions import sorted_signed_blocks

Pair = tuple[Rows, Rows]
Triple = tuple[Rows, Rows, Rows]


def unchanged(value: Any, n: int) -> Any:
    return value


def _singletons(n: int) -> Rows:
    return tuple((j,) for j in range(1, n + 1))


def _fibres(leader_of: dict[int, int]) -> Rows:
    blocks: dict[int, list[int]] = {}
    for entry, leader in leader_of.items():
        blocks.setdefault(leader, []).append(entry)
    return sorted_blocks(blocks.values())


def _leaders(blocks: Rows) -> dict[int, int]:
    return {entry: block[0] for block in blocks for entry in block}


def signed_to_triple(blocks: Rows, n: int) -> Triple:
    """Theorem 6: each j follows the leader of j's or -j's block, or stays alone."""
    leader = _leaders(blocks)
    first, second, third = {}, {}, {}
    for j in range(1, n + 1):
        if leader[-j]:
            first[j], second[j], third[j] = leader[j] or leader[-j], leader[-j], j
        else:
            first[j], second[j], third[j] = j, j, leader[j]
    return _fibres(first), _fibres(second), _fibres(third)


def triple_to_signed(triple: Triple, n: int) -> Rows:
    first, second, third = map(_leaders, triple)
    leader = {0: 0}
    for j in range(1, n + 1):
        if third[j] != j:
            leader[j], leader[-j] = third[j], 0
        else:
            leader[j], leader[-j] = 0 if first[j] == second[j] != j else first[j], second[j]
    return sorted_signed_blocks(_fibres(leader))


def phi(blocks: Rows, n: int) -> Rows:
    """Remark 3: a cell (b, a) for each entry b and the entry a before it in its block."""
    return tuple(sorted((b, a) for block in blocks for a, b in pairwise(block)))


def phi_inverse(cells: Rows, n: int) -> Rows:
    leader = {j: j for j in range(1, n + 1)}
    for b, a in cells:
        leader[b] = leader[a]
    return _fibres(leader)


def transpose(cells: Rows, n: int) -> Rows:
    return tuple(sorted((y, x) for x, y in cells))


def triple_to_boards(triple: Triple, n: int) -> Pair:
    """Put φ(π₁) and φ(π₂) above the diagonal, and φ(π₃) below it in both."""
    below = phi(triple[2], n)
    first, second = (tuple(sorted(transpose(phi(part, n), n) + below)) for part in triple[:2])
    return first, second


def boards_to_triple(pair: Pair, n: int) -> Triple:
    def partition_below(cells: Rows) -> Rows:
        return phi_inverse(tuple((x, y) for x, y in cells if x > y), n)

    first, second = (partition_below(transpose(cells, n)) for cells in pair)
    return first, second, partition_below(pair[0])


def triple_to_partition(triple: Triple, n: int) -> Rows:
    """Corollary 2: π₃ is what remains of the signed partition without its negative entries."""
    return triple[2]


def partition_to_triple(blocks: Rows, n: int) -> Triple:
    return _singletons(n), _singletons(n), blocks


def triple_to_partitions(triple: Triple, n: int) -> Pair:
    """Corollary 3: π₁ and π₂ are the positive and the negative entries of the signed partition."""
    return triple[:2]


def partitions_to_triple(pair: Pair, n: int) -> Triple:
    return *pair, _singletons(n)


def forget_sigma(pair: Pair, n: int) -> Rows:
    """Corollary 9: when every letter is a record, τ determines σ."""
    return pair[1]


def restore_sigma(tau: Rows, n: int) -> Pair:
    fixed = minima(tau) - {1}
    long_cycle = (0, *(j for j in range(n, 0, -1) if j not in fixed))
    return (long_cycle, *((j,) for j in sorted(fixed))), tau


def delete_zero(pair: Pair, n: int) -> Pair:
    """Corollary 10: with a single record, σ(0) = 1."""
    sigma, tau = pair
    return ((sigma[0][1:], *sigma[1:]) if n else ()), tau


def insert_zero(pair: Pair, n: int) -> Pair:
    sigma, tau = pair
    return ((0, *(sigma[0] if n else ())), *sigma[1:]), tau


def reflect(pair: Pair, n: int) -> Pair:
    """Remark 5."""
    return reflected(pair[0]), reflected(pair[1])
