"""The families as SymPy functions, and SymPy's permutations and partitions as elements."""

from ._conversions import from_sympy
from ._functions import (
    CentralFactorial1,
    CentralFactorial2,
    EvenCentralFactorial1,
    EvenCentralFactorial2,
    JacobiStirling1,
    JacobiStirling2,
    LegendreStirling1,
    LegendreStirling2,
    OddCentralFactorial1,
    OddCentralFactorial2,
    Stirling1,
    Stirling2,
)

__all__ = [
    "CentralFactorial1",
    "CentralFactorial2",
    "EvenCentralFactorial1",
    "EvenCentralFactorial2",
    "JacobiStirling1",
    "JacobiStirling2",
    "LegendreStirling1",
    "LegendreStirling2",
    "OddCentralFactorial1",
    "OddCentralFactorial2",
    "Stirling1",
    "Stirling2",
    "from_sympy",
]

# Pickles name a class by its module, and only this one is promised to stay.
for _name in __all__:
    globals()[_name].__module__ = __name__
