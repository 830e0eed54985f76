"""Reading users' files, writing lines, and showing progress."""

import codecs
import io
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")

# Work that ends within this many seconds shows no progress.
_QUIET_SECONDS = 1


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("jsalg-windows-1252", _as_windows_1252)


def _encoding(head: bytes) -> str:
    """Tell the encoding by a byte order mark, or by the zero bytes of wide text."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = head[::2].count(0), head[1::2].count(0)
    if 4 * max(even, odd) >= len(head) > 1:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"


def numbered_lines(stream: Any) -> Iterator[tuple[int, str]]:
    """Yield the lines of a binary stream that are not blank, each with its number."""
    buffered = stream if hasattr(stream, "peek") else io.BufferedReader(stream)
    encoding = _encoding(buffered.peek(64)[:64])
    errors = "jsalg-windows-1252" if encoding == "utf-8-sig" else "replace"
    text = io.TextIOWrapper(buffered, encoding, errors)
    try:
        for number, line in enumerate(text, 1):
            if line.replace("\ufeff", "").replace("\u200b", "").strip():
                yield number, line.rstrip("\n")
    finally:
        if not buffered.closed:
            text.detach()


def write_lines(lines: Iterable[str]) -> None:
    """Print lines, with +- for ± where the output cannot encode it."""
    plus_minus = "±" if "±".encode(sys.stdout.encoding or "utf-8", "ignore") else "+-"
    for line in lines:
        sys.stdout.write(line.replace("±", plus_minus) + "\n")


def with_progress(items: Iterable[T], total: int | None = None) -> Iterable[T]:
    """Show a bar on a terminal, unless the output itself is scrolling by there."""
    if not sys.stderr.isatty() or sys.stdout.isatty():
        return items
    from tqdm import tqdm

    known = total if total is not None and total < 10**18 else None
    return tqdm(iter(items), total=known, delay=_QUIET_SECONDS, leave=False, unit_scale=True)


@contextmanager
def working() -> Iterator[None]:
    """Show the time spent so far on a terminal, during one long computation."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    done = threading.Event()
    bar = tqdm(bar_format="computing [{elapsed}]", delay=_QUIET_SECONDS, leave=False)

    def tick() -> None:
        while not done.wait(0.25):
            bar.update()

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
        bar.close()
