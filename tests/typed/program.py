"""A user's program, which test_types.py checks under ``mypy --strict`` and then runs."""

import random
from collections import Counter
from fractions import Fraction
from typing import TYPE_CHECKING, Any, assert_type

import numpy as np
from numpy.typing import NDArray

import jsalg
from jsalg import Polynomial, SignedPartition, SignedPartitions, jacobi_stirling2

p = assert_type(jacobi_stirling2(4, 2), Polynomial)
assert_type(jacobi_stirling2(4, 2, 3), int)
assert_type(jacobi_stirling2(4, 2, Fraction(1, 2)), Fraction)
assert_type(jacobi_stirling2(4, 2, Fraction(1, 2), modulus=7), int)
assert_type(jacobi_stirling2.row(4, 0.5), list[float])
assert_type(jacobi_stirling2.matrix(4), list[list[Polynomial]])
assert_type(jsalg.stirling2.column(2, 3), list[int])
assert_type(jsalg.central_factorial2(5, 1), Fraction)
assert_type(jsalg.central_factorial2(5, 1, modulus=7), int)
assert_type(jsalg.descent_polynomial(2, 0), Polynomial)
assert_type(1 - 2 * (p + p) ** 2 / 4, Polynomial)
assert_type(p(1), int)
assert_type(p(p), Polynomial)

P = SignedPartitions(4, 2)
x = assert_type(P[0], SignedPartition)
assert_type(random.sample(P, 2), list[SignedPartition])
assert_type(x.parent().first(), SignedPartition)
assert_type(x.to(jsalg.PartitionTriples).third, jsalg.SetPartition)
assert_type(P.to_array(), NDArray[np.signedinteger[Any]])
assert_type(P.generating_polynomial(), Polynomial)
assert_type(P.generating_polynomial(lambda y: len(y.zero_block), workers=None), Polynomial)
assert_type(P.distribution("zero_block_size"), Counter[int])
assert_type(P.distribution(lambda y: y.minima()), Counter[frozenset[int]])
assert_type(P.find(lambda rows: rows[:, 0, 1] == 0, vectorized=True), SignedPartition | None)
assert_type(P.count(lambda y: y.statistic() == 0, workers=None), int)
assert_type(P.generating_polynomial(where=lambda y: y.k == 2), Polynomial)
assert_type(jacobi_stirling2.log_row(4, 1), list[float])
assert_type(P.map_reduce(lambda y: y.statistic() / 2), float)

if TYPE_CHECKING:
    import jsalg.sage as js
    from jsalg.symbolic import Stirling2

    js.is_real_rooted(js.jacobi_stirling2.row(js.SetPartitions(4, 2).cardinality()))
    Stirling2(4, 2)

    # Strict mode reports each of these comments if the line has no such error.
    P.cardinalty()  # type: ignore[attr-defined]
    p.degre()  # type: ignore[attr-defined]
    x.zero_blocks  # type: ignore[attr-defined]  # noqa: B018
    jacobi_stirling2.rows(3)  # type: ignore[attr-defined]
    js.SetPartition(4)  # type: ignore[attr-defined]
    js.SetPartitions("4")  # type: ignore[arg-type]
    P.find(bool, worker=2)  # type: ignore[call-overload]
