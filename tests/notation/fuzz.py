"""Fuzz the parser: python tests/notation/fuzz.py -max_total_time=180. It needs atheris.

Any text must give a ValueError, or an element that survives printing.
"""

import sys

import atheris

with atheris.instrument_imports(include=["jsalg"]):
    from jsalg.models._catalog import CLASSES

PARENTS = [cls(n, k) for cls in CLASSES for n, k in [(0, 0), (2, 1), (3, 2), (11, 9)]]
PIECES = [
    *"{}[](),,|/'±-0112233 ",
    *["_0", "∅", "Q_1=", "Cycles[", "10", "\u0304", r"\\", r"\bar", "{1}", "(1,2)", "{{", "}}"],
    *[r"\begin{pmatrix}", r"\end{pmatrix}"],
]


def try_text(data):
    if len(data) < 3:
        return
    parent = PARENTS[data[0] % len(PARENTS)]
    if data[1] % 3 == 0:
        text = data[2:].decode(errors="replace")
    elif data[1] % 3 == 1:
        text = "".join(PIECES[byte % len(PIECES)] for byte in data[2:])
    else:
        letters = list(str(parent.first()))
        for place, byte in zip(data[2::2], data[3::2], strict=False):
            letters[place % len(letters)] = PIECES[byte % len(PIECES)] if byte < 200 else ""
        text = "".join(letters)
    try:
        x = parent.parse(text)
    except ValueError:
        return
    except Exception as error:
        raise AssertionError(f"{parent}.parse({text!r})") from error
    assert parent.parse(str(x)) == x, text


if __name__ == "__main__":
    atheris.Setup(sys.argv, try_text)
    atheris.Fuzz()
