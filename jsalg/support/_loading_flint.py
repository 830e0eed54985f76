"""Loading python-flint beside the FLINT of a full SageMath. The package imports this first.

Sage makes the functions of its own FLINT visible to the whole process. Loaded after that in the
usual way, python-flint would call those in place of its own, and crash on another version.
"""

import os
import sys
import warnings
from importlib import import_module


def _version_in_sage() -> str | None:
    """Return the version of the FLINT that Sage has made visible, if it has."""
    if "sage" not in sys.modules or not hasattr(os, "RTLD_DEEPBIND"):
        return None
    import ctypes

    try:
        start = ctypes.c_char.in_dll(ctypes.CDLL(None), "flint_version")
    except ValueError:
        return None
    return ctypes.string_at(ctypes.addressof(start)).decode()


def _load_with_its_own_library() -> None:
    if sys.platform == "linux":
        flags = sys.getdlopenflags()
        sys.setdlopenflags(flags | os.RTLD_DEEPBIND)
        try:
            import_module("flint")
        finally:
            sys.setdlopenflags(flags)


def _warn_if_loaded_after_sage(version: str) -> None:
    # Modules stand in the order in which their imports ended.
    order = [name for name in list(sys.modules) if name in ("sage.all", "flint")]
    if order == ["sage.all", "flint"] and version != sys.modules["flint"].__FLINT_VERSION__:
        warnings.warn(
            f"python-flint was loaded after Sage, perhaps by SymPy, so it calls Sage's FLINT "
            f"{version} and may crash or give wrong results; restart, and import jsalg first",
            RuntimeWarning,
            stacklevel=1,
        )


if (_version := _version_in_sage()) is not None:
    if "flint" in sys.modules:
        _warn_if_loaded_after_sage(_version)
    else:
        _load_with_its_own_library()
