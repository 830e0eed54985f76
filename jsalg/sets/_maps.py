"""The table of maps behind ``Element.to``, which ``jsalg.bijections`` fills."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..numbers._arguments import brief

if TYPE_CHECKING:
    from ._element import Element


class OutsideDomain(ValueError):
    """An element does not meet the condition that a map needs."""


MAPS: dict[type, dict[type, Callable[[Any], Element]]] = {}


def convert(element: Element, target: Any) -> Element:
    """Map ``element`` to a class, or to one parent of a class."""
    source = type(element.parent())
    maps = MAPS.get(source, {})
    if not isinstance(target, type) and type(target) in (source, *maps):
        image: Element = target(convert(element, type(target)))
        return image
    if target is source:
        return element
    names = ", ".join(sorted(cls.__name__ for cls in maps))
    known = f"{source.__name__} has maps to {names}" if maps else f"{source.__name__} has no maps"
    if not isinstance(target, type) or target not in maps:
        name = target.__name__ if isinstance(target, type) else brief(target)
        raise ValueError(f"there is no map to {name}; {known}")
    try:
        return maps[target](element)
    except OutsideDomain as error:
        raise ValueError(f"the map to {target.__name__} {error}; {known}") from None
