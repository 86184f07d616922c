"""``Loops`` as machine code. The rarer work on 16-bit values keeps the plain loops."""

from ws28xx_hal.shaping.loops import Loops

from .viper_pixels import dim

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .viper import micropython, ptr8, ptr16


class ViperLoops(Loops):
    """No method allocates, so a frame can be made in a hard interrupt."""

    def __init__(self, frame, order: str) -> None:
        super().__init__(frame, order)
        self._series = False

    def load(self, series: bool) -> int:
        self._series = series
        return int(self.load_at(256))

    @micropython.viper
    def load_at(self, level: int) -> int:
        at = int(len(self.frame))
        frame, load = ptr8(self.frame), 0
        bpp = int(len(self.order)) if self._series else 0
        while at and bpp:
            peak, end = 0, at - bpp
            while at > end:
                at -= 1
                if frame[at] > peak:
                    peak = frame[at]
            load += peak * level >> 8
        while at:
            at -= 1
            load += frame[at] * level >> 8
        return load

    def dim(self, level: int) -> None:
        dim(self.frame, level, 0, len(self.frame))

    @micropython.viper
    def dim_words(self, level: int):
        words = ptr16(self.frame)
        for at in range(int(len(self.frame))):
            words[at] = words[at] * level >> 8

    @micropython.viper
    def look_up(self, tables):
        frame, size, step = ptr8(self.frame), int(len(self.frame)), int(len(tables))
        for place in range(step):
            table, at = ptr8(tables[place]), place
            while at < size:
                frame[at] = table[frame[at]]
                at += step

    @micropython.viper
    def widen(self, into, tables):
        frame, size, step = ptr8(self.frame), int(len(self.frame)), int(len(tables))
        words = ptr16(into)
        for place in range(step):
            table, at = ptr16(tables[place]), place
            while at < size:
                words[at] = table[frame[at]]
                at += step

    @micropython.viper
    def balance(self, steps):
        frame, size, bpp = ptr8(self.frame), int(len(self.frame)), int(len(steps))
        for place in range(bpp):
            step, at = int(steps[place]), place
            while at < size and step < 4096:
                frame[at] = (frame[at] * step + 2048) >> 12
                at += bpp

    @micropython.viper
    def unfold_greys(self):
        frame, at = ptr8(self.frame), int(len(self.frame))
        white = int(self.order.index("W"))
        while at:
            at -= 4
            grey = frame[at + white]
            if grey and grey == frame[at] + frame[at + 1] + frame[at + 2] + frame[at + 3]:
                for place in range(4):
                    frame[at + place] = grey
                frame[at + white] = 0

    @micropython.viper
    def move_white(self):
        frame, at = ptr8(self.frame), int(self.order.index("W"))
        size = int(len(self.frame))
        while at < size:
            if not frame[at]:
                a, b, c = at ^ 1, at ^ 2, at ^ 3  # The places of the pixel's other three channels.
                common = frame[a] if frame[a] < frame[b] else frame[b]
                if frame[c] < common:
                    common = frame[c]
                frame[at] = common
                frame[a] -= common
                frame[b] -= common
                frame[c] -= common
            at += 4

    @micropython.viper
    def weigh_white(self, worths: ptr8):
        frame, size = ptr8(self.frame), int(len(self.frame))
        at = int(self.order.index("W"))
        while at < size:
            if not frame[at]:
                share = 255
                for other in range(1, 4):
                    light, worth = frame[at ^ other] * 255, worths[(at ^ other) & 3]
                    if light < share * worth:
                        share = light // worth
                frame[at] = share
                for other in range(1, 4):
                    # Viper divides slowly. For a product under 65535 this equals // 255.
                    frame[at ^ other] -= (worths[(at ^ other) & 3] * share + 1) * 257 >> 16
            at += 4

    @micropython.viper
    def dither(self, words: ptr16, thresholds: ptr8):
        frame = ptr8(self.frame)
        for at in range(int(len(self.frame))):
            frame[at] = (words[at] + thresholds[at]) >> 8

    @micropython.viper
    def scale_lane(self, wire: ptr8, lane, factor: int, rounding: int):
        at, end, step = int(lane[0]), int(lane[1]), int(lane[2])
        to, stride = int(lane[3]), int(lane[4])
        values, words = ptr8(self.frame), ptr16(self.frame)
        is_deep = not isinstance(self.frame, bytearray)
        while at < end:
            if is_deep:
                value = (words[at] * factor + rounding) >> 8
                wire[to], wire[to + 1] = value >> 8, value
            else:
                wire[to] = (values[at] * factor + rounding) >> 8
            at += step
            to += stride
