"""Terms from The On-Line Encyclopedia of Integer Sequences (its contributors, CC BY-SA 4.0)."""

import json
from itertools import islice
from pathlib import Path

TERMS = json.loads((Path(__file__).parent / "data" / "oeis.json").read_text())["terms"]


def assert_starts(name, values):
    assert list(islice(values, len(TERMS[name]))) == TERMS[name]
