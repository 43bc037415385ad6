"""Sets S, in an abelian group with an operator ξ, where x + ξy + ξ²z = 0 only if x = y = z.

Here 1 + ξ + ξ² = 0. A group is a product of factors (m, r): Z_m with ξ = r, or for r = None the
pairs a + bξ over Z_m. An element is the integer whose digits, least first, are its coordinates.
"""

from functools import cache
from math import prod
from typing import NamedTuple

from sepcodes_verifier import Word

from .field import Field

GF4 = (2, None)


class StrongSet(NamedTuple):
    factors: tuple[tuple[int, int | None], ...]
    elements: tuple[int, ...]

    @property
    def moduli(self) -> list[int]:
        return [m for m, r in self.factors for _ in range(1 if r else 2)]

    @property
    def order(self) -> int:
        return prod(self.moduli)

    def words(self) -> list[Word]:
        """(g + a, g + ξa, g + ξ²a), for g in the group and a in S."""
        group = [self._digits(g) for g in range(self.order)]
        words: list[Word] = []
        for element in self.elements:
            a = self._digits(element)
            turns = a, self._times_xi(a), self._times_xi(self._times_xi(a))
            rows, columns, symbols = ([self._sum(g, turn) for g in group] for turn in turns)
            words += zip(rows, columns, symbols, strict=True)
        return words

    def _digits(self, element: int) -> list[int]:
        return [element // prod(self.moduli[:k]) % m for k, m in enumerate(self.moduli)]

    def _times_xi(self, digits: list[int]) -> list[int]:
        rest, product = iter(digits), []
        for _, r in self.factors:
            a, b = next(rest), 0 if r else next(rest)
            product += [r * a] if r else [-b, a - b]
        return product

    def _sum(self, g: list[int], h: list[int]) -> int:
        element = 0
        for a, b, m in reversed(list(zip(g, h, self.moduli, strict=True))):
            element = element * m + (a + b) % m
        return element


@cache
def strong_sets() -> dict[int, StrongSet]:
    """By the order of the group. All but Glynn's came from a computer search."""
    sets = [StrongSet(factors, tuple(map(int, listed.split()))) for factors, listed in _FOUND]
    return {each.order: each for each in (*sets, StrongSet((GF4,) * 5, _glynn_cap()))}


def _glynn_cap() -> tuple[int, ...]:
    """Its affine part: (a⁵, b⁵, ab⁴ + a⁴b, a + a⁴, b + b⁴), for a and b in GF(16), not both in GF(4)."""
    field = Field(16, 2)
    subfield = [0, 1, field.power(5), field.power(10)]  # 0, 1, ξ and 1 + ξ

    def times(*factors: int) -> int:
        return field.power(sum(field.log[x] for x in factors)) if all(factors) else 0

    def point(a: int, b: int) -> int:
        a4, b4 = times(a, a, a, a), times(b, b, b, b)
        coordinates = times(a, a4), times(b, b4), times(a, b4) ^ times(a4, b), a ^ a4, b ^ b4
        return sum(subfield.index(x) << 2 * k for k, x in enumerate(coordinates))

    return tuple(sorted({point(a, b) for a in range(16) for b in range(16) if not {a, b} <= set(subfield)}))


_FOUND: list[tuple[tuple[tuple[int, int | None], ...], str]] = [
    ((GF4,), "0 1"),
    (((7, 2),), "1 4 5"),
    (((13, 3),), "1 2 3 7 10"),
    ((GF4,) * 2, "0 3 8 9 13 15"),
    (((19, 7),), "5 8 13 14 15 17"),
    (((5, None),), "7 8 12 14 15 17 21 22"),
    (((31, 5),), "3 9 11 12 13 14 16 22 28"),
    (((37, 10),), "3 5 6 9 23 24 30 31 33 35"),
    (((43, 6),), "0 3 19 20 22 28 32 35 37 38 42"),
    (((7, 2),) * 2, "7 9 12 15 18 19 21 23 25 35 36 43 44"),
    (((61, 13),), "4 5 16 19 20 26 28 30 36 39 41 47 48 49"),
    ((GF4,) * 3, "1 2 6 7 9 22 23 27 28 30 33 34 43 45 47 57"),
    (((91, 9),), "0 2 16 17 18 23 25 37 41 45 53 55 59 60 62 65 76 78 87"),
    (((7, 2), GF4, GF4), "0 2 5 8 17 25 26 31 36 43 52 60 61 67 68 73 80 85 95 96 99 109 110"),
    (
        ((13, 3),) * 2,
        "0 16 19 22 29 34 50 51 53 60 67 69 71 86 90 92 96 111 113 115 122 129 131 132 148 153 160 163 166",
    ),
    (
        (GF4,) * 4,
        "1 2 10 13 27 31 37 39 54 55 61 62 86 87 90 91 96 101 109 110 113 117 120 122 136 139 142 143 144 "
        "146 161 163 171 173 186 190 195 197 209 215",
    ),
    (
        ((7, 2),) * 3,
        "0 5 17 21 24 30 33 37 58 62 73 76 85 86 94 95 103 105 119 120 127 130 137 138 148 156 158 176 178 "
        "186 191 192 209 246 251 252 256 281 285 291 293 294 300 320 321 325 327 336 338",
    ),
]
