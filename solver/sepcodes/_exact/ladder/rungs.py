"""The shapes and thresholds that a ladder passes through."""

from typing import NamedTuple

from sepcodes_verifier import Shape


class Rung(NamedTuple):
    shape: Shape
    threshold: int  # the fewest words that a code on this rung has
    axis: int  # of the line that was added to get here
    holds_cubes: bool  # only rows are yet to be added

    @property
    def movable(self) -> tuple[int, ...]:
        """The axes that an equivalence may exchange."""
        return (1, 2) if self.holds_cubes else ()


def rungs(shape: Shape, size: int) -> list[Rung]:
    """Bottom first. Going down, rows go until two are left, then symbols and columns in turn."""
    ladder, top = [], shape
    while min(shape) > 0:
        a, b, c = shape
        axis = 0 if a > 2 else 1 if b > c else 2
        ladder.append(Rung(shape, size, axis, shape[1:] == top[1:]))
        size -= size // shape[axis]
        shape = (a - (axis == 0), b - (axis == 1), c - (axis == 2))
    return [Rung(shape, size, 0, False), *reversed(ladder)]


def height_of(ladder: list[Rung], rows: int) -> int:
    """The highest rung with at most this many rows."""
    return max(height for height, rung in enumerate(ladder) if rung.shape[0] <= rows)
