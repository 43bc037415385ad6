"""The sizes that the paper states. They are compared with, and no claim of ours rests on them."""

from math import isqrt

from .phf_extended import ORDERS

_LISTS = {
    1: "73 79 103 127 139",
    2: "109 121 157 169 199 229 313",
    3: "151 157 163 193 211 223 241 271 277 283 307 337 349 367 409 433 499 523 547 571 577 601 727 739 "
    "811 859",
    4: "181 313 331 343 373 397 421 439 457 499 529 541 607 613 619 625 673 691 733 751 757 787 823 841 "
    "877 907 919 937 961 967 991 997",
}

# The pairs (q, part). 157, 313 and 499 are each in two parts.
COROLLARY_4_13 = tuple((int(q), part) for part, listed in _LISTS.items() for q in listed.split())


def stated_size(q: int, part: int) -> int:
    return q * (q - 1) // {1: 6, 2: 9, 3: 12, 4: 18}[part]


def stated_exponents(q: int, part: int) -> list[int]:
    """The S that the proof of Corollary 4.13 gives."""
    return [i for i in range(q // 6) if {1: True, 2: i % 3 != 0, 3: i % 2 == 0, 4: i % 3 == 0}[part]]


def paper_lower(q: int) -> int:
    """The largest size that the paper states for at most q letters."""
    return _best(q)[0]


def paper_source(q: int) -> str:
    """Where the paper states `paper_lower(q)`."""
    return _best(q)[1]


def _best(q: int) -> tuple[int, str]:
    sizes = [(3 * (q - 1), "Lemma 1.5")]
    if q >= 4:
        sizes += [(12, "Example 3.2"), (isqrt(q) ** 3, "Lemma 4.4")]
    sizes += [(k**6 + k**5, "Theorem 4.9") for n, k in ORDERS.items() if n <= q]
    sizes += [
        (stated_size(n, part), f"Corollary 4.13({part}), q = {n}") for n, part in COROLLARY_4_13 if n <= q
    ]
    return max(sizes, key=lambda pair: pair[0])
