"""Claims a DMA channel of an RP2040 or RP2350, and leaves all other channels as they are.

Drivers of displays and sound often run a channel through its registers without claiming it. They
count up from channel 0, and so do SPI and ``rp2.DMA()``. So a strip takes the highest channel, and
the only way to get that is to claim all of those below it first.
"""

import sys

import rp2

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CLOSE_CLEARS_CHANNEL = sys.implementation.version >= (1, 27)
_ENABLED = 1
# The channels that were claimed on the way, and that closing would have cleared. They stay claimed.
_passed_over: "list[Any]" = []
# Channels that strips have given back, but that could not be found again without passing others.
_spare: "list[Any]" = []


def control_word(dma: "Any", request_line: int) -> int:
    """For words that go to one address, as fast as this request line asks for them."""
    return dma.pack_ctrl(  # type: ignore[no-any-return]
        inc_write=False,
        bswap=True,
        treq_sel=request_line,
        # MicroPython 1.24 and 1.25 get the defaults of these three wrong on an RP2350.
        chain_to=dma.channel,
        ring_size=0,
        ring_sel=True,  # Without a ring it does nothing. It marks the channel as a strip's.
    )


def _is_left_by_a_strip(dma: "Any") -> bool:
    """Before MicroPython 1.27, a soft reset leaves a strip's channel set up, or even busy."""
    fields = rp2.DMA.unpack_ctrl(dma.ctrl)
    return bool(fields["bswap"] and fields["ring_sel"] and not fields["ring_size"])


def _give_back(dma: "Any") -> None:
    if _CLOSE_CLEARS_CHANNEL and (dma.ctrl & _ENABLED or dma.read or dma.write):
        _passed_over.append(dma)
    else:
        dma.close()


def claim() -> "Any":
    """The highest channel that no code has set up, or else the highest that is not busy."""
    if _spare:
        return _spare.pop()
    free = []
    try:
        while True:
            free.append(rp2.DMA())
    except OSError:
        pass
    free = _passed_over + free
    _passed_over.clear()
    for dma in free:
        if dma.ctrl & _ENABLED and _is_left_by_a_strip(dma):
            stop(dma)  # It would feed old words to whoever starts its state machine next.
    unused = [dma for dma in free if not dma.ctrl & _ENABLED]
    usable = unused or [dma for dma in free if not dma.active()]
    chosen = max(usable, key=lambda dma: dma.channel) if usable else None
    for dma in free:
        if dma is not chosen:
            _give_back(dma)
    if not chosen:
        raise RuntimeError("No DMA channel is left for this output. Close one")
    stop(chosen)
    return chosen


def stop(dma: "Any") -> None:
    """End any transfer. An RP2350 may start again unless the channel is disabled first."""
    dma.ctrl = 0
    dma.active(False)


def release(dma: "Any") -> None:
    """Stop a strip's channel and give it back."""
    stop(dma)
    if _passed_over:
        _spare.append(dma)
    else:
        dma.close()
