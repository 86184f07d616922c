"""Questions 1 to 4, on the first four bytes of the frame."""

from .asking import Misfit, ask, color_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..strip import Strip


def find_order(strip: "Strip", answers: "list[str]") -> str:
    """The order of the channels, such as ``"GRB"``."""
    order = ""
    for place in range(4):
        while len(answers) <= place:
            question = "What colour is lit now, at the start of the strip?"
            typed = ask(strip, answers, [place], question, "red, green, blue, white, none, other")
            if color_of(typed):
                answers.append(color_of(typed))
            else:
                print("Type one of those words. Any other colour is 'other'.")
        seen = answers[place]
        # The fourth byte of an RGB strip is the second pixel's first.
        is_rgb = place == 3 and "W" not in order and seen in (order[0], "N")
        if is_rgb and "W" not in strip.variant.order:
            break
        if seen in "NO" or seen in order:
            raise Misfit
        order += seen
    return order
