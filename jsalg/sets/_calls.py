"""The arguments of a parent, by which it prints, compares and pickles."""

from collections.abc import Callable
from inspect import signature
from typing import Any, NamedTuple

from ..support._arguments import digits


class Call(NamedTuple):
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]

    def __str__(self) -> str:
        named = (f"{name}={_written(value)}" for name, value in self.keywords.items())
        return ", ".join([*map(_written, self.arguments), *named])

    def means(self, other: "Call", method: Callable[..., Any]) -> bool:
        """Tell whether two calls give a method the same arguments, however they are spelled."""
        if self == other:
            return True
        first, second = (signature(method).bind(None, *a, **k) for a, k in (self, other))
        first.apply_defaults()
        second.apply_defaults()
        return first == second


def _written(value: Any) -> str:
    return digits(value) if type(value) is int else repr(value)
