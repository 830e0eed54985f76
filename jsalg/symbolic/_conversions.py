"""From SymPy's combinatorial objects to elements."""

from typing import Any

from sympy import S
from sympy.combinatorics import Partition, Permutation

from ..models._cycle_permutations import CyclePermutation, CyclePermutations
from ..models._set_partitions import SetPartition, SetPartitions
from ..support._arguments import brief


def from_sympy(value: Any) -> CyclePermutation | SetPartition:
    """Convert one of SymPy's own objects to an element; ``x.to_sympy()`` goes back.

    A SymPy permutation acts on 0…n-1, so every entry becomes one more.

    Parameters
    ----------
    value : Permutation or Partition
        A partition must be of 1…n.

    Examples
    --------
    >>> from jsalg.symbolic import from_sympy
    >>> from sympy.combinatorics import Permutation
    >>> from_sympy(Permutation([2, 1, 0]))
    (1,3)(2)
    """
    if isinstance(value, Permutation):
        return CyclePermutations(value.size, len(value.full_cyclic_form))(value)
    if isinstance(value, Partition) or value is S.EmptySet:
        return SetPartitions(sum(map(len, value.args)), len(value.args))(value.args)
    raise TypeError(f"expected a SymPy Permutation or Partition, not {brief(value)}")
