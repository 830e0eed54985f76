import pytest
from catalog import GRADED, GROWN, name_of

import jsalg
from jsalg import (
    CyclePermutationPairs,
    CyclePermutations,
    PartitionTriples,
    PermutationPairs,
    QuasiPermutationPairs,
    SetPartitionPairs,
    SetPartitions,
    SignedPartitions,
)
from jsalg import SubdiagonalQuasiPermutations as Sub
from jsalg import SupdiagonalQuasiPermutations as Sup

LEGENDRE = [SignedPartitions, PartitionTriples, QuasiPermutationPairs]
STIRLING = [SetPartitions, Sub, Sup]
REFLECTED = jsalg.ReflectedCyclePermutationPairs
EQUIVALENT = [
    LEGENDRE,
    STIRLING,
    [jsalg.StrictSignedPartitions, jsalg.StrictQuasiPermutationPairs],
    [CyclePermutationPairs, REFLECTED],
]
SHAPES = [(n, k) for n in range(6) for k in range(n + 1)]


@pytest.fixture(autouse=True)
def no_ranks(monkeypatch):
    """A map must be a construction, so it may not rank or unrank."""
    for name in "rank", "unrank":
        monkeypatch.setattr(f"jsalg.growth._engine.GrowthEngine.{name}", None)


def assert_bijection(source, target):
    images = [x.to(type(target)) for x in source]
    assert sorted(y.to_list() for y in images) == sorted(y.to_list() for y in target)
    assert [y.to(type(source)) for y in images] == list(source)


def test_the_papers_example():
    pi = SignedPartitions(10, 3).parse("{{-4,6,7,-8,-10}_0,{±1,3,4,-5,-7},{±2,-3,5,-6,8},{±9,10}}")
    assert pi.to(PartitionTriples).to_list() == [
        [[1, 3, 7], [2, 5, 6], [4], [8], [9], [10]],
        [[1, 5, 7], [2, 3, 6], [4], [8], [9], [10]],
        [[1, 4], [2, 8], [3], [5], [6], [7], [9, 10]],
    ]
    assert pi.to(QuasiPermutationPairs).to_list() == [
        [[1, 3], [2, 5], [3, 7], [4, 1], [5, 6], [8, 2], [10, 9]],
        [[1, 5], [2, 3], [3, 6], [4, 1], [5, 7], [8, 2], [10, 9]],
    ]


def test_the_corollaries_constructions():
    pi = SignedPartitions(4, 2).parse("{{3}_0,{±1,-3,4},{±2,-4}}")
    assert pi.to(SetPartitionPairs).to_list() == [[[1, 3, 4], [2]], [[1, 3], [2, 4]]]
    assert str(SetPartitions(3, 2)([[1, 3], [2]]).to(SignedPartitions)) == "{{-3}_0,{±1,3},{±2}}"
    tau = CyclePermutations(4, 2)([[1, 4], [2, 3]])
    assert tau.to(PermutationPairs).sigma == ((0, 4, 3, 1), (2,))
    pair = CyclePermutationPairs(4, 2)([[[1, 4, 3], [2]], [[1, 3], [2, 4]]])
    assert pair.to(REFLECTED).to_list() == [[[1, 2, 4], [3]], [[1, 3], [2, 4]]]


@pytest.mark.parametrize(
    ("source", "target"),
    [(a, b) for group in EQUIVALENT for a in group for b in group],
    ids=name_of,
)
def test_equivalent_classes(source, target):
    for n, k in SHAPES:
        assert_bijection(source(n, k), target(n, k))
        for i in range(n - k + 1) if source in GRADED else ():
            assert_bijection(source(n, k, i), target(n, k, i))
            assert {x.to(target).parent() for x in source(n, k, i)} <= {target(n, k, i)}
    x = source(2000, 700).random_element(1)
    assert x.to(target).to_list() in target(2000, 700)
    assert x.to(target).to(source) == x


@pytest.mark.parametrize(
    ("source", "target", "top"),
    [
        *((a, b, True) for a in LEGENDRE for b in STIRLING),
        *((a, SetPartitionPairs, False) for a in LEGENDRE),
        (PermutationPairs, CyclePermutations, True),
        (PermutationPairs, CyclePermutationPairs, False),
        (PermutationPairs, REFLECTED, False),
        (jsalg.SimplyHookedQuasiPermutations, Sub, True),
        (jsalg.SimplyHookedQuasiPermutations, Sup, False),
    ],
    ids=name_of,
)
def test_reductions(source, target, top):
    for n, k in SHAPES:
        assert_bijection(source(n, k, n - k if top else 0), target(n, k))
    with pytest.raises(ValueError, match=r"needs the statistic .* here it is 1; \w+ has maps to"):
        source(4, 2, 1).first().to(target)


def test_errors_say_which_maps_exist():
    x = SignedPartitions(2, 1)([[0, 2], [1, -1, -2]])
    for target in jsalg.RiordanComplexes, "PartitionTriples", None:
        with pytest.raises(ValueError, match=r"no map to .*has maps to PartitionTriples, Quasi"):
            x.to(target)
    with pytest.raises(ValueError, match=r"positive entry 2.*has maps to"):
        x.to(jsalg.StrictSignedPartitions)
    with pytest.raises(ValueError, match="RiordanComplexes has no maps"):
        jsalg.RiordanComplexes(1, 0).first().to(SetPartitions)
    with pytest.raises(ValueError, match="no map to SetPartitionPairs"):
        SetPartitions(2, 2).first().to(SetPartitionPairs)


def test_a_parent_as_the_target():
    x = SignedPartitions(3, 2).first()
    assert x.to(PartitionTriples(3, 2, 0)).parent() == PartitionTriples(3, 2, 0)
    with pytest.raises(ValueError, match="statistic must be 1"):
        x.to(PartitionTriples(3, 2, 1))


@pytest.mark.parametrize("cls", GROWN, ids=name_of)
def test_a_class_maps_to_itself(cls):
    assert cls(3, 2).first().to(cls) == cls(3, 2).first()
