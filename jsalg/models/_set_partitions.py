"""Set partitions (Corollary 2)."""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from ..growth._rule import GrowthRule
from ..notation._notations import BLOCKS
from ..numbers._families import stirling2
from ..sets._element import RowsElement
from ..sets._vectorized import on_tables
from . import _tallies
from ._arrays import _partitions
from ._arrays import _statistics as tables
from ._definitions import Rows, minima, partition, singletons
from ._model import Model


class SetPartition(RowsElement):
    """An element of :class:`SetPartitions` or :class:`OddSetPartitions`.

    An *arc* joins an entry to the next one in its block.

    Examples
    --------
    >>> SetPartitions(7).parse("135|27|4|6")
    {{1,3,5},{2,7},{4},{6}}
    """

    __slots__ = ()
    _value: Rows
    _notation = BLOCKS

    if TYPE_CHECKING:

        @property
        def blocks(self) -> Rows: ...

    else:
        # A getter in C: a Python one would take a tenth of the time of a loop over a parent.
        blocks = property(
            attrgetter("_value"),
            doc="""The blocks, each increasing, in the order of their minima.

            Examples
            --------
            >>> SetPartitions(4).parse("31|4|2").blocks
            ((1, 3), (2,), (4,))
            """,
        )

    def minima(self) -> frozenset[int]:
        """Return the least entry of each block.

        Examples
        --------
        >>> sorted(SetPartitions(7).parse("135|27|4|6").minima())
        [1, 2, 4, 6]
        """
        return minima(self._value)

    def singletons(self) -> frozenset[int]:
        """Return the entries that are alone in their blocks.

        Examples
        --------
        >>> sorted(SetPartitions(7).parse("135|27|4|6").singletons())
        [4, 6]
        """
        return singletons(self._value)

    @on_tables(tables.crossings)
    def number_of_crossings(self) -> int:
        """Return the number of pairs of arcs `(a, c)` and `(b, d)` with `a < b < c < d`.

        Examples
        --------
        >>> SetPartitions(7).parse("135|27|4|6").number_of_crossings()
        1
        """
        return _tallies.crossings(self._value)

    @on_tables(tables.nestings)
    def number_of_nestings(self) -> int:
        """Return the number of pairs of arcs `(a, d)` and `(b, c)` with `a < b < c < d`.

        Examples
        --------
        >>> SetPartitions(7).parse("135|27|4|6").number_of_nestings()
        1
        """
        return _tallies.nestings(self._value)

    @on_tables(tables.singletons)
    def number_of_singletons(self) -> int:
        """Return the number of blocks with one entry.

        Examples
        --------
        >>> SetPartitions(7).parse("135|27|4|6").number_of_singletons()
        2
        """
        return sum(len(block) == 1 for block in self._value)

    @on_tables(tables.max_block_size)
    def max_block_size(self) -> int:
        """Return the size of the largest block, or 0 if there is none.

        Examples
        --------
        >>> SetPartitions(7).parse("135|27|4|6").max_block_size()
        3
        """
        return max(map(len, self._value), default=0)

    def to_sympy(self) -> Any:
        """Return the SymPy ``Partition`` with the same blocks.

        Examples
        --------
        >>> SetPartitions(3, 2)[1].to_sympy()
        Partition({2}, {1, 3})
        """
        from sympy.combinatorics import Partition

        return Partition(*self.to_list())


class Blocks(GrowthRule):
    """``homes[j - 1]`` is the number of the block of j, so that a step can be undone at once."""

    _on_arrays = _partitions.Blocks
    kind = 2

    @staticmethod
    def weight(j: int) -> int:
        return j

    def __init__(self, data: Rows, n: int) -> None:
        self.blocks = [list(block) for block in data]
        self.homes = [0] * n
        for index, block in enumerate(data):
            for entry in block:
                self.homes[entry - 1] = index

    def step(self, n: int, k: int, choice: int | None) -> None:
        if choice is None:
            self.homes.append(len(self.blocks))
            self.blocks.append([n])
        else:
            self.homes.append(choice)
            self.blocks[choice].append(n)

    def unstep(self, n: int, k: int) -> int | None:
        index = self.homes.pop()
        block = self.blocks[index]
        block.pop()
        if block:
            return index
        self.blocks.pop()
        return None

    def data(self) -> Rows:
        return tuple(map(tuple, self.blocks))

    def _completions(self, n: int, k: int, choices: Iterable[int], size: int) -> Iterator[Rows]:
        # Neighbours differ in one block, so they can share the tuples of all the others.
        blocks = []
        # A plain loop is faster here than map or a comprehension.
        for entries in self.blocks:
            blocks.append(tuple(entries))
        if size > n:
            blocks += zip(range(n + 1, size + 1))
        added = (n,)
        for choice in choices:
            block = blocks[choice]
            blocks[choice] = block + added
            yield tuple(blocks)
            blocks[choice] = block


class SetPartitions(Model[SetPartition], rule=Blocks, element=SetPartition):
    """Partitions of 1…n into k blocks.

    There are `S(n, k)` of them.

    Parameters
    ----------
    n : int
        The size.
    k : int, optional
        Without it, the parent holds every k.

    Raises
    ------
    ValueError
        If an argument is negative.

    Notes
    -----
    Step n opens the block {n}, or by the choice a puts n in block a, the blocks being numbered
    from 0 by their minima.

    Examples
    --------
    >>> SetPartitions(3, 2).list()
    [{{1,2},{3}}, {{1,3},{2}}, {{1},{2,3}}]
    """

    _counted_by = stirling2

    def _defined(self, data: Any) -> Rows:
        return partition(data, self._n, self._k)
