"""Shares a strip's pixels out among a list of outputs."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any


def share_out(entries: "Sequence[object]", n: int) -> "list[tuple[Any, int]]":
    """Pair each output with its number of pixels. Those without a count share what is left."""
    pairs = [entry if isinstance(entry, (list, tuple)) else (entry, None) for entry in entries]
    if not all(len(pair) == 2 and (pair[1] is None or type(pair[1]) is int) for pair in pairs):
        raise TypeError("Each entry of output must be an output or (output, count)")
    left = n - sum(count or 0 for _, count in pairs)
    open_shares = sum(count is None for _, count in pairs)
    shares: "list[tuple[Any, int]]" = []
    for each, count in pairs:
        if any(each is other or each == other for other, _ in shares):
            raise ValueError("%.80r is in the list twice; give each output only once" % (each,))
        if count is None:
            count = (left + open_shares - 1) // open_shares
            left -= count
            open_shares -= 1
        shares.append((each, count))
    if left or min(count for _, count in shares) < 1:
        raise ValueError("Cannot share out %d pixels: output needs counts that add up to n" % n)
    return shares
