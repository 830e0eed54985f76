"""How much more memory this process can have before an allocation fails or it is killed."""

import sys
from collections.abc import Iterator
from pathlib import Path

_PROC = Path("/proc")
_CGROUPS = Path("/sys/fs/cgroup")
#: For each version of cgroups: the limit, the usage, and the prefix of the names in memory.stat.
_CGROUP_FILES = {
    1: ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
    2: ("memory.max", "memory.current", ""),
}


def available_memory() -> int:
    """Return the least room, in bytes, that the machine, the rlimits and the cgroups leave."""
    return max(min([_machine_room(), *_rlimit_rooms(), *_cgroup_rooms()]), 0)


def address_space() -> int:
    """Return the room that the rlimits leave. They count memory that is reserved and never used."""
    return max(min(_rlimit_rooms(), default=sys.maxsize), 0)


def _read(path: Path) -> str:
    try:
        return path.read_text()
    except (OSError, ValueError):
        return ""


def _fields(path: Path) -> dict[str, int]:
    """Read lines such as ``VmSize: 1024 kB`` or ``inactive_file 4096``, in bytes."""
    lines = (line.replace(":", " ").split() for line in _read(path).splitlines())
    return {
        words[0]: int(words[1]) * (1024 if words[-1] == "kB" else 1)
        for words in lines
        if len(words) > 1 and words[1].isdecimal()
    }


def _machine_room() -> int:
    import psutil

    # Elsewhere the swap file grows on demand, so its free part says little.
    return psutil.virtual_memory().available + (psutil.swap_memory().free if psutil.LINUX else 0)


def _rlimit_rooms() -> Iterator[int]:
    if sys.platform == "win32":
        return
    import resource

    for rlimit, usage in (resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData"):
        cap, _ = resource.getrlimit(rlimit)
        if cap != resource.RLIM_INFINITY:
            yield cap - _fields(_PROC / "self/status").get(usage, 0)


def _cgroup_rooms() -> Iterator[int]:
    """Yield the room in the process's own cgroup and in each one that encloses it."""
    for line in _read(_PROC / "self/cgroup").splitlines():
        _, controllers, name = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        limit, usage, prefix = _CGROUP_FILES[1 if controllers else 2]
        group = Path(name.lstrip("/"))
        for part in group, *group.parents:
            folder = _CGROUPS / ("memory" if controllers else "") / part
            cap, used = (_read(folder / file).strip() for file in (limit, usage))
            if cap.isdecimal() and used.isdecimal():
                # The cache of files counts as used, but is given up on demand.
                stat = _fields(folder / "memory.stat")
                cache = sum(stat.get(f"{prefix}{age}_file", 0) for age in ("active", "inactive"))
                yield int(cap) - int(used) + cache
