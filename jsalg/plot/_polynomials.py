"""The roots and the coefficients of a polynomial, at sizes where floats fail."""

from math import log10
from typing import Any

from flint import fmpq, fmpq_poly

from ..notation._figure import BLUE, FAINT, ORANGE, PALETTE
from ..rings._border import exact_rational, exactly
from ..rings._collections import coefficients
from ..rings._floats import nearest_float
from ..rings._roots import float_roots

_BLUE, _ORANGE, _FAINT = ("#" + PALETTE[colour] for colour in (BLUE, ORANGE, FAINT))
# Real roots whose sizes span more than this ratio would crowd at 0 on a linear axis.
_WIDE_SPAN = 1000
# Matplotlib computes with the range of an axis, so it overflows a little before floats do.
_LARGEST_EXPONENT = 300
_MOST_DECADES = 250


def plot_roots(p: Any, ax: Any = None) -> Any:
    """Draw the roots in the complex plane, and return the Matplotlib axes.

    The roots are certified ones. If they differ much in size and are all real, the real
    axis is logarithmic on each side of zero.

    Parameters
    ----------
    p : polynomial, sequence or mapping
        A polynomial of any library, or its real coefficients from the constant term up.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default in a new figure.

    Examples
    --------
    >>> from jsalg.plot import plot_roots
    >>> plot_roots(jacobi_stirling2(40, 20)).get_xlabel()
    'real part'
    """
    roots = float_roots(fmpq_poly(_exact_coefficients(p)).numer())
    ax = _axes(ax)
    ax.scatter([r.real for r in roots], [r.imag for r in roots], s=16, color=_BLUE, zorder=3)
    sizes = [abs(root) for root in roots if root]
    if sizes and not any(root.imag for root in roots) and max(sizes) > _WIDE_SPAN * min(sizes):
        linear = max(min(sizes), max(sizes) / 10.0**_MOST_DECADES)
        # A margin of the usual share would be many decades, and could leave the range of floats.
        ax.margins(x=min(0.05, 1 / log10(max(sizes) / linear)))
        ax.set_xscale("symlog", linthresh=linear)
        ax.xaxis.get_major_locator().set_params(numticks=7)
        ax.autoscale_view()
        # A tick inside the linear stretch would print on top of the 0.
        low, high = ax.get_xlim()
        ax.set_xticks([x for x in ax.get_xticks() if low <= x <= high and not 0 < abs(x) < linear])
    ax.grid(color=_FAINT, linewidth=0.4)
    ax.set(xlabel="real part", ylabel="imaginary part")
    return ax


def plot_coefficients(p: Any, ax: Any = None) -> Any:
    """Draw the coefficients against the exponent, and return the Matplotlib axes.

    If a float cannot hold them, the decimal logarithms of their absolute values are drawn instead.
    Negative coefficients are orange.

    Parameters
    ----------
    p : polynomial, sequence or mapping
        A polynomial of any library, its real coefficients, or a distribution.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default in a new figure.

    Examples
    --------
    >>> from jsalg.plot import plot_coefficients
    >>> plot_coefficients(SignedPartitions(6, 2).distribution()).get_ylabel()
    'coefficient'
    """
    terms = _exact_coefficients(p)
    ax = _axes(ax)
    logs = {i: log10(int(abs(c.p))) - log10(int(c.q)) for i, c in enumerate(terms) if c}
    if abs(max(logs.values(), default=0)) < _LARGEST_EXPONENT:
        colours = [_ORANGE if c < 0 else _BLUE for c in terms]
        ax.bar(range(len(terms)), list(map(nearest_float, terms)), color=colours)
        ax.set_ylabel("coefficient")
    else:
        colours = [_ORANGE if terms[i] < 0 else _BLUE for i in logs]
        ax.scatter(list(logs), list(logs.values()), s=8, color=colours)
        ax.set_ylabel(r"$\log_{10}$ |coefficient|")
    ax.set_xlabel("exponent")
    ax.locator_params(axis="x", integer=True)
    return ax


def _exact_coefficients(p: Any) -> list[fmpq]:
    """A picture is no exact test, so a float counts as the fraction that it is."""
    return [exact_rational(c, "a plot") for c in exactly(*coefficients(p))[0]]


def _axes(ax: Any) -> Any:
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError(
            "plotting needs Matplotlib: pip install matplotlib, or jsalg with its extra [plot]"
        ) from error
    return pyplot.subplots(layout="constrained")[1]
