"""Reads ``output``, ``pin`` and ``n``."""


def output_and_count(output: object, pin: object, n: int) -> "tuple[object, int]":
    """The output, under whichever of its two names it was given, and the number of pixels."""
    if isinstance(n, bool) or not (isinstance(n, int) or hasattr(n, "__index__")):
        raise TypeError("n must be a whole number, not %.40r" % (n,))
    if not 0 < n <= 100000:
        raise ValueError("n must be 1 to 100000 pixels, not %d" % n)
    if (output is None) == (pin is None):
        raise TypeError("Give Strip one output, such as a pin")
    return pin if output is None else output, int(n)
