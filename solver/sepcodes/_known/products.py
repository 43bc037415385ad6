"""Codes too large to build, whose size the product theorem proves."""

from bisect import bisect_right

from .._constructions.strong import best_powers

DENSEST = 1024  # the strong code with the greatest exponent
FINE_LETTERS = 10**7  # the other factors fill up to so many letters


def best_product(q: int, latin: dict[int, int]) -> tuple[int, str]:
    """The size and the recipe of a stored Latin code, from those given by q, times strong codes."""
    alphabets = sorted(latin)
    best = [max(alphabets[: n + 1], key=latin.__getitem__) for n in range(len(alphabets))]
    strong = [
        power.times(DENSEST, exponent)
        for power in best_powers(FINE_LETTERS)
        for exponent in range(q.bit_length() // 10 + 1)
        if alphabets[0] <= q // (power.letters * DENSEST**exponent) <= DENSEST * alphabets[-1]
    ]
    options = [(best[bisect_right(alphabets, q // power.letters) - 1], power) for power in strong]
    stored, power = max(options, key=lambda pair: (latin[pair[0]] * pair[1].size, -len(pair[1].orders)))
    times = f" × the strong codes {power}" if power.orders else ""
    return latin[stored] * power.size, f"the code in results/q{stored}{times}"
