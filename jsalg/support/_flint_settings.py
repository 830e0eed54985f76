"""FLINT's precision and its pool of threads, which belong to the whole process."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flint import ctx

_lock = threading.RLock()
_threads_before_fork = 1


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at this precision. Threads take turns, or one would restore the value of another."""
    with _lock, ctx.workprec(bits):
        yield


def _before_fork() -> None:
    """End FLINT's threads: a child would inherit the pool without them, and wait on it for ever."""
    global _threads_before_fork
    _lock.acquire()
    _threads_before_fork = ctx.threads
    if _threads_before_fork > 1:
        ctx.threads = 1


def _after_fork() -> None:
    if _threads_before_fork > 1:
        ctx.threads = _threads_before_fork
    _lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork
    )
