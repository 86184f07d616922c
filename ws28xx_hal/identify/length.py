"""Questions 5 and 6, which count the pixels roughly and then exactly."""

from .asking import Misfit, ask, color_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..strip import Strip


def _count(
    strip: "Strip", answers: "list[str]", index: int, order: str, pixels: "Sequence[int]"
) -> int:
    # Neighbours differ in colour, so that the LEDs of one pixel show as a group.
    places = [pixel * len(order) + order.index("GBGBR"[at % 5]) for at, pixel in enumerate(pixels)]
    question = "How many are lit, on the whole strip? Every fifth is red."
    if order[-1] == "W":  # If there is a second white LED, the pattern slips and lights a white.
        question += " If any is white, type white."
    while len(answers) <= index:
        typed = ask(strip, answers, places, question, "Count touching LEDs of one colour as one")
        if order[-1] == color_of(typed) == "W":
            answers.append("W")
            raise Misfit
        if 0 < len(typed) < 7 and not typed.strip("0123456789"):
            answers.append(typed)
        else:
            print("Type the number in digits.")
    return int(answers[index])


def find_length(strip: "Strip", answers: "list[str]", order: str, most: int) -> int:
    """The number of pixels, which is at most ``most``."""
    step = 10
    while step * step < most:
        step += 10
    start = step * (_count(strip, answers, 4, order, range(0, most, step)) - 1)
    if not 0 <= start < most:
        raise Misfit
    # From the last lit pixel to the next step, which lies past the end if the count was right.
    rest = _count(strip, answers, 5, order, range(start, min(start + step + 1, most)))
    if not 0 < rest <= min(step, most - start):
        raise Misfit
    if len(order) == 3 and (answers[3] == "N") != (start + rest == 1):
        raise Misfit
    return start + rest
