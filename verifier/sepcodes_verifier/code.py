"""The check that every code passes before a user sees it."""

from collections.abc import Sequence

from . import Word, require
from .definition import Collision, collision_by_definition


def find_collision(words: Sequence[Word], q: int) -> Collision | None:
    """None exactly when the words form a 3̄-separable code over the letters 0 … q−1."""
    for word in words:
        in_range = len(word) == 3 and all(type(letter) is int and 0 <= letter < q for letter in word)
        require(in_range, f"{word} is not a word over the letters 0 to {q - 1}")
    require(len(set(words)) == len(words), "a word is repeated")
    return collision_by_definition(words)
