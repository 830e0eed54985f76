"""A user's class with parameters: the signed partitions that have g zero-blocks."""

import pickle
from itertools import product

import cloudpickle
import numpy as np
import pytest

import jsalg
from jsalg import GradedGrowthParent, GrowthParent, GrowthRule, check_laws


def zero_blocks():
    """A local class travels by value, so that a worker need not import these tests."""

    class Places(GrowthRule):
        kind, parameters = 2, ("g",)

        @classmethod
        def weight(cls, k):
            return k * (k - 1) + 2 * cls.g * k

        @classmethod
        def marked(cls, k):
            return cls.g * k

        def __init__(self, data, n):
            self.log = list(data)

        def step(self, n, k, choice):
            self.log.append(0 if choice is None else choice + self.g)

        def unstep(self, n, k):
            return entry - self.g if (entry := self.log.pop()) else None

        def data(self):
            return tuple(self.log)

    class Things(GradedGrowthParent, rule=Places):
        pass

    return Things


Things = zero_blocks()


def test_counts():
    assert len(Things(5, 2, g=2)) == len(Things(5, 2, g=2).list()) == 1624
    for g, k in product([1, 3], range(7)):
        assert Things(6, k, g=g).cardinality() == jsalg.jacobi_stirling2(6, k, 2 * g - 1)
    for arguments in (4,), (4, 2), (4, 2, 1), (40, 10):
        check_laws(Things(*arguments, g=2), draws=50)


def test_a_parent_is_known_by_its_parameters():
    P = Things(4, 2, g=np.int64(3))
    assert (repr(P), repr(Things(4, i=1, g=1)), P.g) == (
        "Things(4, 2, g=3)",
        "Things(4, i=1, g=1)",
        3,
    )
    assert len({P, Things(4, 2, g=3), Things(4, 2, g=2)}) == 2
    assert Things(2, 2, g=1)[0] != Things(2, 2, g=2)[0]
    assert pickle.loads(cloudpickle.dumps([P, P[5]])) == [P, P[5]]
    assert P.distribution(lambda x: x.statistic(), workers=2) == P.distribution()


def test_in_sage():
    pytest.importorskip("sage")
    import jsalg.sage as js

    P, Q = js.sage_parent(Things(4, 2, g=3)), js.sage_parent(Things(4, 2, g=2))
    assert P == js.sage_parent(Things(4, 2, g=3)) != Q
    assert P.cardinality() == P.count(lambda x: True) == jsalg.jacobi_stirling2(4, 2, 5)
    union = js.sage_parent(Things(4, g=3))
    assert union.has_coerce_map_from(P)
    assert not union.has_coerce_map_from(Q)
    assert pickle.loads(cloudpickle.dumps(P[3])) == P[3]


def test_errors():
    for keywords, message in [
        ({}, "needs the keyword argument 'g'"),
        ({"g": 1, "h": 1}, "unexpected keyword argument 'h'"),
        ({"g": {}}, "must be hashable"),
    ]:
        with pytest.raises(TypeError, match=message):
            Things(4, 2, **keywords)
    for members, message in [
        ({"weight": staticmethod(lambda n, k: n + k)}, "one list of weights.*recurrence_triangle"),
        ({"parameters": "g"}, "a tuple of names"),
        ({"parameters": ("rank",)}, "cannot be named 'rank'"),
    ]:
        with pytest.raises(TypeError, match=message):

            class Wrong(GrowthParent, rule=type("Rule", (Things._rule,), members)):
                pass
