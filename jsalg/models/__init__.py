"""The combinatorial classes: each file holds a definition, its step and the inverse step."""
