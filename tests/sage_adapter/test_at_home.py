"""Sage's values in the plain library, and the library in Sage's types."""

import pickle
import random
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest
from catalog import CLASSES, FAMILIES, name_of

import jsalg

pytest.importorskip("sage")

import jsalg.sage as js  # isort: skip
from sage.matrix.constructor import matrix
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField

p = jsalg.jacobi_stirling2(4, 2)


def test_floats_are_rounded_once():
    RR = RealField(53)
    for field in RDF, RR.complex_field():
        assert jsalg.jacobi_stirling2(30, 2, field(-1.5)) == field(0.6666666679084301)
    value = jsalg.shifted_jacobi_stirling2(3, 1, RR(0.1), 1)
    assert (value, value.parent()) == (RR(4.63), RR)


def test_polynomials_compare_and_combine():
    w = QQ["z"].gen()
    q = 7 * w**2 + 24 * w + 21
    assert js.SignedPartitions(4, 2).generating_polynomial() == p == q
    assert (p * w, w * p, p + w, w - p, p / QQ(2)) == (q * w, q * w, q + w, w - q, q / 2)
    assert p != QQ["t"](p.coeffs())
    x = w.parent()["x"].gen()
    assert jsalg.jacobi_stirling1.row_polynomial(3, z=w) == x * (x - w - 1) * (x - 2 * w - 4)
    assert matrix(ZZ["z"], jsalg.jacobi_stirling2.matrix(3)) == matrix(
        js.jacobi_stirling2.matrix(3)
    )
    assert "q^{10}" in jsalg.latex_table([[QQ["q"].gen() ** 10]])
    assert jsalg.is_totally_nonnegative(matrix([[1, 2], [3, 4]])).witness[2] == -2


def test_the_symbolic_ring():
    SR = pytest.importorskip("sage.symbolic.ring").SR
    z = SR.var("z")
    assert bool(SR(p) == 7 * z**2 + 24 * z + 21)
    assert bool(jsalg.jacobi_stirling2(4, 2, z + 1).expand() == SR(p.shift(1)))
    assert jsalg.is_real_rooted(z**2 - 2)


@pytest.mark.parametrize("f", FAMILIES, ids=name_of)
def test_families(f):
    g = getattr(js, f.__name__)
    assert pickle.loads(pickle.dumps(g)) is g
    for found, plain in zip([g(7, 3), *g.row(4)], [f(7, 3), *f.row(4)], strict=True):
        assert found.parent() in (ZZ, QQ, ZZ["z"])
        assert str(found) == str(plain)


def test_functions():
    assert js.stirling2(5, 2) / js.stirling2(4, 2) == QQ(15) / 7
    assert str(js.jacobi_stirling2(4, 1).factor()) == "(z + 1)^3"
    assert str(js.legendre_stirling2(4, 2).factor()) == "2^2 * 13"
    assert js.descent_polynomial(2, 0).parent() is ZZ["t"]
    assert js.diagonal_polynomial(1, 0)(10) == 385
    assert js.column_generating_function(2, 1).series(5)[4].parent() is ZZ
    assert js.newton_interpolation([0, 2], [0, 1])(1) == QQ(1) / 2
    x, z = ZZ["x,z"].gens()
    assert js.jacobi_stirling1.row_polynomial(2) == x**2 - x * z - x
    assert pickle.loads(pickle.dumps(js.triangles(abs)[1]))(4, 2).parent() is ZZ


@pytest.mark.parametrize("cls", CLASSES, ids=name_of)
def test_an_adapted_object_offers_all_that_a_plain_one_does(cls):
    plain, P = cls(3, 2), getattr(js, cls.__name__)(3, 2)
    x, y = plain[1], P[1]
    for mine, theirs in (plain, P), (x, y):
        assert {name for name in dir(mine) if not name.startswith("_")} <= set(dir(theirs))
    assert (len(y), y[0], list(y), P.k) == (len(x), x[0], list(x), plain.k)
    assert type(P.k) is Integer
    assert (x in P, y in plain, x == y, y == x, y != x) == (True, True, True, True, False)
    assert P(x) == y == plain(y)
    assert hash(x) == hash(y)
    assert P[0] != y != plain[0]


def test_membership_agrees_with_equality():
    x = js.SetPartitions(3, 2)[0]
    for other in js.CyclePermutations(3, 2), jsalg.CyclePermutations(3, 2):
        assert x not in other
        assert x != other[0]
    y = js.StrictSignedPartitions(3, 2, 1)[0]
    assert y == js.SignedPartitions(3, 2)(y)


def test_results_are_in_sages_types():
    x = js.CyclePermutationPairs(3, 2)[2]
    assert x.first.parent() is js.CyclePermutations(3, 2)
    assert type(x.first(1)) is Integer
    P = js.SignedPartitions(4, 2)
    assert P.distribution(lambda x: x.statistic() / 2)[QQ(1) / 2] == 24
    assert P.find(lambda x: x.statistic() == 2).parent() is P
    with pytest.raises(AttributeError, match="'SignedPartitions' object has no attribute"):
        _ = P.colour
    with pytest.raises(TypeError, match=r"Parent.rank\(\) missing"):
        P.rank()


def test_workers_know_sages_rings():
    P = js.SignedPartitions(3, 2)
    assert P.value.map_reduce(lambda x: QQ(x.statistic()) / 2, workers=2) == QQ(3) / 2
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        assert P.map_reduce(lambda x: x.statistic() / 2, executor=executor) == QQ(3) / 2


def test_the_researchers_loop():
    names = "statistic", "number_of_positives_in_zero_block"
    q, t = ZZ["q,t"].gens()
    rows = [
        [
            js.SignedPartitions(n, k).generating_polynomial(*names, variables=(q, t))
            for k in range(n + 1)
        ]
        for n in range(7)
    ]
    assert rows[3][2] == 3 * q + 3 * t + 2
    assert "k*(k + q + t - 1)" in str(js.guess_recurrence(rows))
    assert js.is_log_concave(rows[6])
    P, Q = js.SignedPartitions(3), js.PartitionTriples(3)
    assert js.check_bijection(lambda x: x.to(Q), P, Q, statistics=[("k", "k")])
    assert js.check_bijection(lambda x: Q[0], P, Q).witness == (P[0], P[1])
    assert sorted(random.sample(P, len(P))) == P.list()
    assert (P[5].n, P[5].k, P.random_elements(2)[0].parent()) == (3, 2, P)
    refined = js.SignedPartitions(5, 2, 1)
    assert sorted(refined) == refined.list()
    Suite(P).run(raise_on_failure=True)


def test_every_class_family_and_function_on_numbers_is_offered():
    packages = "jsalg.algebra", "jsalg.conjectures"
    values = [getattr(jsalg, name) for name in jsalg.__all__]
    functions = [
        f for f in values if getattr(f, "__globals__", {}).get("__name__", "").startswith(packages)
    ]
    assert len(functions) > 20
    for value in [*CLASSES, *FAMILIES, *functions]:
        assert value.__name__ in js.__all__
        assert getattr(js, value.__name__).__doc__ == value.__doc__
