"""The growth rule: all that a class has to say about itself for the engine to do the rest."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, ClassVar

from ._array_rule import ArrayRule

#: Up to this n, a rule may hold a whole batch of neighbouring objects in memory.
BATCH_SIZE = 64


class GrowthRule(ABC):
    """An object under construction, which grows by one step at a time.

    Step n either opens a new component or makes one of `w_j` choices, so the objects with n steps
    and k components number `T(n,k) = T(n-1,k-1) + w_j T(n-1,k)`. Different sequences of steps must
    give different objects.

    A subclass sets ``kind``: 1 if the weight depends on the steps made so far (j = n - 1), and 2 if
    on the components (j = k). It may set ``seed``, the data of the one object with n = 0, and
    ``parameters``.

    Parameters
    ----------
    data : tuple
        The object to start from, as nested tuples.
    n : int
        The number of steps that it took.

    Examples
    --------
    >>> class Words(GrowthRule):
    ...     "Words in which each letter is an old one, or the next new one."
    ...     kind = 2
    ...     weight = staticmethod(lambda j: j)
    ...     def __init__(self, data, n):
    ...         self.word = list(data)
    ...     def step(self, n, k, choice):
    ...         self.word.append(k if choice is None else choice)
    ...     def unstep(self, n, k):
    ...         letter = self.word.pop()
    ...         return letter if letter in self.word else None
    ...     def data(self):
    ...         return tuple(self.word)
    >>> class Partitions(GrowthParent, rule=Words):
    ...     pass
    >>> Partitions(3, 2).list()
    [[0,0,1], [0,1,0], [0,1,1]]
    """

    #: 1 if the weight depends on the steps made so far (j = n - 1), 2 if on the components (j = k).
    kind: ClassVar[int]

    #: The data of the one object with n = 0, or a class method that gives it.
    seed: ClassVar[Any] = ()

    #: The names of keywords that the parent takes. With ``("g",)``, the rule reads ``cls.g`` in a
    #: class method and ``self.g`` in a step. A class attribute of that name is the default.
    parameters: ClassVar[tuple[str, ...]] = ()

    #: The same steps on many objects, which only built-in rules have.
    _on_arrays: ClassVar[type[ArrayRule] | None] = None

    @staticmethod
    @abstractmethod
    def weight(j: int) -> int:
        """Return `w_j`, the number of choices."""

    @staticmethod
    def marked(j: int) -> int:
        """Return how many choices, the last ones, raise the statistic of a graded class by one."""
        return 0

    @abstractmethod
    def __init__(self, data: Any, n: int) -> None:
        """Start from the object with this data, given as nested tuples, which took ``n`` steps."""

    @abstractmethod
    def step(self, n: int, k: int, choice: int | None) -> None:
        """Make step n, counted from 1, in place, on an object that has k components.

        ``choice`` counts from 0, and is ``None`` to open a component.
        """

    @abstractmethod
    def unstep(self, n: int, k: int) -> int | None:
        """Undo step n, which left k components. Return its choice, or ``None`` for an opening."""

    @abstractmethod
    def data(self) -> tuple[Any, ...]:
        """Return the object as it stands, as canonical nested tuples of integers."""

    @staticmethod
    def array_step(array: Any, n: int, k: int, choice: Any) -> Any:
        """Optionally, do :meth:`step` on many objects at once, and return their new data.

        ``array`` has the data of one object in each row, and may be changed in place. ``choice``
        has an entry for each row, or is ``None`` if they all open. A rule that overrides this gets
        its arrays at NumPy's speed; :doc:`/extending` has an example.
        """
        raise NotImplementedError

    def _completions(self, n: int, k: int, choices: range, size: int) -> Iterable[Any]:
        """Yield the data after each of ``choices`` at step n and openings up to step ``size``.

        This is the inner loop of iteration. A rule overrides it only to go faster.
        """
        step, unstep, data = self.step, self.unstep, self.data
        openings = range(1, size - n + 1)
        for choice in choices:
            step(n, k, choice)
            if openings:
                for j in openings:
                    step(n + j, k + j - 1, None)
                yield data()
                for j in reversed(openings):
                    unstep(n + j, k + j)
            else:
                yield data()
            unstep(n, k)
