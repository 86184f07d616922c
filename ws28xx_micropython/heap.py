"""Keeps the heap in order while the library's modules are compiled."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BYTES_BETWEEN_COLLECTIONS = 16384
_ROOMY_BYTES = 160 * 1024
_modules_when_tidied = 0


def _is_short() -> bool:
    gc.collect()
    return gc.mem_free() < _ROOMY_BYTES  # type: ignore[attr-defined, no-any-return]


def load(name: str) -> "Any":
    """Import a module. If memory is short, collect garbage often meanwhile.

    Otherwise what the module keeps would lie scattered among the compiler's garbage, and no gap
    would be large enough for the next module. A roomy heap is left alone, because a heap without
    gaps makes each new tuple slower to place.
    """
    if name in sys.modules:
        return sys.modules[name]
    if not hasattr(gc, "threshold") or not _is_short():
        __import__(name)
        return sys.modules[name]
    programs_threshold = gc.threshold()
    gc.threshold(_BYTES_BETWEEN_COLLECTIONS)
    try:
        __import__(name)
    finally:
        gc.threshold(programs_threshold)
    return sys.modules[name]


def tidy() -> None:
    """Collect the garbage that compiling has left, if a module has been imported since last time.

    Until then, each new tuple of a drawing loop would take three times as long to place.
    """
    global _modules_when_tidied
    if len(sys.modules) != _modules_when_tidied:
        _modules_when_tidied = len(sys.modules)
        gc.collect()
