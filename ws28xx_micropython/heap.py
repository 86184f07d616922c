"""Keeps the heap in order while the library's modules are compiled."""

import gc
import sys

_BYTES_BETWEEN_COLLECTIONS = 16384
_ROOMY_BYTES = 160 * 1024
_modules_when_tidied = 0


def _is_short() -> bool:
    gc.collect()
    return gc.mem_free() < _ROOMY_BYTES  # type: ignore[attr-defined, no-any-return]


def import_tightly(name: str) -> None:
    """If memory is short, import a module now, and collect garbage often meanwhile.

    Otherwise what the module keeps would lie scattered among the compiler's garbage, and no gap
    would be large enough for the next module. A roomy heap is left alone, because a heap without
    gaps makes each new tuple slower to place.
    """
    if name in sys.modules or not hasattr(gc, "threshold") or not _is_short():
        return
    programs_threshold = gc.threshold()
    gc.threshold(_BYTES_BETWEEN_COLLECTIONS)
    try:
        __import__(name)
    finally:
        gc.threshold(programs_threshold)


def tidy() -> None:
    """Collect the garbage that compiling has left, if a module has been imported since last time.

    Until then, each new tuple of a drawing loop would take three times as long to place.
    """
    global _modules_when_tidied
    if len(sys.modules) != _modules_when_tidied:
        _modules_when_tidied = len(sys.modules)
        gc.collect()
