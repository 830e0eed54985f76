"""The built-in classes, for the command and the manual."""

from typing import Any

from ._cycle_permutation_pairs import CyclePermutationPairs, ReflectedCyclePermutationPairs
from ._cycle_permutations import CyclePermutations
from ._jacobi_stirling_permutations import JacobiStirlingPermutations
from ._odd_set_partitions import OddSetPartitions
from ._partition_triples import PartitionTriples
from ._permutation_pairs import PermutationPairs
from ._quasi_permutation_pairs import QuasiPermutationPairs, StrictQuasiPermutationPairs
from ._quasi_permutations import (
    SimplyHookedQuasiPermutations,
    SubdiagonalQuasiPermutations,
    SupdiagonalQuasiPermutations,
)
from ._riordan_complexes import RiordanComplexes
from ._set_partition_pairs import SetPartitionPairs
from ._set_partitions import SetPartitions
from ._signed_partitions import SignedPartitions, StrictSignedPartitions

CLASSES: tuple[type[Any], ...] = (
    CyclePermutationPairs,
    CyclePermutations,
    JacobiStirlingPermutations,
    OddSetPartitions,
    PartitionTriples,
    PermutationPairs,
    QuasiPermutationPairs,
    ReflectedCyclePermutationPairs,
    RiordanComplexes,
    SetPartitionPairs,
    SetPartitions,
    SignedPartitions,
    SimplyHookedQuasiPermutations,
    StrictQuasiPermutationPairs,
    StrictSignedPartitions,
    SubdiagonalQuasiPermutations,
    SupdiagonalQuasiPermutations,
)
