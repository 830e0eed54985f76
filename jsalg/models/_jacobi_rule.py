"""The weight j(j + z) and its form j(j - 1) + j(z + 1), with the numbers that they give."""

from typing import Any

from ..growth._array_rule import Objects
from ..growth._rule import GrowthRule
from ..numbers._builtin_sources import JACOBI, jacobi_coefficient
from ..rings._polynomial import Polynomial
from ..support._numpy import Array, np
from ._model import FamilyCounts


class JacobiRule(GrowthRule):
    """A rule with j² plain choices and j marked ones."""

    @staticmethod
    def weight(j: int) -> int:
        return j * j + j

    @staticmethod
    def marked(j: int) -> int:
        return j


class JacobiCounts(FamilyCounts):
    """The counts of a ``JacobiRule``: by its statistic, they are |js(n,k;z)| or JS(n,k;z)."""

    def polynomial(self, n: int, k: int) -> Polynomial:
        signed: Polynomial = JACOBI[self.rule.kind].entry(n, k)
        return -signed if signed[0] < 0 else signed

    def coefficient(self, n: int, k: int, i: int) -> int:
        return abs(jacobi_coefficient(self.rule.kind, n, k, i))


class StrictCounts(FamilyCounts):
    """The counts of a rule without its equal choices, which are JS(n,k;z - 1)."""

    def polynomial(self, n: int, k: int) -> Polynomial:
        unshifted: Polynomial = JACOBI[2].entry(n, k)
        return unshifted.shift(-1)


def without_equal_choices(rule: type[GrowthRule]) -> type[GrowthRule]:
    """Drop the choices ak + a from a rule with k² plain choices and k marked ones."""
    step, unstep = rule.step, rule.unstep

    class StrictOnArrays(rule._on_arrays):  # type: ignore[misc,name-defined]
        def choose(self, objects: Objects, n: int, k: Any, choice: Array) -> None:
            super().choose(objects, n, k, choice + np.minimum(choice // k + 1, k))

    class Strict(rule):  # type: ignore[misc,valid-type]
        _on_arrays = StrictOnArrays

        @staticmethod
        def weight(j: int) -> int:
            return j * j

        def step(self, n: int, k: int, choice: int | None) -> None:
            step(self, n, k, None if choice is None else choice + min(choice // k + 1, k))

        def unstep(self, n: int, k: int) -> int | None:
            choice = unstep(self, n, k)
            return None if choice is None else choice - min(choice // (k + 1) + 1, k)

        # A shortcut of ``rule`` would count the choices in its own way.
        _completions = GrowthRule._completions

    return Strict
