"""All k at once."""

import pickle
import random
from collections import Counter

import pytest
import sympy
from catalog import GRADED, GROWN, logbook, name_of

import jsalg
from jsalg import SetPartitions, SignedPartitions, check_laws


@pytest.mark.parametrize("cls", GROWN, ids=name_of)
def test_a_union_is_its_parts_in_order(cls):
    for n in range(5 if cls is not jsalg.RiordanComplexes else 4):
        P = cls(n)
        assert P.list() == [x for k in range(n + 1) for x in cls(n, k)]
        assert all(x.parent() == P and x in cls(x.n, x.k) for x in P)
        check_laws(P, draws=100)
    check_laws(cls(40), draws=60)


@pytest.mark.parametrize("cls", GRADED, ids=name_of)
def test_a_union_of_refinements(cls):
    for i in range(6):
        assert cls(4, i=i).list() == [x for k in range(5) for x in cls(4, k, i)]
        check_laws(cls(4, i=i), draws=50)
    assert repr(cls(4, i=1)) == f"{cls.__name__}(4, i=1)"


@pytest.mark.parametrize("kind", [1, 2])
def test_a_users_class(kind):
    Logs = logbook(kind, [2, 0, 3, 1, 0, 2], [1, 0, 0, 1, 0, 2])
    for n in range(5):
        check_laws(Logs(n), draws=50)
    assert [5, 5] not in Logs(2)


def test_counts_and_draws_at_n_in_the_hundreds():
    P = SetPartitions(300)
    assert P.cardinality() == sympy.bell(300)
    assert jsalg.CyclePermutations(300).cardinality() == sympy.factorial(300)
    # The mean number of blocks is B(n+1)/B(n) - 1, and its standard deviation is under 4.
    mean = sum(x.k for x in P.random_elements(400, 1)) / 400
    assert abs(mean - (sympy.bell(301) / sympy.bell(300) - 1)) < 4 * 4 / 20


def test_an_element_keeps_its_union():
    x = SignedPartitions(4)[30]
    assert (x.rank(), SignedPartitions(4, x.k)(x).rank()) == (30, 22)
    assert pickle.loads(pickle.dumps(x)).parent() == SignedPartitions(4)
    assert x.to(jsalg.PartitionTriples).parent() == jsalg.PartitionTriples(4)
    assert SetPartitions(5).distribution("k", stop=52) == dict(enumerate([1, 15, 25, 10, 1], 1))
    assert SetPartitions(5).find(lambda x: x.k == 3, workers=2).rank() == 16


@pytest.mark.parametrize("P", [SetPartitions(20000, 10000), SetPartitions(20000)], ids=repr)
def test_the_start_is_reached_without_counting(P):
    small = SetPartitions(12, *([6] if P.k else []))
    # Both begin alike: a long first block, and changes among its last entries.
    sizes = [[len(block) for block in x.blocks[1:3]] for x in small[:4]]
    assert [[len(block) for block in x.blocks[1:3]] for x in P[:4]] == sizes
    assert P.find(lambda x: x == P[3]) == P[3:4][0]
    assert P._engine.known_count is None


@pytest.mark.parametrize("cls", GRADED, ids=name_of)
def test_ranks_near_the_start_are_the_usual_ones(cls, monkeypatch):
    shapes = [(6, 3), (6, 3, 1), (6, 5), (5,), (2, 3)]
    expected = [(cls(*shape)[:400], cls(*shape)[5:900:97]) for shape in shapes]
    monkeypatch.setattr("jsalg.sets._engine.QUICKLY_COUNTED", 0)
    assert [(cls(*shape)[:400], cls(*shape)[5:900:97]) for shape in shapes] == expected


def test_distinct_draws_are_uniform():
    P, rng = SetPartitions(4), random.Random(0)
    for count in 2, 9:
        samples = [P.random_elements(count, rng, distinct=True) for _ in range(1500)]
        assert {len(set(sample)) for sample in samples} == {count}
        last = Counter(sample[-1] for sample in samples)
        assert sum((last[x] - 100) ** 2 / 100 for x in P) < 45
    assert len(set(SignedPartitions(80, 30).random_elements(50, distinct=True))) == 50
    with pytest.raises(ValueError, match="cannot draw 16 distinct elements"):
        P.random_elements(16, distinct=True)


def test_the_first_words_are_reached_without_counting():
    P = jsalg.JacobiStirlingPermutations(2000, 10)
    words = P[:3] + P[10**9 : 10**9 + 1]
    assert P._engine.known_count is None
    assert [w.rank() for w in words] == [0, 1, 2, 10**9]
