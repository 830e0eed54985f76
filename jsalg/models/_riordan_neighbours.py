"""All the Riordan complexes one step on from a given one: the fast path of their iteration."""

from collections.abc import Iterator
from itertools import product

from ._definitions import Rows

Parts = tuple[tuple[tuple[int, ...], Rows, Rows], ...]


def neighbours(parts: Parts, n: int, size: int) -> Iterator[Parts]:
    """Make every choice of step n on immutable parts, freeing each entry only once."""
    a, b = 2 * n, 2 * n + 1
    opened = tuple(((u,), (), ()) for u in range(b + 1, 2 * size + 2))
    # For each entry: the index of its part, and that part without it.
    freed = sorted(
        (u, index, tuple([v for v in block if v != u]), _freed(s, u, block), _freed(t, u, block))
        for index, (block, s, t) in enumerate(parts)
        for u in block
    )
    for (x, i, rest_x, sigma_x, tau_x), (y, j, rest_y, sigma_y, tau_y) in product(freed, repeat=2):
        grown = [*parts]
        if i == j:
            grown[i] = (*parts[i][0], a, b), _with(sigma_x, (x, a)), _with(tau_y, (y, a))
        else:
            if i < j:
                grown[j] = (*rest_y, b), sigma_y, tau_y
                host, block, sigma, tau = i, sorted((*rest_x, x, y, a)), sigma_x, tau_x
            else:
                grown[i] = (*rest_x, a), sigma_x, tau_x
                host, block, sigma, tau = j, sorted((*rest_y, x, y, b)), sigma_y, tau_y
            pair = (x, y) if x < y else (y, x)
            if block[0] == pair[0]:
                tau = (pair, *tau)
            else:
                least, former = tau[0]
                tau = ((least, x), *_with(tau[1:], (former, y) if former < y else (y, former)))
            grown[host] = tuple(block), _with(sigma, pair), tau
            grown.sort()
        yield (*grown, *opened)


def _with(pairs: Rows, pair: tuple[int, int]) -> Rows:
    return tuple(sorted((*pairs, pair))) if pairs else (pair,)


def _freed(pairs: Rows, u: int, block: tuple[int, ...]) -> Rows:
    return tuple(sorted([(sum(pair) - u, block[-1]) if u in pair else pair for pair in pairs]))
