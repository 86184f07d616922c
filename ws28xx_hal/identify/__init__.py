"""Finds a strip's colour order and length by lighting single bytes and asking what they show."""

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Sequence

    from ..strip import Strip

# Each answer, and other words for it.
_COLORS = ("red", "green", "blue", "white warm cool cold", "other", "none nothing off dark")
_DIM = 32
# A pattern's bytes add up to no more than two channels at full, however long the strip.
_MOST_IN_ALL = 510
_TWO_WHITES = "It may have 5 bytes per pixel: try variant WS2805"


class _Misfit(Exception):
    """Why the answers give no result."""


class _Back(Exception):
    """The last answer was taken back."""


def _light(strip: "Strip", places: "Sequence[int]") -> None:
    """Light these bytes of the frame and no others, whatever order ``strip`` sends in."""
    order = strip.byteorder
    level = min(_DIM, _MOST_IN_ALL // len(places))
    strip.fill(0)
    for place in places:
        color = list(strip[place // len(order)])
        color["RGBW".index(order[place % len(order)])] = level
        strip[place // len(order)] = color
    strip.show()


def _color_of(typed: str) -> str:
    """The capital first letter of the one answer that every word means, or nothing."""
    words = typed.replace("-", " ").split()
    for spellings in _COLORS:
        names = spellings.split()
        for word in words:
            letters = iter(names[0])  # Any but the first may be left out, as in "gren".
            if word not in names and not (
                word[0] == spellings[0] and all(each in letters for each in word)
            ):
                break
        else:
            return spellings[0].upper() if words else ""
    return ""


def _ask(answers: "list[str]", question: str, prompt: str) -> str:
    print("%d/6 %s" % (len(answers) + 1, question))
    typed = input("    %s: " % prompt).lower().strip(" \t\r.,!'\"")
    if answers and typed in ("back", "undo"):
        answers.pop()
        raise _Back
    return typed


def _ask_color(strip: "Strip", answers: "list[str]", place: int) -> str:
    while len(answers) <= place:
        _light(strip, [place])
        question = "What colour is lit now, at the start of the strip?"
        seen = _color_of(_ask(answers, question, "red, green, blue, white, none, other"))
        if seen:
            answers.append(seen)
        else:
            print("Type one of those words. Any other colour is 'other'.")
    return answers[place]


def _ask_count(
    strip: "Strip", answers: "list[str]", index: int, order: str, pixels: "Sequence[int]"
) -> int:
    # Neighbours differ in colour, so that the LEDs of one pixel show as a group.
    colors = [order.index(name) for name in "GBGBR"]
    question = "How many are lit, on the whole strip? Every fifth is red."
    if order[-1] == "W":  # A second white behind the first shows only now, as the pattern slips.
        question += " If any is white, type white."
    while len(answers) <= index:
        _light(strip, [pixel * len(order) + colors[at % 5] for at, pixel in enumerate(pixels)])
        typed = _ask(answers, question, "Count touching LEDs of one colour as one")
        if order[-1] == _color_of(typed) == "W":
            raise _Misfit("white was lit out of turn. " + _TWO_WHITES)
        if 0 < len(typed) < 7 and not typed.strip("0123456789"):
            answers.append(typed)
        else:
            print("Type the number in digits.")
    return int(answers[index])


def _find_order(strip: "Strip", answers: "list[str]") -> str:
    order = ""
    for place in range(4):
        seen = _ask_color(strip, answers, place)
        # The fourth byte of an RGB strip is the second pixel's first.
        if place == 3 and "W" not in order and seen in (order[0], "N"):
            break
        if seen in "NO" or seen in order:
            advice = "Check the wiring. A 400 kHz part or a TM1814 must be named as the variant"
            if place == 1 and seen != "O":  # The low byte of a 16-bit colour hardly shows.
                advice = (
                    "It may have 6 or 8 bytes per pixel: try variant WS2816, UCS8903 or UCS8904"
                )
            elif place and seen == "W":
                advice = _TWO_WHITES
            fault = {"N": "lit nothing", "O": "showed no plain colour"}.get(seen)
            raise _Misfit("byte %d %s. %s" % (place + 1, fault or "repeated a colour", advice))
        order += seen
    if len(order) < len(strip.variant.order):
        raise _Misfit("%s has a white LED, and you saw none" % strip.variant.name)
    return order


def _find_length(strip: "Strip", answers: "list[str]", order: str, most: int) -> int:
    step = 10
    while step * step < most:
        step += 10
    marks = range(0, most, step)
    seen = _ask_count(strip, answers, 4, order, marks)
    if not 0 < seen <= len(marks):
        raise _Misfit("1 to %d pixels can be lit, not %d" % (len(marks), seen))
    # From the last mark up to the next, which a right count leaves beyond the strip's end.
    start = marks[seen - 1]
    seen = _ask_count(strip, answers, 5, order, range(start, min(start + step + 1, most)))
    if not 0 < seen <= min(step, most - start):
        raise _Misfit("the two counts disagree, so count again")
    if len(order) == 3 and (answers[3] == "N") != (start + seen == 1):
        raise _Misfit("the fourth answer disagrees with the count")
    return start + seen


def identify(strip: "Strip", output: str, options: str = "") -> bool:
    """Ask six questions, print the ``Strip(...)`` line, and return whether there is one.

    :param strip: As long as the real one can be. It is left dark and released.
    :param output: The first argument, as the line should spell it.
    :param options: More arguments for the line, each after a comma.
    """
    answers: "list[str]" = []
    try:
        strip.auto_write = False
        print("Answer with a word or its first letter. Type back to change an answer.")
        while True:  # Each pass follows the answers so far, and asks for the rest.
            try:
                order = _find_order(strip, answers)
                most = len(strip) * strip.bpp // len(order)
                n = _find_length(strip, answers, order, most)
                break
            except _Back:
                pass
    except _Misfit as error:
        print("No result: %s." % error)
        return False
    finally:
        strip.deinit()
    if n == most:
        print("The test ended at pixel %d. If your strip goes on, try again with more." % most)
    print('Strip(%s, %d, pixel_order="%s"%s)' % (output, n, order, options))
    return True
