"""How alike two names of parts are, and how many white LEDs a name tells of."""


def likeness(typed: str, known: str) -> float:
    """A score for two keys. From 0.5 up, the known one is worth suggesting."""
    common, size = 0, len(typed)
    for at in range(size):
        # The $ makes a pair of the last letter too.
        common += (typed + "$")[at : at + 2] in known + "$"
    score = common / max(size + len(known) - common, size)
    is_same_series = typed[:4] == known[:4]
    is_jumbled = size == len(known) and sorted(typed) == sorted(known)
    if known in typed or is_same_series or is_jumbled:
        score = max(score, 0.5 + score / 4)
    if size > 3 and known.startswith(typed):  # The name was only cut short.
        score += 1
    return score


def count_whites(key: str) -> int:
    """0, 1 or 2, from letters such as RGBW and CCT, or from the number of the chip."""
    # In these words the letter W does not stand for a white LED.
    for word in "ws2", "sw2", "ew", "ow", "wat", "wi", "wo":
        key = key.replace(word, "-")
    if "cct" in key or "rgbcw" in key or "-805" in key:  # The last is what is left of WS2805.
        return 2
    has_white_letter = "w" in key[1:] or key[:2] in ("wr", "wg", "wh")
    return int(has_white_letter or "814" in key or "8904" in key)
