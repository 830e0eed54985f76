"""The statements of the paper as computations."""
