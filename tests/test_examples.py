"""Every example in a docstring, the manual and the README runs."""

import ast
import doctest
import re
from fractions import Fraction
from pathlib import Path

import pytest

import jsalg

ROOT = Path(__file__).parent.parent
SOURCES = sorted((ROOT / "jsalg").rglob("*.py"))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def with_examples(paths):
    chosen = [path for path in paths if ">>> " in path.read_text(encoding="utf-8")]
    return [pytest.param(path, id=str(path.relative_to(ROOT))) for path in chosen]


def run(text, names, path, line):
    if "jsalg.sage" in text or path.parent.name == "sage":
        pytest.importorskip("passagemath_combinat")
    names = {"__name__": "__main__", **names}
    test = doctest.DocTestParser().get_doctest(text, names, path.name, str(path), line)
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    result = runner.run(test, out=report.append)
    assert result.attempted
    assert not result.failed, "".join(report)


@pytest.mark.parametrize("path", with_examples(SOURCES))
def test_docstrings(path):
    # doctest's own finder would miss the families, which are objects, and the public classes,
    # which name the package as their module.
    public = {name: getattr(jsalg, name) for name in jsalg.__all__}
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and ">>> " in node.value:
            run(node.value, {**public, "Fraction": Fraction}, path, node.lineno - 1)


@pytest.mark.parametrize("path", with_examples(PAGES))
def test_pages(path):
    run(re.sub(r"(?m)^```.*$", "", path.read_text(encoding="utf-8")), {}, path, 0)
