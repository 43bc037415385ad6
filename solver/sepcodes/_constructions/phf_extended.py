"""Theorem 4.9: r³ + kr² words, for q = r², r = k² and k even.

The square of Lemma 4.4 is filled in its diagonal r × r blocks. This adds k³ words to the block on
the right of each, in two patterns that alternate.
"""

from itertools import product

from sepcodes_verifier import Word
from sepcodes_verifier.limits import MAX_Q

from .._model.code import Code
from .._model.errors import InputError
from .phf import c1

ORDERS = {k**4: k for k in range(2, MAX_Q, 2) if k**4 <= MAX_Q}


def build(q: int) -> Code:
    if q not in ORDERS:
        raise InputError(f"phf-extended needs q = k⁴ with k even ({', '.join(map(str, ORDERS))}), not {q}")
    k = ORDERS[q]
    return Code(q, c1(k * k) + c2(k) + c3(k), f"extended perfect hash family, k = {k} (Theorem 4.9)")


def c2(k: int) -> tuple[Word, ...]:
    r = k * k
    return tuple(
        (x * k + y + h * r, x * k + z + (h + 1) * r, _g(k, x, y) * r + _g(k, x, z))
        for x, y, z, h in product(range(k), range(k), range(k), range(0, r, 2))
    )


def c3(k: int) -> tuple[Word, ...]:
    r = k * k
    return tuple(
        (x * k + y + h * r, _g(k, x, z) + (h + 1) % r * r, _g(k, x, y) * r + x * k + z)
        for x, y, z, h in product(range(k), range(k), range(k), range(1, r, 2))
    )


def _g(k: int, x: int, y: int) -> int:
    return k * k - (x + 1) * k + y
