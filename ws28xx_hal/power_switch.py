"""Some boards have a switch in the supply of their own pixels."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from digitalio import DigitalInOut
    from microcontroller import Pin


def power_on(pin: "Pin") -> "DigitalInOut | None":
    """Claim the switch of the board's own pixels and turn it on, if they are on this pin."""
    import board
    import digitalio

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    power = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if power and getattr(board, "NEOPIXEL", None) == pin:
        try:
            switch = digitalio.DigitalInOut(power)
        except ValueError:
            return None  # The user's code holds it.
        switch.switch_to_output(value=not inverted)
        return switch
    return None
