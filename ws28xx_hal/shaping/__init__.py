"""Shaping: the steps between the colours that a program sets and the bytes that are sent.

``shaper`` chooses the steps that a strip's settings call for. They run in this order: ``color`` (or
``deep``, in 16 bits), ``limit`` and ``layout``. ``loops`` has the arithmetic that they use.
"""
