"""GF(q) by logarithm tables.

An element of GF(pᵏ) is a polynomial in x, written as the integer whose base-p digits are its
coefficients. The modulus is xᵏ − r for the least r that makes x primitive. So for a prime q the
elements are the residues, and x is the least primitive root.
"""

from functools import cache
from math import gcd


def characteristic(q: int) -> int | None:
    """The prime of which q ≥ 2 is a power, if there is one."""
    p = next(p for p in range(2, q + 1) if q % p == 0)
    return p if p ** q.bit_length() % q == 0 else None


def primitive_elements(q: int) -> list[int]:
    return sorted(element for i, element in enumerate(_powers_of_x(q)) if gcd(i, q - 1) == 1)


class Field:
    """GF(q), with logarithms to the base of the primitive element ε."""

    def __init__(self, q: int, epsilon: int) -> None:
        powers = _powers_of_x(q)
        step = powers.index(epsilon)
        self.q, self.epsilon, self.p = q, epsilon, characteristic(q) or q
        self._powers = [powers[i * step % (q - 1)] for i in range(q - 1)]
        self.log = {element: i for i, element in enumerate(self._powers)}

    def power(self, i: int) -> int:
        """εⁱ"""
        return self._powers[i % (self.q - 1)]

    def add(self, a: int, b: int, times: int = 1) -> int:
        """a + times · b"""
        return _add(a, b, times, self.p)


def _add(a: int, b: int, times: int, p: int) -> int:
    units = (a + times * b) % p
    return units if a < p and b < p else units + p * _add(a // p, b // p, times, p)


@cache
def _powers_of_x(q: int) -> tuple[int, ...]:
    if p := characteristic(q):
        for r in range(1, q):
            powers = [1]
            for _ in range(q - 1):
                carry, shifted = divmod(powers[-1] * p, q)
                powers.append(_add(shifted, r, carry, p))
            if powers.pop() == 1 and len(set(powers)) == q - 1:
                return tuple(powers)
    raise ValueError(f"{q} is not a prime power")
