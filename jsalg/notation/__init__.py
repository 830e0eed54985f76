"""Plain data to and from text, LaTeX, SVG and TikZ."""
