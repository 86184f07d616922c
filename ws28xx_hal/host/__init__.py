"""The public names of ``ws28xx_host``, the half that needs a computer."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ws28xx_hal.matrix import Matrix
    from ws28xx_host.simulation.chain import Violation, VirtualChain
    from ws28xx_host.simulation.waveform import Waveform
    from ws28xx_host.tools.capture import check
    from ws28xx_host.tools.diagnosis import doctor
    from ws28xx_host.tools.planning import plan

__all__ = ["Matrix", "Violation", "VirtualChain", "Waveform", "check", "doctor", "plan"]

_HOMES = {
    "Matrix": "ws28xx_hal.matrix",
    "Violation": "ws28xx_host.simulation.chain",
    "VirtualChain": "ws28xx_host.simulation.chain",
    "Waveform": "ws28xx_host.simulation.waveform",
    "check": "ws28xx_host.tools.capture",
    "doctor": "ws28xx_host.tools.diagnosis",
    "plan": "ws28xx_host.tools.planning",
}


def __getattr__(name: str) -> object:
    # A program that wants one of these should not wait for the others to load.
    if name not in _HOMES:
        raise AttributeError("module %r has no attribute %r" % (__name__, name))
    return getattr(import_module(_HOMES[name]), name)
