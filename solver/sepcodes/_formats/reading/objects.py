"""Words that a program hands over, held to the same rules as those of a file."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from sepcodes_verifier.limits import MAX_WORDS

from ..._model.errors import InputError
from . import read_tables
from .alphabet import Reading
from .table import Table, within


def read_words(
    words: Iterable[Sequence[object]], layout: str | None, q: int | None, any_length: bool
) -> Reading:
    try:
        if isinstance(words, Mapping | bytes):
            raise TypeError
        rows = [["" if x is None else str(x) for x in word] for word in islice(words, MAX_WORDS + 1)]
    except TypeError:
        raise InputError(
            f"expected a code, a list of words or a path, not this {type(words).__name__}"
        ) from None
    within(len(rows), MAX_WORDS, "words")
    table = Table(rows, range(1, len(rows) + 1), "a list", "item", framed=False, layout="words")
    if layout == "lines":
        raise InputError("the layout lines is for files")
    return read_tables([table], layout, q, None, any_length)[0]
