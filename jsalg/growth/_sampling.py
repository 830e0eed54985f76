"""Exactly uniform histories of any length, without big integers.

Give every plain choice the mass x and every marked one the mass y. Steps drawn independently with
these masses give all the histories of one parent the same probability, so we draw until one lands
in the parent. Floating point only tunes x and y to make that happen often: any positive values
are exact, because every coin compares integers.
"""

import random
from collections.abc import Callable, Sequence
from math import exp, floor, log

from ._histories import MARKED, PLAIN, Histories, History

#: A coin compares this many random bits first, and looks further only on a tie.
COIN_BITS = 30
_MANTISSA_BITS = 40


Sampler = Callable[[random.Random], History]
#: Draws the index j of each step that makes a choice, in increasing order.
Indices = Callable[[random.Random], list[int]]


def sampler(histories: Histories) -> Sampler:
    """Tune the coins for a parent that is not empty, and return the function that tosses them."""
    _, p, i = histories.end
    if not p + i:
        return lambda rng: [None] * histories.n
    x, y = _shares(histories)
    plain = [x * a for a in histories.plain]
    masses = [mass + y * b for mass, b in zip(plain, histories.marked, strict=True)]
    draw_indices = (_first_kind if histories.kind == 1 else _second_kind)(masses, p + i)

    def draw(rng: random.Random) -> History:
        while True:
            indices = draw_indices(rng)
            if p and i:
                steps = [PLAIN if rng.randrange(masses[j]) < plain[j] else MARKED for j in indices]
            else:
                steps = [MARKED if i else PLAIN] * len(indices)
            if steps.count(MARKED) == i:
                break
        history: History = [None] * histories.n
        for earlier, (j, step) in enumerate(zip(indices, steps, strict=True)):
            choices = histories.choices(step, j)
            # In the second kind j openings and the earlier choices come before this one.
            position = j if histories.kind == 1 else j + earlier
            history[position] = rng.randrange(choices.start, choices.stop)
        return history

    return draw


def _first_kind(masses: list[int], d: int) -> Indices:
    """Make step j a choice with odds proportional to masses[j], until there are d choices."""
    numerator, denominator = _ratio(_tune(1, [log(mass) for mass in masses if mass], d))
    toss = many_coins([numerator * mass for mass in masses], denominator)

    def draw(rng: random.Random) -> list[int]:
        while True:
            if (heads := toss(rng)).bit_count() == d:
                return _set_bits(heads)

    return draw


def many_coins(odds: Sequence[int], against: int) -> Callable[[random.Random], int]:
    """Return a function that draws a number whose bit j is set with the odds odds[j] : against."""
    # A coin is the leading digits of its chance, and the remainder that settles a tie.
    coins = [divmod(mass << COIN_BITS, mass + against) for mass in odds]
    # All coins are tossed at once: bit j of a plane is one binary digit of the chance of coin j.
    digits = "".join(f"{cut:0{COIN_BITS}b}" for cut, _ in reversed(coins))
    planes = [int(digits[place::COIN_BITS], 2) for place in range(COIN_BITS)]

    def toss(rng: random.Random) -> int:
        heads, tied = 0, (1 << len(coins)) - 1
        for plane in planes:
            # A uniform number is below the chance if their first unequal digit is 1 in the chance.
            unequal = tied & rng.getrandbits(len(coins))
            heads |= unequal & plane
            tied ^= unequal
            if not tied:
                return heads
        for j in _set_bits(tied):
            heads |= (rng.randrange(odds[j] + against) < coins[j][1]) << j
        return heads

    return toss


def _set_bits(mask: int) -> list[int]:
    return [j for j, digit in enumerate(reversed(f"{mask:b}")) if digit == "1"]


def _second_kind(masses: list[int], d: int) -> Indices:
    """Make a geometric number of choices at each j; the heaviest j takes those left over."""
    heaviest = max(range(len(masses)), key=masses.__getitem__)
    top = masses[heaviest]
    scale = _tune(2, [log(mass) - log(top) for mass in masses if mass], d)
    numerator = min(max(floor(exp(scale) * 2**60), 1), 2**60 - 1)
    denominator = top << 60
    width = COIN_BITS
    coins = [(j, *divmod(numerator * mass << width, denominator)) for j, mass in enumerate(masses)]
    _, last_cut, last_rest = coins.pop(heaviest)

    def draw(rng: random.Random) -> list[int]:
        bits, below = rng.getrandbits, rng.randrange
        while True:
            indices = []
            for j, cut, rest in coins:
                while (u := bits(width)) < cut or (u == cut and below(denominator) < rest):
                    indices.append(j)
            # Accept with the chance that the heaviest index makes at least the missing choices.
            missing = d - len(indices)
            if missing >= 0 and all(
                (u := bits(width)) < last_cut or (u == last_cut and below(denominator) < last_rest)
                for _ in range(missing)
            ):
                return sorted(indices + [heaviest] * missing)

    return draw


def _shares(histories: Histories) -> tuple[int, int]:
    """Return whole masses x and y under which about i of the d choices are marked."""
    _, p, i = histories.end
    if not (p and i):
        return int(p > 0), int(i > 0)
    pairs = [(a, b) for a, b in zip(histories.plain, histories.marked, strict=True) if a or b]

    def expected_marks(log_ratio: float) -> float:
        y, x = _ratio(log_ratio)
        logs = [log(x * a + y * b) for a, b in pairs]
        top = max(logs)
        logs = [value - top for value in logs]
        scale = _tune(histories.kind, logs, p + i)
        means = _means(histories.kind, logs, scale)
        return sum(m * (y * b / (x * a + y * b)) for m, (a, b) in zip(means, pairs, strict=True))

    reach = log(max(map(max, pairs))) + 2 * log(histories.n) + 5
    y, x = _ratio(_solve(expected_marks, i, -reach, reach))
    return x, y


def _means(kind: int, logs: Sequence[float], scale: float) -> list[float]:
    """Return the expected number of choices at each index, whose mass is e^(log + scale)."""
    sign = 1 if kind == 1 else -1
    return [1 / (exp(min(-value - scale, 700)) + sign) for value in logs]


def _tune(kind: int, logs: Sequence[float], d: int) -> float:
    """Return the logarithm of the factor on all masses that makes about d choices."""
    margin = log(len(logs) + d) + 5
    high = -min(logs) + margin if kind == 1 else -max(logs) - 0.5 / d
    return _solve(lambda scale: sum(_means(kind, logs, scale)), d, -max(logs) - margin, high)


def _solve(increasing: Callable[[float], float], target: int, low: float, high: float) -> float:
    """Bisect until the expected count is near its target, which is all that tuning needs."""
    for _ in range(60):
        middle = (low + high) / 2
        excess = increasing(middle) - target
        if abs(excess) < 0.25:
            break
        low, high = (middle, high) if excess < 0 else (low, middle)
    return middle


def _ratio(logarithm: float) -> tuple[int, int]:
    """Return a positive fraction near e^logarithm, even where a float would overflow."""
    shift = floor(logarithm / log(2)) - _MANTISSA_BITS
    mantissa = round(exp(logarithm - shift * log(2)))
    return (mantissa << shift, 1) if shift >= 0 else (mantissa, 1 << -shift)
