"""Jacobi-Stirling numbers and the objects they count.

The names in ``__all__`` are the public interface, with those of :mod:`jsalg.symbolic` and
:mod:`jsalg.sage`. Every module whose name starts with an underscore is private.
"""

from .models._cycle_permutation_pairs import (
    CyclePermutationPair,
    CyclePermutationPairs,
    ReflectedCyclePermutationPairs,
)
from .models._cycle_permutations import CyclePermutation, CyclePermutations
from .models._diagonal_quasi_permutations import (
    SubdiagonalQuasiPermutations,
    SupdiagonalQuasiPermutations,
)
from .models._odd_set_partitions import OddSetPartitions
from .models._partition_triples import PartitionTriple, PartitionTriples
from .models._permutation_pairs import PermutationPair, PermutationPairs
from .models._quasi_permutation_pairs import QuasiPermutationPair, QuasiPermutationPairs
from .models._riordan_complexes import RiordanComplex, RiordanComplexes
from .models._set_partition_pairs import SetPartitionPair, SetPartitionPairs
from .models._set_partitions import SetPartition, SetPartitions
from .models._signed_partitions import SignedPartition, SignedPartitions
from .models._simply_hooked_quasi_permutations import (
    QuasiPermutation,
    SimplyHookedQuasiPermutations,
)
from .models._strict_quasi_permutation_pairs import StrictQuasiPermutationPairs
from .models._strict_signed_partitions import StrictSignedPartitions
from .numbers._families import (
    central_factorial1,
    central_factorial2,
    even_central_factorial1,
    even_central_factorial2,
    jacobi_stirling1,
    jacobi_stirling2,
    legendre_stirling1,
    legendre_stirling2,
    odd_central_factorial1,
    odd_central_factorial2,
    stirling1,
    stirling2,
)
from .numbers._limits import SizeLimitError, set_size_limit, size_limit
from .numbers._polynomial import Polynomial
from .numbers._triangle import JacobiTriangle, Triangle
from .sets._element import Element
from .sets._growth_parent import GradedGrowthParent, GrowthParent
from .sets._laws import check_laws
from .sets._parent import Parent, RankError
from .sets._rule import GrowthRule

__version__ = "1.0.0"

__all__ = [
    "CyclePermutation",
    "CyclePermutationPair",
    "CyclePermutationPairs",
    "CyclePermutations",
    "Element",
    "GradedGrowthParent",
    "GrowthParent",
    "GrowthRule",
    "JacobiTriangle",
    "OddSetPartitions",
    "Parent",
    "PartitionTriple",
    "PartitionTriples",
    "PermutationPair",
    "PermutationPairs",
    "Polynomial",
    "QuasiPermutation",
    "QuasiPermutationPair",
    "QuasiPermutationPairs",
    "RankError",
    "ReflectedCyclePermutationPairs",
    "RiordanComplex",
    "RiordanComplexes",
    "SetPartition",
    "SetPartitionPair",
    "SetPartitionPairs",
    "SetPartitions",
    "SignedPartition",
    "SignedPartitions",
    "SimplyHookedQuasiPermutations",
    "SizeLimitError",
    "StrictQuasiPermutationPairs",
    "StrictSignedPartitions",
    "SubdiagonalQuasiPermutations",
    "SupdiagonalQuasiPermutations",
    "Triangle",
    "central_factorial1",
    "central_factorial2",
    "check_laws",
    "even_central_factorial1",
    "even_central_factorial2",
    "jacobi_stirling1",
    "jacobi_stirling2",
    "legendre_stirling1",
    "legendre_stirling2",
    "odd_central_factorial1",
    "odd_central_factorial2",
    "set_size_limit",
    "size_limit",
    "stirling1",
    "stirling2",
]

# Pickles and tracebacks name a class by its module, and only this one is promised to stay.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
