"""Exact numbers: polynomials, triangles and the kernels behind them."""
