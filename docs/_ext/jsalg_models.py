"""The parts of a model's page that come from its class. Each directive takes the class's name."""

import inspect

from jsalg_markup import parsed_rst, with_citations
from sphinx.util.docutils import SphinxDirective

import jsalg
from jsalg.models._catalog import CLASSES
from jsalg.sets._maps import MAPS


def section(cls, title):
    """Return the lines of one section of the docstring; ``None`` names the text before them all."""
    text = inspect.getdoc(cls)
    if title is None:
        return text.partition("\n\nNotes\n")[0].splitlines()
    return (
        text.partition(f"{title}\n{'-' * len(title)}\n")[2]
        .partition("\n\nExamples")[0]
        .splitlines()
    )


def table(rows, *options):
    lines = [".. list-table::", *(f"   {option}" for option in options), ""]
    for first, *others in rows:
        lines += [f"   * - {first}", *(f"     - {cell}" for cell in others)]
    return [*lines, ""]


def definition(cls):
    return with_citations(section(cls, None))


def counts(cls):
    is_grown = issubclass(cls, jsalg.GrowthParent)
    rows = [["n \\\\ k" if is_grown else "k \\\\ i", *range(6)]]
    rows += [
        [a, *(cls(a, b).cardinality() for b in range(a + 1)), *[""] * (5 - a)] for a in range(6)
    ]
    return table(rows, ":header-rows: 1", ":stub-columns: 1", ":class: counts")


def statistics(cls):
    P = cls(3, 1)
    element = type(P.first())
    rows = []
    for name in P.statistics():
        summary = inspect.getdoc(getattr(element, name)).splitlines()[0].removeprefix("Return ")
        rows.append([f":meth:`{name} <jsalg.{element.__name__}.{name}>`", summary.rstrip(".")])
    targets = sorted(target.__name__ for target in MAPS.get(cls, ()))
    links = ", ".join(f":class:`~jsalg.{name}`" for name in targets)
    maps = (
        f"``x.to(Class)`` has :doc:`maps </bijections>` to {links}." if links else "It has no maps."
    )
    return [*table(rows), maps]


def order(cls):
    x = cls(3, 2).last()
    row = f"``{x}`` in ``{x.parent()}`` is ``{x.to_array().tolist()}``"
    return [*section(cls, "Notes"), "", f"In an :doc:`array </arrays>`, {row}."]


def directive(write):
    class Part(SphinxDirective):
        required_arguments = 1

        def run(self):
            return parsed_rst(self, write(getattr(jsalg, self.arguments[0])))

    return Part


def leave_to_the_page(app, what, name, obj, options, lines):
    """Cut the definition and the order, which the page shows in places of their own."""
    if what == "class" and obj in CLASSES:
        lines[: lines.index("Examples")] = []


def setup(app):
    for write in definition, counts, statistics, order:
        app.add_directive(write.__name__, directive(write))
    # This must see the sections before Napoleon rewrites them.
    app.connect("autodoc-process-docstring", leave_to_the_page, priority=100)
    return {"parallel_read_safe": True}
