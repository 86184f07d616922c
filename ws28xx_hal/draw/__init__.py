"""The few operations that animations are made of. Each works on a whole strip, or on a zone of it.

``colors`` makes single colours, and ``operations`` has the other functions. ``reading``, ``stops``
and ``zones`` read their arguments, in files that are short enough for a SAMD21 to compile. The
loops in ``plain`` define the results. Each platform has faster forms that give the same values,
because all arithmetic is done in whole numbers.
"""

try:
    # The longest file comes first, while a SAMD21 has the most RAM to compile it.
    from .operations import fade, gradient, rainbow, rotate  # isort: skip
    from .colors import blend, hsv
except MemoryError:
    raise MemoryError(
        "No RAM for ws28xx_hal.draw. Import it first, or use a larger board"
    ) from None

__all__ = ["blend", "fade", "gradient", "hsv", "rainbow", "rotate"]
