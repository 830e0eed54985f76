"""Every public class of parents, so that no test can miss a new one."""

import inspect

import jsalg

_BASES = (jsalg.Parent, jsalg.GrowthParent, jsalg.GradedGrowthParent)
_PUBLIC = [getattr(jsalg, name) for name in jsalg.__all__]

CLASSES = [
    c for c in _PUBLIC if inspect.isclass(c) and issubclass(c, jsalg.Parent) and c not in _BASES
]
GROWN = [c for c in CLASSES if issubclass(c, jsalg.GrowthParent)]
GRADED = [c for c in CLASSES if issubclass(c, jsalg.GradedGrowthParent)]
FAMILIES = [f for f in _PUBLIC if isinstance(f, jsalg.Triangle | jsalg.JacobiTriangle)]


def name_of(item):
    return getattr(item, "__name__", None)
