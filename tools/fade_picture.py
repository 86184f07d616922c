"""Draws the fade of docs/dim-light.rst from real frames: ``python tools/fade_picture.py``."""

from __future__ import annotations

from pathlib import Path

from ws28xx_hal import Strip
from ws28xx_hal.host import VirtualChain

PICTURE = Path(__file__).parent.parent / "docs/_static/fade.svg"
WARM_WHITE = 1, 0.7, 0.4
BRIGHTNESS, FRAMES = 0.05, 64
LEFT, STEP, PLOT_HEIGHT = 40, 2.4, 110
INKS = "#dc2626", "#16a34a", "#2563eb"


def mean_light(dither: bool) -> list[list[float]]:
    """For each step of the fade, the mean of each channel over successive frames."""
    chain = VirtualChain("WS2812B", 256)
    strip = Strip(chain, 256, brightness=BRIGHTNESS, gamma=2.2, dither=dither, auto_write=False)
    strip[:] = [tuple(round(step * share) for share in WARM_WHITE) for step in range(256)]
    frames = []
    for _ in range(FRAMES):
        strip.show()
        frames.append(chain.colors)
    return [[sum(channel) / FRAMES for channel in zip(*step)] for step in zip(*frames)]


def panel(dither: bool, top: int) -> str:
    light, full = mean_light(dither), 255 * BRIGHTNESS
    floor = top + 20 + PLOT_HEIGHT
    levels = len({red for red, _, _ in light})
    parts = [f'<text x="{LEFT}" y="{top + 12}">dither={dither}: {levels} levels of red</text>']
    for value in 0, 6, 12:
        y = floor - value / full * PLOT_HEIGHT
        parts.append(f'<path d="M{LEFT} {y:.1f}h{256 * STEP}" stroke="#e5e5e5"/>')
        parts.append(f'<text x="{LEFT - 6}" y="{y + 4:.1f}" text-anchor="end">{value}</text>')
    for channel, ink in enumerate(INKS):
        points = [
            f"{LEFT + step * STEP:.1f},{floor - color[channel] / full * PLOT_HEIGHT:.1f}"
            for step, color in enumerate(light)
        ]
        parts.append(f'<polyline points="{" ".join(points)}" fill="none" stroke="{ink}"/>')
    for step, color in enumerate(light):
        # As an eye that is used to the dark sees it: the fade's end is the screen's full.
        fill = "".join(f"{round(255 * min(1, each / full) ** (1 / 2.2)):02x}" for each in color)
        shape = f'x="{LEFT + step * STEP:.1f}" y="{floor + 6}" width="{STEP + 1}" height="28"'
        parts.append(f'<rect {shape} fill="#{fill}"/>')
    return "".join(parts) + "\n"


if __name__ == "__main__":
    PICTURE.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="680" height="372" viewBox="0 0 680 372" '
        'font-family="monospace" font-size="12" stroke-width="1.5">\n'
        '<rect width="680" height="372" rx="6" fill="#fff"/>\n'
        + panel(False, 10)
        + panel(True, 192)
        + "</svg>\n"
    )
