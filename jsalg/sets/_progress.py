"""The progress bar of a search."""

import sys
from collections.abc import Callable
from time import monotonic
from typing import Any

#: A search that was not asked for a bar shows one after this many seconds.
PATIENCE = 3.0
_LARGEST_TOTAL = 2**63


def is_watched() -> bool:
    """Tell a terminal or a notebook from a log file, which a bar would only clutter."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel") or bool(getattr(sys.stderr, "isatty", bool)())


class Progress:
    """``length(bound)`` counts the ranks of the search up to a bound, once the bar needs that."""

    def __init__(self, wanted: bool | None, length: Callable[[int], int]) -> None:
        self._length = length
        self._done = 0
        self._bar: Any = None
        self._due = monotonic() + PATIENCE if wanted is None and is_watched() else None
        if wanted:
            self._show(leave=True)

    def _show(self, leave: bool) -> None:
        from tqdm.auto import tqdm

        total = self._length(_LARGEST_TOTAL + 1)
        known = total if total <= _LARGEST_TOTAL else None
        self._bar = tqdm(total=known, initial=self._done, unit_scale=True, leave=leave)

    def advance(self, count: int) -> None:
        self._done += count
        if self._bar is not None:
            self._bar.update(count)
        elif self._due is not None and monotonic() >= self._due:
            self._show(leave=False)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
