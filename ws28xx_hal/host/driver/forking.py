"""What a forked child keeps of its parent's strips.

It keeps the strips themselves, open and with their colours, and may draw on them. It has none of
the parent's threads, so whatever owns a lock or a thread registers here to make new ones.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from weakref import WeakMethod

_resets: dict[object, WeakMethod[Callable[[], None]]] = {}


def reset_in_child(method: Callable[[], None]) -> None:
    """Have each forked child call this bound method first, for as long as its object lives.

    The child has one thread at that moment. The method must not wait, send or start a thread.
    """
    key = object()
    _resets[key] = WeakMethod(method, lambda _: _resets.pop(key))


def _in_child() -> None:
    for reference in list(_resets.values()):
        reset = reference()
        if reset:
            reset()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_in_child)
