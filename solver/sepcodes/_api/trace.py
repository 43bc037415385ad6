"""Trace a pirate copy back to the users who made it."""

from collections.abc import Iterable
from itertools import combinations, product

from sepcodes_verifier.codes.definition import descendant

from .._model.code import Label, verified
from .._model.errors import InputError
from .load import Source, as_code


class Tracer:
    """A tracer finds the set of at most three codewords that shows the letters seen in a pirate copy.

    The code is anything that `load` reads, or a q for its best known code. It is verified first, so at most
    one set fits. Letters go in and come out as the code's `labels`, if it has any.

    >>> tracer = Tracer([(1, 0, 0), (0, 1, 0), (0, 0, 1)])
    >>> tracer.trace({0, 1}, {0}, {0, 1})
    ((0, 0, 1), (1, 0, 0))
    >>> tracer.trace({0}, {0}, {0}) is None
    True
    """

    def __init__(self, code: Source | int) -> None:
        code = as_code(code)
        self._words = frozenset(verified(code))
        self._labels = code._alphabets
        self._letters = [{label: i for i, label in enumerate(axis)} for axis in self._labels]

    def trace(
        self, rows: Iterable[Label], columns: Iterable[Label], symbols: Iterable[Label]
    ) -> tuple[tuple[Label, ...], ...] | None:
        """Give the set of at most three words that shows exactly these letters, or None if none does."""
        seen = tuple(self._read(axis, labels) for axis, labels in enumerate((rows, columns, symbols)))
        if max(map(len, seen)) > 3:
            return None
        suspects = sorted(self._words.intersection(product(*seen)))
        for size in (1, 2, 3):
            for coalition in combinations(suspects, size):
                if descendant(coalition) == seen:
                    return tuple(tuple(self._labels[k][w[k]] for k in range(3)) for w in coalition)
        return None

    def _read(self, axis: int, labels: Iterable[Label]) -> frozenset[int]:
        """Turn labels into letters. An unknown label becomes −1, which no word holds."""
        try:
            letters = frozenset(self._letters[axis].get(label, -1) for label in labels)
        except TypeError:
            letters = frozenset()
        if not letters or isinstance(labels, str):
            raise InputError(f"coordinate {axis + 1} needs a set of one or more letters, not {labels!r}")
        return letters
