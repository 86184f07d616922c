"""Whether pixels are RGB or RGBW, where their packets do not say."""

from __future__ import annotations

NAMES = {3: "RGB", 4: "RGBW"}


class PixelWidth:
    def __init__(self, strip_bpp: int, sent_as: str | None, auto_white: bool) -> None:
        #: Whether the lengths of packets no longer count.
        self.settled = bool(sent_as) or strip_bpp == 3
        #: By universe. Some senders leave out the end of one when it has not changed.
        self.longest: dict[int, int] = {}
        if self.settled:
            self.bpp, self._reason = len(sent_as or "RGB"), ""
        elif auto_white:
            self.bpp, self._reason = 3, "--auto-white is for RGB frames"
        else:
            self.bpp, self._reason = 4, "the strip has white"

    def weigh(self, suits_rgb: bool, suits_rgbw: bool) -> None:
        """Take the evidence of a length, if it suits only one of the two."""
        if suits_rgb != suits_rgbw and not self.settled:
            self.bpp, self._reason = 3 if suits_rgb else 4, "their length suits that"

    def explanation(self) -> str:
        """Empty where nothing had to be guessed."""
        return self._reason and (
            f"The frames do not say what they hold. They are read as {NAMES[self.bpp]}, because "
            f"{self._reason}. If the colours are scrambled, give --sent-as {NAMES[7 - self.bpp]}."
        )
