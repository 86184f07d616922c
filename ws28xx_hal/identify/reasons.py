"""Why the last answer leaves no result, and what to try."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..registry.variant import Variant

_TWO_WHITES = "It may have 5 bytes per pixel: try the part WS2805"


def reason(answers: "list[str]", part: "Variant") -> str:
    """The sentence that follows "No result"."""
    number, last = len(answers), answers[-1]
    if number > 4 and last == "W":
        return "white was lit out of turn. " + _TWO_WHITES
    if number > 4:
        return "that count disagrees with the pattern or an earlier answer. Start again"
    if number == 4 and "W" not in answers and last in (answers[0], "N"):
        return "%s has a white LED, and you saw none" % part.name
    advice = "Check the wiring. A 400 kHz part or a TM1814 must be named"
    if not getattr(part, "_is_ordinary", True):  # A SAMD21 drives only ordinary parts.
        advice = "Check the wiring and the part's name"
    elif number == 2 and last != "O":  # The low byte of a 16-bit colour hardly shows.
        advice = "It may have 6 or 8 bytes per pixel: try the part WS2816, UCS8903 or UCS8904"
    elif last == "W":
        advice = _TWO_WHITES
    fault = {"N": "lit nothing", "O": "showed no plain colour"}.get(last, "repeated a colour")
    return "byte %d %s. %s" % (number, fault, advice)
