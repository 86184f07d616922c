"""What every strip needs besides its class. Two short files take less RAM to compile than one."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

parts: "dict[object, Variant]" = {}


def load(name: str) -> "Any":
    """Import a file of this folder."""
    return __import__(__name__.replace("base", name), None, None, (name,))


def register_variant(variant: object, **options: bool) -> object:
    """As the full library's."""
    return load("parts").register_variant(variant, **options)


def variant_names() -> object:
    """As the full library's."""
    return load("parts").variant_names()


def replace_neopixel(**options: object) -> None:
    """As the full library's."""
    load("neopixel")._install(options)


def find(name: object) -> "Any":
    """The cells of the part's row in the table, or ``None``. ``registry.cells`` explains them."""
    # This repeats registry.key_of(), since importing that would cost every strip 0.6 KB of RAM.
    key = str(name).lower().replace(" ", "").replace("-", "").replace("_", "") + "\t"
    try:
        with open(__file__.rsplit("/", 2)[0] + "/registry/table.txt") as rows:
            for row in rows:
                if row.startswith(key):
                    return row.split("\t")
    except OSError:  # The library is frozen into the firmware.
        pass
    return load("parts").find(key)


class Variant:
    """A part. A built-in one holds only what a strip needs, and reads the rest when asked."""

    def __init__(self, name: str, **figures: object) -> None:
        self.name = name
        if figures:
            load("parts").update(self, figures)

    def __getattr__(self, name: str) -> "Any":
        return load("figures").read(self.name, name)


def get_variant(name: object) -> "Any":
    """As the full library's."""
    if name in parts:
        return parts[name]
    cells = find(name)
    if not cells:
        return load("parts").get_variant(name)
    part: "Any" = parts.setdefault(cells[1], Variant(cells[1]))
    part.order, part.series = cells[2], cells[3] == "True"
    # The reset is 0 if neopixel_write cannot drive the part.
    part.channel_ma, part.idle_ma, part.reset = map(float, cells[4:7])
    return part


def read(strip: "Any", name: str) -> object:
    """The strip's ``__getattr__``, for the attributes that few programs use."""
    if name == "flush":
        # A pin has no flush(), because it has sent its frame when show() returns.
        return getattr(strip._ws28xx_wire, name, lambda: None)
    if name == "current_ma" or name == "timing_report":  # noqa: SIM109  A tuple would take RAM.
        return load(name).read(strip)
    raise AttributeError(name)


class Setting:
    """An attribute of the strip that loads the file of its name when it is set."""

    def __init__(self, name: str, value: object = None) -> None:
        self.name, self.value = name, value

    def __get__(self, strip: "Any", type: object) -> object:
        return strip._ws28xx_set.get(self.name, self.value)

    def __set__(self, strip: "Any", value: object) -> None:
        name, own = self.name, strip._ws28xx_own
        acts = own is not None and name not in own
        if acts:
            load(name if name in ("gamma", "max_ma") else "refusals").update(strip, name, value)
        strip._ws28xx_set = dict(strip._ws28xx_set, **{name: value})
        if acts and strip.auto_write:
            strip.show()
