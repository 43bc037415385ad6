"""The codes Tn: separable parts of the table x + y + z = 0 of GF(n).

They came from annealing among the words of that table, under groups of affine maps, as in
benchmarks/additive.py.
"""

from functools import cache

from sepcodes_verifier import Word

from .._constructions.field import Field, primitive_elements

# For each row x, a hexadecimal number whose bit y tells whether the cell (x, y) is filled.
_FOUND = {
    4: "e 7 d b",
    8: "d3 b9 ea 7f cd a7 f4 9e",
    32: "5a1a5ada ccb3338c 96799649 f0d00f1f 9962996e 3ccbc338 0001fffd aaa8aaab 2996e996 8f0fb0f0 "
    "b5a585a5 13ccdc33 fbff0800 5d555155 67996499 c13c3dc3 334ccc73 a5e5a525 0f2ff0e0 698669b6 "
    "c3343cc7 669d6691 55575554 fffe0002 70f04f0f d6691669 ec3323cc 4a5a7a5a a2aaaeaa 0400f7ff "
    "3ec3c23c 98669b66",
}
ORDERS = tuple(_FOUND)


@cache
def field_of(order: int) -> Field:
    return Field(order, primitive_elements(order)[0])


@cache
def additive_code(order: int) -> list[Word]:
    rows = [int(row, 16) for row in _FOUND[order].split()]
    return [(x, y, x ^ y) for x in range(order) for y in range(order) if rows[x] >> y & 1]
