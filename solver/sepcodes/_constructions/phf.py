"""Lemma 4.4: the r³ words (ar + b, ar + c, br + c), for a, b, c below r = ⌊√q⌋.

Each coordinate shows two of a, b, c. The coordinates form Blackburn's perfect hash family.
"""

from itertools import product
from math import isqrt

from sepcodes_verifier import Word

from .._model.code import Code
from .._model.errors import InputError


def build(q: int) -> Code:
    if q < 4:
        raise InputError(f"phf needs q ≥ 4, not {q}")
    return Code(q, c1(isqrt(q)), f"perfect hash family, r = {isqrt(q)} (Lemma 4.4)")


def c1(r: int) -> tuple[Word, ...]:
    return tuple((a * r + b, a * r + c, b * r + c) for a, b, c in product(range(r), repeat=3))
