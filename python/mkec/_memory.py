"""Linux grants more memory than it has, and kills the process that then uses it."""
import re


def require_memory(needed_bytes: float, purpose: str) -> None:
    try:
        with open("/proc/meminfo", encoding="ascii") as file:
            sizes = re.findall(r"^(?:MemAvailable|SwapFree): +(\d+) kB", file.read(), re.M)
    except OSError:
        return
    if 0 < 1024 * sum(map(int, sizes)) < needed_bytes:
        raise MemoryError(f"{purpose} need about {needed_bytes / 2**30:.0f} GiB")
