"""``Strip.flush``. A pin has sent its frame when ``show()`` returns, but an object may not have."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(strip: "Any") -> object:
    """The method."""

    def flush() -> None:
        for wire, _ in getattr(strip._ws28xx_wire, "wires", ()):
            if hasattr(wire, "flush"):
                wire.flush()

    return flush
