"""Pictures of a polynomial. They need Matplotlib, which the extra ``[plot]`` installs."""

from ..support._pickling import publish as _publish
from ._polynomials import plot_coefficients, plot_roots

__all__ = ["plot_coefficients", "plot_roots"]

_publish(globals(), __all__)
