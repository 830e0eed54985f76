"""Writing a figure as TikZ."""

from ._figure import PALETTE, Arc, Area, Dot, Figure, Line, Point, Shape

_GREEK = {ord("π"): r"\pi", ord("σ"): r"\sigma", ord("τ"): r"\tau"}
_UNIT_MM = 5
# A wider figure is scaled down to fit the text of a page.
_MAX_WIDTH_MM = 120


def to_tikz(figure: Figure) -> str:
    """Return a ``tikzpicture`` that needs nothing but ``\\usepackage{tikz}``."""
    scale = min(1, _MAX_WIDTH_MM / (_UNIT_MM * max(figure.width, 1)))
    options = f"x={_UNIT_MM}mm, y={_UNIT_MM}mm, scale={scale:.3f}, transform shape, font=\\small"
    colours = sorted({shape.colour for shape in figure.shapes})
    lines = [rf"\definecolor{{jsalg{c}}}{{HTML}}{{{PALETTE[c].upper()}}}" for c in colours]
    lines += map(_command, figure.shapes)
    body = "".join(f"  {line}\n" for line in lines)
    return f"\\begin{{tikzpicture}}[{options}]\n{body}\\end{{tikzpicture}}"


def _point(point: Point) -> str:
    return f"({round(point[0], 2):g},{round(point[1], 2):g})"


def _command(shape: Shape) -> str:
    colour = f"jsalg{shape.colour}"
    if isinstance(shape, Line):
        return rf"\draw[{colour}] {' -- '.join(map(_point, shape.points))};"
    if isinstance(shape, Area):
        return rf"\fill[{colour}] {' -- '.join(map(_point, shape.points))} -- cycle;"
    if isinstance(shape, Arc):
        style = f"{colour}, semithick{', dashed' if shape.dashed else ''}"
        radii = f"{(shape.right - shape.left) / 2:g} and {abs(shape.rise):.2f}"
        end = 0 if shape.rise > 0 else 360
        return rf"\draw[{style}] {_point((shape.left, shape.y))} arc (180:{end}:{radii});"
    if isinstance(shape, Dot):
        return rf"\fill[{colour}] {_point(shape.at)} circle (0.13);"
    return rf"\node[{colour}] at {_point(shape.at)} {{${shape.text.translate(_GREEK)}$}};"
