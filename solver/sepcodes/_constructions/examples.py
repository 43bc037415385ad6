"""The two examples of the paper, as it prints them. A dot is an empty cell."""

from sepcodes_verifier import Word

from .._model.code import Code

_C4 = ("0 0 0 1 1 1 2 2 2 3 3 3", "0 1 2 0 2 3 0 1 3 1 2 3", "0 1 2 1 3 2 3 2 0 3 0 1")
_B4 = ("0 1 2 .", "1 . 3 2", "3 2 . 0", ". 3 0 1")
_BLOCKS = {
    "A": ("0 1 2 3", "4 5 6 7", "8 9 10 11", "12 13 14 15"),
    "A1": ("10 11 . .", "14 15 . .", ". . 0 1", ". . 4 5"),
    "A2": (". . 8 9", ". . 12 13", "2 3 . .", "6 7 . ."),
}
_B1 = ("A . . .", ". A . .", ". . A .", ". . . A")
_B = ("A A1 . .", ". A A2 .", ". . A A1", "A2 . . A")


def example_3_2() -> Code:
    columns = zip(*(map(int, row.split()) for row in _C4), strict=True)
    return Code(4, tuple(columns), "Example 3.2")


def example_3_2_square() -> Code:
    return Code(4, tuple((i, j, int(symbol)) for i, j, symbol in _cells(_B4)), "Example 3.2")


def example_4_6(part: int) -> Code:
    words: tuple[Word, ...] = tuple(
        (4 * i + y, 4 * j + x, int(symbol))
        for i, j, block in _cells({1: _B1, 2: _B}[part])
        for y, x, symbol in _cells(_BLOCKS[block])
    )
    return Code(16, words, f"Example 4.6({part})")


def _cells(square: tuple[str, ...]) -> list[tuple[int, int, str]]:
    return [(i, j, x) for i, row in enumerate(square) for j, x in enumerate(row.split()) if x != "."]
