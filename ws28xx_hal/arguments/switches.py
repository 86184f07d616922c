"""Reads an argument that is either on or off. It may be text, as from an INI file."""

_ON = "1", "true", "yes", "on", "t", "y", "enable", "enabled"
_OFF = "0", "false", "no", "off", "f", "n", "disable", "disabled", "none", ""


def from_text(value: object) -> object:
    """``True`` or ``False`` for text that says so. Any other value is returned as it is."""
    text = value.decode() if isinstance(value, bytes) else value
    if isinstance(text, str) and text.strip().lower() in _ON + _OFF:
        return text.strip().lower() in _ON
    return value


def is_on(name: str, value: object) -> bool:
    """Other text is refused, because Python would count it as true whatever it says."""
    value = from_text(value)
    if isinstance(value, (str, bytes)):
        raise TypeError("%s must be True or False, not %.40r" % (name, value))
    return bool(value)
