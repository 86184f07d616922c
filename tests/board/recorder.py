"""The output that tests give to a strip in place of a pin. It runs on boards too."""


class Recorder:
    """Keeps a copy of each frame. ``before(frame)`` is called first, and may wait or raise."""

    def __init__(self, before=None, frames=None):
        self.before = before
        self.frames = [] if frames is None else frames
        self.released = False

    def send(self, frame):
        if self.before:
            self.before(frame)
        self.frames.append(bytes(bytearray(frame)))  # Up to CircuitPython 9, bytes() does not copy.

    def deinit(self):
        self.released = True

    @property
    def frame(self):
        """The last one."""
        return self.frames[-1]

    def checksum(self):
        total = 0
        for frame in self.frames:
            for value in frame:
                total = (total * 31 + value + 1) % 1000003
        return total
