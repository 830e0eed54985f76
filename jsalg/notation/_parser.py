"""Reading bracketed text into nested lists of integers."""

import re
from dataclasses import dataclass, field
from typing import Any

from flint import fmpz

MAX_DEPTH = 12

#: Stands in a list where the text has a vertical bar.
BAR = "|"

_SPACE = r"(?:[\s~\u200b\u2060\ufeff]|\\[,;:! ])"
_NAME = r"(?:\\?[^\W\d_]{1,8}(?:_?[0-9]|_\{[0-9]\})?)"
_TOKEN = re.compile(
    rf"""
      (?P<label>(?:{_NAME}|\({_NAME}(?:,\s?{_NAME}){{1,2}}\))\s*&?\s*:?=)
    | (?P<skip>{_SPACE}+|[$&]|\\[][()\\]|\.(?=[\s$]*\Z)
        |\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-zA-Z]))
    | (?:(?:(?P<both>±|\\pm|\+/?[-−])|(?P<minus>[-−–‐‑])|\+){_SPACE}*)?
        (?P<number>[0-9]+)(?P<prime>['′’]|\^\{{?\\prime\}}?)?
    | (?P<open>\\?\{{|\\lbrace|[(\[])
    | (?P<close>\\?\}}|\\rbrace|[])])
    | (?P<zero>_\s*0(?![0-9])|_\s*\{{\s*0\s*\}}|₀)
    | (?P<empty>∅|\\emptyset|\\varnothing)
    | (?P<bar>\||\\mid)
    | (?P<comma>,)
    """,
    re.VERBOSE,
)
_BRACKETS = {"\\{": "{", "\\lbrace": "{", "\\}": "}", "\\rbrace": "}"}
_CLOSERS = {"{": "}", "[": "]", "(": ")"}


@dataclass
class _Group:
    """A bracket that is still open."""

    closer: str
    position: int
    items: list[Any] = field(default_factory=list)
    #: Groups written side by side with no comma, like the cycles of a permutation.
    run: list[list[Any]] = field(default_factory=list)
    after_item: bool = False

    def end_run(self) -> None:
        if self.run:
            self.items.append(self.run[0] if len(self.run) == 1 else self.run)
            self.run = []

    def add(self, *items: Any) -> None:
        self.end_run()
        self.items.extend(items)
        self.after_item = True

    def add_group(self, group: list[Any]) -> None:
        self.run.append(group)
        self.after_item = True


def parse(text: str, symbols: str = "") -> list[Any]:
    """Return the comma-separated items of ``text``.

    ``symbols`` lists the marks that mean something here: ± (with the zero-block's mark), | and '.
    """

    def error(cause: str, position: int) -> ValueError:
        nearby = text[max(position - 12, 0) : position + 12]
        return ValueError(f"{cause} at position {position + 1}, near {nearby!r}")

    stack = [_Group("", 0)]
    position = 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None:
            raise error(f"unexpected {text[position]!r}", position)
        for name, symbol in ("both", "±"), ("zero", "±"), ("bar", "|"), ("prime", "'"):
            if token[name] and symbol not in symbols:
                raise error(f"{token[name]!r} has no meaning for this class", token.start(name))
        group = stack[-1]
        if token["number"]:
            number = int(fmpz(token["number"]))
            if token["both"]:
                group.add(number, -number)
            else:
                group.add(-number if token["minus"] or token["prime"] else number)
        elif token["open"]:
            if len(stack) > MAX_DEPTH:
                raise error(f"brackets nested more than {MAX_DEPTH} deep", position)
            stack.append(_Group(_CLOSERS[_BRACKETS.get(token[0], token[0])], position))
        elif token["close"]:
            closer = _BRACKETS.get(token[0], token[0])
            if closer != group.closer:
                expected = f"expected {group.closer!r} but found" if group.closer else "unmatched"
                raise error(f"{expected} {closer!r}", position)
            stack.pop().end_run()
            stack[-1].add_group(group.items)
        elif token["zero"]:
            if not group.run:
                raise error("the zero-block's mark must follow a closing bracket", position)
            if 0 not in group.run[-1]:
                group.run[-1].append(0)
        elif token["empty"]:
            group.add_group([])
        elif token["bar"]:
            group.add(BAR)
        elif token["comma"]:
            if not group.after_item:
                raise error("a comma with nothing before it", position)
            group.end_run()
            group.after_item = False
        position = token.end()

    top = stack.pop()
    if stack:
        raise error(f"no {top.closer!r} closes the bracket", top.position)
    top.end_run()
    if not top.items:
        raise error("expected an element", len(text))
    return top.items
