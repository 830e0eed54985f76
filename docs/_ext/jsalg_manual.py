"""Directives that take their content from the library, so that it cannot go out of date."""

import inspect

from docutils import nodes
from docutils.statemachine import StringList
from sphinx.util.docutils import SphinxDirective

import jsalg
from jsalg.numbers import _families


class Picture(SphinxDirective):
    """Draw an element. The argument is a class and its integers; the content is the element."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self):
        name, *arguments = self.arguments[0].split()
        x = getattr(jsalg, name)(*map(int, arguments)).parse(" ".join(self.content))
        caption = f"<code>{x}</code><br>in <code>{x.parent()}</code>"
        html = f"<figure class='align-center'>{x.svg()}<figcaption>{caption}</figcaption></figure>"
        return [nodes.raw("", html, format="html")]


class Families(SphinxDirective):
    """Document each family as a function. Autodoc would describe its class instead."""

    def run(self):
        lines = []
        for name, family in vars(_families).items():
            if isinstance(family, jsalg.Triangle | jsalg.JacobiTriangle):
                z = ", z=None" if isinstance(family, jsalg.JacobiTriangle) else ""
                signed = ", *, signed=True" if name.endswith("1") else ""
                lines += [f".. py:function:: {name}(n, k{z}{signed})", ""]
                lines += [f"   {line}" for line in inspect.cleandoc(family.__doc__).splitlines()]
                lines.append("")
        container = nodes.container()
        self.state.nested_parse(StringList(lines), 0, container)
        return container.children


def setup(app):
    app.add_directive("picture", Picture)
    app.add_directive("families", Families)
    return {"parallel_read_safe": True}
