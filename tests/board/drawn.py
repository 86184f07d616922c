"""Random programs on every part, with random settings, to compare platforms by.

It prints a line for each: a checksum of the frames and of what was read back, and the errors.
"""

from kit import Random
from recorder import Recorder

from ws28xx_hal import Strip, get_variant, variant_names


def pick(random, *choices):
    return choices[random.below(len(choices))]


def any_color(random):
    grey, packed = random.below(256), random.below(256) << 16 | random.below(65536)
    usual = random.color(3), random.color(4), list(random.color(3)), packed, -packed
    odd = (300, -1, 511), (1.9, 200.5, 3), (9, 8, 7, 0.5), 70000.0, (grey, grey + 256, grey), True
    wrong = (1, 2), (1, 2, 3, 4, 5), "red", None, (1, None, 3), ()
    return pick(random, *pick(random, usual, usual, ((grey,) * 3, grey * 0x10101), odd, wrong))


def step(random, strip, wire):
    n, choice = len(strip), random.below(9)
    start, stride = random.below(n), pick(random, 1, 1, 2, 3, -1, -2)
    count = len(strip[start::stride])
    if choice == 0:
        strip.fill(any_color(random))
    elif choice == 1:
        strip.brightness = pick(random, random.below(65) / 64, 0.3, 2, -1)
    elif choice == 2:
        strip[start::stride] = [random.color(pick(random, 3, 4)) for _ in range(count)]
    elif choice == 3:
        flat = random.color(count * strip.bpp)
        strip[start::stride] = pick(random, bytes, bytearray, lambda x: memoryview(bytes(x)))(flat)
    elif choice == 4 and type(strip.auto_white) is not tuple:  # There a grey reads back as set.
        wire.frames.append(
            sum(strip[start::stride], strip[-1]) + (int(strip.brightness * 100 + 0.2),)
        )
    elif choice == 5:
        strip.show()
    else:
        strip[random.below(2 * n + 2) - n - 1] = any_color(random)


def play(seed, name):
    random, wire, errors = Random(seed * 37), Recorder(), ""
    order = pick(random, None, None, "BWGR") or get_variant(name).order
    n, whites = 1 + random.below(9), (True, (255, 160, 80)) if len(order) == 4 else ()
    strip = Strip(
        wire,
        n,
        variant=name,
        pixel_order=order,
        auto_write=random.below(2) > 0,
        gamma=pick(random, None, None, 2, (1, 3, 2, 2)[: len(order)]),
        balance=pick(random, None, (1, 0.75, 0.5)),
        auto_white=pick(random, False, *whites),
        dither=not random.below(4),
        white_mix=pick(random, 0.5, 0.25),
        max_ma=pick(random, None, n * (get_variant(name).idle_ma + 7.123)),
    )
    for _ in range(30):
        try:
            step(random, strip, wire)
        except (IndexError, TypeError, ValueError) as error:
            errors += type(error).__name__[0]
    strip.show()
    print(name, wire.checksum(), errors, int(strip.current_ma + 0.01234))


def main(turns, names=None):
    for seed, name in enumerate((names or variant_names()) * turns):
        play(seed, name)
