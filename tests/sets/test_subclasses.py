"""A user's subclass of a parent is right in every method, or is refused when it is defined."""

import copy
import pickle
from collections import Counter

import cloudpickle
import pytest
from catalog import CLASSES, GROWN, logbook, name_of

import jsalg
from jsalg import SetPartitions, SignedPartitions, check_laws


def even_sets():
    """A local class travels by value, so that a worker need not import these tests."""

    class EvenSets(SetPartitions):
        def __init__(self, n, k=None, colour="red"):
            super().__init__(2 * n, k)
            self.colour = colour

    return EvenSets


def test_a_constructor_of_ones_own():
    EvenSets = even_sets()
    P = EvenSets(3, 2, colour="blue")
    assert P.distribution("max_block_size", workers=1) == {3: 10, 4: 15, 5: 6}
    assert repr(P) == "EvenSets(3, 2, colour='blue')"
    for other in copy.copy(P), pickle.loads(cloudpickle.dumps(P)), EvenSets(3, 2, "blue"):
        assert (other, hash(other), other.colour) == (P, hash(P), "blue")
    assert P != EvenSets(3, 2) == EvenSets(k=2, n=3, colour="red")
    assert EvenSets(2).list() == SetPartitions(4).list()
    assert EvenSets(2, 5).to_array().shape == (0, 4)
    check_laws(EvenSets(2))


@pytest.mark.parametrize("cls", CLASSES, ids=name_of)
def test_every_class_can_be_subclassed(cls):
    class Shifted(cls):
        def __init__(self, a, *rest):
            super().__init__(a + 1, *rest)

    for rest in [(2,), ()] if cls in GROWN else [(2,)]:
        P, plain = Shifted(2, *rest), cls(3, *rest)
        assert (P.list(), P.statistics()) == (plain.list(), plain.statistics())
        assert sorted([P[1], plain[0]]) == plain[:2]
        check_laws(P, draws=50)


def test_a_subclass_has_the_maps_of_its_base():
    x, EvenSets = SetPartitions(4, 2)[3], even_sets()
    board = x.to(jsalg.SubdiagonalQuasiPermutations)
    assert EvenSets(2, 2)(x).to(jsalg.SubdiagonalQuasiPermutations) == board
    assert board.to(EvenSets(2, 2)).parent() == EvenSets(2, 2)


def test_a_built_in_class_keeps_its_rule_and_its_kind_of_element():
    doubled = logbook(2, [0, 2, 4], [0, 0, 0])._rule
    with pytest.raises(TypeError, match="derive it from GrowthParent"):

        class Mine(SetPartitions, rule=doubled, element=jsalg.Element):
            pass

    with pytest.raises(TypeError, match="must derive from SetPartition"):

        class Bare(SetPartitions, element=jsalg.Element):
            pass

    class Things(jsalg.GrowthParent, rule=doubled):
        pass

    assert Things(4, 2).cardinality() == len(Things(4, 2).list()) == 28


def test_no_shortcut_answers_for_an_element_that_overrides():
    class Mirrored(jsalg.SignedPartition):
        @property
        def zero_block(self):
            return tuple(-abs(entry) for entry in self.blocks[0])

    class Mine(SignedPartitions, element=Mirrored):
        pass

    P = Mine(6, 3)
    expected = Counter(x.zero_block_size() for x in SignedPartitions(6, 3))
    assert P.distribution() == expected
    assert P.distribution("statistic", vectorized=True, stop=len(P)) == expected


@pytest.mark.parametrize("error", [MemoryError, jsalg.SizeLimitError])
def test_membership_does_not_take_exhaustion_for_no(error):
    def exhausting(*_):
        raise error("on purpose")

    Logs = logbook(2, [1, 1], [0, 0])
    Logs._rule.unstep = exhausting
    for P, data in (SetPartitions(2), map(exhausting, [1])), (Logs(1), [-1]), (Logs(1, 1), [-1]):
        with pytest.raises(error, match="on purpose"):
            _ = data in P
