"""The half that needs a computer: pictures, simulation, reports and the command line."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .matrix import Matrix
    from .simulation.chain import Violation, VirtualChain
    from .simulation.waveform import Waveform
    from .tools.capture import check
    from .tools.diagnosis import doctor
    from .tools.planning import plan

__all__ = ["Matrix", "Violation", "VirtualChain", "Waveform", "check", "doctor", "plan"]

_HOMES = {
    "Matrix": "matrix",
    "Violation": "simulation.chain",
    "VirtualChain": "simulation.chain",
    "Waveform": "simulation.waveform",
    "check": "tools.capture",
    "doctor": "tools.diagnosis",
    "plan": "tools.planning",
}


def __getattr__(name: str) -> object:
    # Every strip on a Pi imports this package, and needs none of these.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("." + _HOMES[name], __name__), name)
