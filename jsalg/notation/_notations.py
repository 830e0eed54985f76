"""How each shape of plain data is written, read and drawn."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from . import _drawing, _text
from ._figure import Figure, side_by_side, stacked
from ._parser import parse


class Notation(NamedTuple):
    write: Callable[[Any], str]
    #: Turns the parser's items into plain data, which the parent then checks.
    shape: Callable[[list[Any]], Any]
    draw: Callable[[Any, int], Figure] | None
    symbols: str = ""

    def read(self, text: str) -> Any:
        return self.shape(parse(text, self.symbols))


def _several(
    part: Notation, arrange: Callable[[Sequence[Figure], Sequence[str]], Figure], *names: str
) -> Notation:
    def draw(parts: Sequence[Any], n: int) -> Figure:
        return arrange([part.draw(each, n) for each in parts if part.draw], names)

    return Notation(_text.write_each(part.write), _text.read_each, draw)


NESTED = Notation(_text.write_nested, _text.read_nested, None)
BLOCKS = Notation(_text.write_blocks, _text.read_rows, _drawing.blocks)
SIGNED_BLOCKS = Notation(_text.write_signed_blocks, _text.read_rows, _drawing.signed_blocks, "±")
CELLS = Notation(_text.write_cells, _text.read_rows, _drawing.board)
CYCLES = Notation(_text.write_cycles, _text.read_rows, _drawing.cycles)
COMPLEX = Notation(_text.write_complex, _text.read_complex, _drawing.riordan_complex, "|")
WORD = Notation(_text.write_word, _text.read_nested, _drawing.word, "'")

BLOCK_PAIR = _several(BLOCKS, stacked, "π_1", "π_2")
BLOCK_TRIPLE = _several(BLOCKS, stacked, "π_1", "π_2", "π_3")
CELL_PAIR = _several(CELLS, side_by_side, "Q_1", "Q_2")
CYCLE_PAIR = _several(CYCLES, stacked, "σ", "τ")
