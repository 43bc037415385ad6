"""A code, as every part of the package passes it around."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from operator import index
from typing import NamedTuple

from sepcodes_encodings.problem import Problem
from sepcodes_verifier import Rejected, Word
from sepcodes_verifier.codes.code import find_collision
from sepcodes_verifier.codes.configurations import Map
from sepcodes_verifier.codes.orbits import Relabelling

from .errors import InputError, InvalidError, alphabet_size
from .notebook import square_html

Label = int | str


class Orbits(NamedTuple):
    """A symmetric code in short form. Its words are the images of the base words under the generators."""

    generators: tuple[Relabelling, ...]
    base: tuple[Word, ...]


@dataclass(frozen=True, repr=False)
class Code:
    """Words of length 3 over the letters 0 … q−1, sorted. Making one does not verify it.

    `method` says where it came from. If it was read from a file, `labels[axis][letter]` is
    what the file called that letter.
    """

    q: int
    codewords: tuple[Word, ...]
    method: str = field(default="", compare=False)
    labels: tuple[tuple[Label, ...], ...] | None = field(default=None, compare=False)
    _orbits: Orbits | None = field(default=None, compare=False)
    _problem: Problem | None = field(default=None, compare=False, kw_only=True)  # that it is a code of
    _verified: bool = field(default=False, compare=False, init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "q", alphabet_size(self.q))
        object.__setattr__(self, "codewords", as_words(self.codewords))

    def __len__(self) -> int:
        return len(self.codewords)

    def __iter__(self) -> Iterator[Word]:
        return iter(self.codewords)

    def __repr__(self) -> str:
        return f"<Code of {len(self)} words over {self.q} letters>"

    def _repr_html_(self) -> str:
        caption = f"{len(self):,} words over {self.q} letters" + (f" ({self.method})" if self.method else "")
        square = square_html(self.q, self.codewords, self._alphabets, self._fixed)
        return f"<div><p>{escape(caption)}</p>{square}</div>"

    @property
    def _alphabets(self) -> Sequence[Sequence[Label]]:
        return self.labels or (range(self.q),) * 3

    @property
    def _fixed(self) -> tuple[Word, ...]:
        return self._problem.fixed if self._problem else ()

    @property
    def latin(self) -> bool:
        """Whether no two words agree in two coordinates."""
        return is_latin(self.codewords)


def is_latin(words: Sequence[Sequence[int]]) -> bool:
    return all(len({(w[k - 1], w[k]) for w in words}) == len(words) for k in range(3))


def as_words(words: Iterable[Sequence[int]]) -> tuple[Word, ...]:
    """Turn lists or the rows of an array into sorted triples of plain integers."""
    try:
        return tuple(sorted((index(a), index(b), index(c)) for a, b, c in words))
    except (TypeError, ValueError):
        raise InputError("each codeword must be three integers") from None


def verified(code: Code, each: Map = map) -> Code:
    """Give the code back if the verifier accepts it. The code remembers that, so it is checked only once."""
    if not code._verified:
        try:
            collision = find_collision(code.codewords, code.q, each)
        except Rejected as error:
            raise InputError(str(error)) from None
        if collision:
            raise InvalidError(
                f"the code is not 3̄-separable: {list(collision.first)} and {list(collision.second)} "
                f"have the same descendant ({collision.configuration})"
            )
        object.__setattr__(code, "_verified", True)
    return code
