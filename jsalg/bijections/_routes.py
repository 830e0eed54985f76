"""Which classes the constructions join, and their compositions."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ..models._cycle_permutation_pairs import CyclePermutationPairs, ReflectedCyclePermutationPairs
from ..models._cycle_permutations import CyclePermutations
from ..models._partition_triples import PartitionTriples
from ..models._permutation_pairs import PermutationPairs
from ..models._quasi_permutation_pairs import QuasiPermutationPairs, StrictQuasiPermutationPairs
from ..models._quasi_permutations import (
    SimplyHookedQuasiPermutations,
    SubdiagonalQuasiPermutations,
    SupdiagonalQuasiPermutations,
)
from ..models._set_partition_pairs import SetPartitionPairs
from ..models._set_partitions import SetPartitions
from ..models._signed_partitions import SignedPartitions, StrictSignedPartitions
from ..sets._element import Element
from ..sets._maps import MAPS, OutsideDomain
from . import _constructions as maps

Construction = Callable[[Any, int], Any]


class Link(NamedTuple):
    """A bijection from ``source``, or from its refinement at ``i``, onto ``target``."""

    source: type[Any]
    target: type[Any]
    forward: Construction
    backward: Construction
    i: str | None = None


LINKS = (
    Link(SignedPartitions, PartitionTriples, maps.signed_to_triple, maps.triple_to_signed),
    Link(PartitionTriples, QuasiPermutationPairs, maps.triple_to_boards, maps.boards_to_triple),
    Link(SignedPartitions, StrictSignedPartitions, maps.unchanged, maps.unchanged),
    Link(QuasiPermutationPairs, StrictQuasiPermutationPairs, maps.unchanged, maps.unchanged),
    Link(SetPartitions, SubdiagonalQuasiPermutations, maps.phi, maps.phi_inverse),
    Link(
        SubdiagonalQuasiPermutations, SupdiagonalQuasiPermutations, maps.transpose, maps.transpose
    ),
    Link(CyclePermutationPairs, ReflectedCyclePermutationPairs, maps.reflect, maps.reflect),
    Link(
        PartitionTriples, SetPartitions, maps.triple_to_partition, maps.partition_to_triple, "n - k"
    ),
    Link(
        PartitionTriples,
        SetPartitionPairs,
        maps.triple_to_partitions,
        maps.partitions_to_triple,
        "0",
    ),
    Link(PermutationPairs, CyclePermutations, maps.forget_sigma, maps.restore_sigma, "n - k"),
    Link(PermutationPairs, CyclePermutationPairs, maps.delete_zero, maps.insert_zero, "0"),
)

# These take no part in compositions: a set partition would reach a board in two different ways.
INCLUSIONS = (
    Link(
        SimplyHookedQuasiPermutations,
        SubdiagonalQuasiPermutations,
        maps.unchanged,
        maps.unchanged,
        "n - k",
    ),
    Link(
        SimplyHookedQuasiPermutations,
        SupdiagonalQuasiPermutations,
        maps.unchanged,
        maps.unchanged,
        "0",
    ),
)

Move = Callable[[Any], Element]


def _cross(link: Link, forward: bool, x: Any) -> Element:
    parent = x._parent
    n, k, i = parent._n, x._k, parent._i
    parent._engine.require_room()
    if link.i is not None:
        needed = 0 if link.i == "0" else n - k
        if forward and x.statistic() != needed:
            raise OutsideDomain(
                f"needs the statistic to be {link.i}, and here it is {x.statistic()}"
            )
        i = None if forward else needed
    cls, construct = (link.target, link.forward) if forward else (link.source, link.backward)
    # An element that came from all k at once has its image there too.
    target = cls(n, parent._k) if i is None else cls(n, parent._k, i)
    value = construct(x._value, n)
    if forward and construct is maps.unchanged:
        try:
            target(value)
        except ValueError as error:
            raise OutsideDomain(f"is not defined here ({error})") from None
    image: Element = target._wrap(k, value)
    return image


def _follow(route: tuple[Move, ...], x: Element) -> Element:
    for move in route:
        x = move(x)
    return x


def _routes(
    start: type, links: tuple[Link, ...], may_reduce: bool = True
) -> Iterator[tuple[type, tuple[Move, ...]]]:
    """Walk the tree of links from ``start``, through at most one link that fixes i."""
    for link in links:
        if start in (link.source, link.target) and (may_reduce or link.i is None):
            forward = start is link.source
            end, move = link.target if forward else link.source, partial(_cross, link, forward)
            yield end, (move,)
            others = tuple(other for other in links if other is not link)
            for further, route in _routes(end, others, may_reduce and link.i is None):
                yield further, (move, *route)


def register() -> None:
    for links in LINKS, INCLUSIONS:
        for start in {cls for link in links for cls in (link.source, link.target)}:
            for end, route in _routes(start, links):
                MAPS.setdefault(start, {})[end] = partial(_follow, route)
