"""Shows frames from the network on a strip."""

from __future__ import annotations

import contextlib
import ipaddress
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator

from ws28xx_hal.strip import Strip

from ..text import counted
from .listener import Listener
from .node import Node
from .protocols import NAMES, Reception

_WAIT_S = 0.2  # Windows lets Ctrl-C in only between waits.
_DITHER_S = 1 / 400  # Dither needs this many frames, however few the sender has.


class _Stop(BaseException):
    """The system has asked the program to end."""


def tell(message: str) -> None:
    with contextlib.suppress(OSError):  # A lost terminal is no reason to stop the show.
        print(message, file=sys.stderr, flush=True)


@contextlib.contextmanager
def _until_stopped() -> Iterator[None]:
    def stop(*_: object) -> None:
        raise _Stop

    with contextlib.suppress(_Stop), contextlib.ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in {signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)}:
                if signal.getsignal(number) == signal.SIG_DFL:  # Not under nohup.
                    stack.callback(signal.signal, number, signal.signal(number, stop))
        yield


def _greeting(node: Node, strip: Strip, protocol: str, universes: range) -> str:
    host, port = node.socket.getsockname()[:2]
    if allowed := node.allowed:
        names = ", ".join(str(each if each.num_addresses > 1 else each[0]) for each in allowed)
        who = f"Only packets from {names} count, but a sender's address can be forged."
    elif ipaddress.ip_address(host.split("%")[0]).is_loopback:
        who = "Only this computer can send here; --listen opens it to others."
    else:
        who = "Anyone who can reach this port controls the LEDs; --allow names the senders."
    where = f"[{host}]" if ":" in host else host
    what = f"{counted(len(strip), 'pixel')} of {strip.variant.name}"
    if universes:
        what += f", in {counted(len(universes), 'universe')} from number {universes[0]}"
    return (
        f"Listening on {protocol}://{where}:{port} for {what}.\n"
        f"{NAMES[protocol]} has no authentication. {who}"
    )


def _summary(listener: Listener, frames: int) -> str:
    packets = counted(listener.packets, "packet")
    kinds = ", ".join(f"{count:,} {kind}" for kind, count in listener.dropped.most_common())
    dropped = f"{sum(listener.dropped.values()):,} dropped" + (f" ({kinds})" if kinds else "")
    return f"Received {counted(frames, 'frame')} in {packets}; {dropped}."


def serve(
    node: Node, strip: Strip, reception: Reception, frames: int | None, on_frame: Callable[[], None]
) -> None:
    """Run until SIGTERM, or for this many frames. However it ends, the strip is dark and closed.

    A packet reaches the strip only as colours, so the strip's limit holds whatever is sent.
    """
    listener = Listener(node, reception.assembler, tell)
    try:
        with _until_stopped(), strip, listener:
            strip.show()  # LEDs may be lit from before, and a wire that fails does so now.
            tell(_greeting(node, strip, reception.protocol, reception.universes))
            dithers = strip.dither and "bits" not in strip.variant.pixel
            shown, is_dithering, drawn_at = 0, False, 0.0
            while shown != frames:
                wait_s = drawn_at + _DITHER_S - time.monotonic() if is_dithering else _WAIT_S
                frame, drawn_at = listener.next_frame(wait_s), time.monotonic()
                if frame is not None:
                    strip[:] = frame
                    strip.show()
                    on_frame()
                    shown, is_dithering = shown + 1, dithers and any(frame)
                elif is_dithering or "repeat" in strip.variant.pixel:
                    strip.show()
    finally:
        strip.deinit()  # A second signal may have cut the first attempt short.
        if listener.packets:
            tell(_summary(listener, reception.assembler.frames))
