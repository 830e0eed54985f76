import sys
from pathlib import Path

import jsalg

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "jsalg"
release = jsalg.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx-mathjax-offline", "jsalg_manual"]
exclude_patterns = ["_build"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 2
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
autodoc_default_options = {"members": True}
add_module_names = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"jsalg {release}"
html_show_copyright = False
