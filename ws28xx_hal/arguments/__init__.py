"""Reads what a program passes to ``Strip`` and ``replace_neopixel()``, or refuses it.

Each error names the argument that is at fault. A board pays for every module in RAM, so each kind
of argument has a file of its own, which is imported only when that argument needs a closer look.
"""
