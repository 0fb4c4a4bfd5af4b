"""A second implementation of the channel model, written from docs/channel-model.md alone.

Reads the output of `noma generate --seed SEED` with the default settings on standard input, and compares every drop.
For drops with `--antennas`, a second argument is their `--rician-factor`.
"""
import cmath
import json
import math
import sys

MASK = 2**64 - 1
GAMMA = 0x9E3779B97F4A7C15


def mix(state):
    z = (state + GAMMA) & MASK
    z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & MASK
    z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & MASK
    return z ^ (z >> 31)


def rotate(bits, count):
    return ((bits << count) | (bits >> (64 - count))) & MASK


def uniforms(seed, drop, user, purpose):
    key = mix(mix(mix(mix(seed) + drop) + user) + purpose)
    a, b, c, d = (mix(key + index * GAMMA) for index in range(4))
    while True:
        yield (((rotate(b * 5 & MASK, 7) * 9 & MASK) >> 12) + 0.5) / 2**52
        a, b, c, d = a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17 & MASK), rotate(d ^ b, 45)


def place(stream, radius=1000, nearest=35):
    while True:
        a, b = 2 * next(stream) - 1, 2 * next(stream) - 1
        metres = math.hypot(a * radius, b * radius * math.sqrt(3) / 2)
        if abs(a) + abs(b) / 2 <= 1 and metres >= nearest:
            return metres, b * radius * math.sqrt(3) / 2 / metres


def draw_user(seed, drop, user, subcarriers):
    weight, position, shadowing, fading = (uniforms(seed, drop, user, purpose) for purpose in range(4))
    normal = math.sqrt(-2 * math.log(next(shadowing))) * math.cos(2 * math.pi * next(shadowing))
    loss_db = 128.1 + 37.6 * math.log10(place(position)[0] / 1000) + 10 * normal
    return [next(weight)] + [10 ** (-loss_db / 10) * -math.log(next(fading)) for _ in range(subcarriers)]


def draw_antenna(seed: int, drop: int, user: int, antenna: int, subcarriers: int, factor: float) -> list[complex]:
    """Over the square root of the user's mean gain."""
    fading, phase = (uniforms(seed, drop, user, purpose + 2 * antenna) for purpose in (3, 4))
    direct = cmath.rect(math.sqrt(factor), math.pi * antenna * place(uniforms(seed, drop, user, 1))[1])
    scattered = [cmath.rect(math.sqrt(-math.log(next(fading))), 2 * math.pi * next(phase)) for _ in range(subcarriers)]
    return [(direct + each) / math.sqrt(factor + 1) for each in scattered]


def check_channels(seed: int, drop: int, user: int, vectors: list[list[list[float]]], factor: float) -> None:
    amplitude = math.sqrt(draw_user(seed, drop, user, 1)[1] / -math.log(next(uniforms(seed, drop, user, 3))))
    for antenna, parts in enumerate(zip(*vectors)):
        expected = draw_antenna(seed, drop, user, antenna, len(vectors), factor)
        if any(abs(complex(*found) / amplitude - wanted) > 1e-12 for found, wanted in zip(parts, expected)):
            sys.exit(f"drop {drop}, user {user}, antenna {antenna}: expected {amplitude} * {expected}, found {parts}")


def main(seed):
    drops = [json.loads(line) for line in sys.stdin]
    if not drops:
        sys.exit("no drops were read")
    for drop, instance in enumerate(drops):
        for user, vectors in enumerate(instance["channels"] if sys.argv[2:] else []):
            check_channels(seed, drop, user, vectors, float(sys.argv[2]))
        for user, gains in enumerate([] if sys.argv[2:] else instance["gains"]):
            found, expected = [instance["weights"][user], *gains], draw_user(seed, drop, user, len(gains))
            if not all(math.isclose(*pair, rel_tol=1e-13) for pair in zip(found, expected)):
                sys.exit(f"drop {drop}, user {user}: expected {expected}, found {found}")
    print(f"{len(drops)} drops of seed {seed} match the specification")


if __name__ == "__main__":
    main(int(sys.argv[1]))
