"""Climbing a whole ladder, one code a class, for the Latin codes of exactly a given size.

The foot is climbed in one piece. Above it each class has one owner on the rung below (canonical
augmentation), so batches are climbed apart, depth first, and no rung is ever held whole.

Each rung is counted twice: the pairs (labelled code, line that could have been added last), from
the extensions of the classes below, and from the classes on the rung by orbit and stabiliser.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from sepcodes_verifier import Shape
from sepcodes_verifier.compiler.compiled import Array

from ..._model.errors import SepcodesError
from .canonical import Group, canonical_forms, group
from .extend import add_line
from .packed import PAD, distinct, unpack
from .rungs import height_of, rungs

BATCH = 256
MAX_CLASSES = 100_000


class Classes(NamedTuple):
    codes: Array  # canonical forms
    labelled: Array  # how many codes each stands for

    def slice(self, start: int, count: int) -> "Classes":
        return Classes(self.codes[start : start + count], self.labelled[start : start + count])


class Climb:
    def __init__(self, shape: Shape, size: int) -> None:
        self.ladder, self.size = rungs(shape, size), size
        self.foot_height = height_of(self.ladder, 3)
        self.surplus: Counter[int] = Counter()  # by height: the first count less the second

    def foot(self) -> Classes:
        level = Classes(np.zeros((1, 0), np.int16), np.ones(1, object))
        for height in range(1, self.foot_height + 1):
            level = self._step(level, height)
            if height == height_of(self.ladder, 2):
                level = coarsened(level, group(self.ladder[height].shape, (1, 2)))
        return level

    def top(self, level: Classes, height: int) -> list[Any]:
        """(words, labelled count) for each class on the top rung that these own."""
        if height == len(self.ladder) - 1:
            return list(zip(map(unpack, level.codes), level.labelled, strict=True))
        found = []
        for start in range(0, len(level.codes), BATCH):
            found += self.top(self._step(level.slice(start, BATCH), height + 1), height + 1)
            check_count(len(found))
        return found

    def _group(self, height: int) -> Group:
        """It keeps the axis of the added line, so that the last line is a notion of the class."""
        rung = self.ladder[height]
        return group(rung.shape, (1, 2) if rung.axis == 0 else ())

    def _step(self, below: Classes, height: int) -> Classes:
        rung, under = self.ladder[height], self._group(height)
        look_ahead = {"rows": self.ladder[-1].shape[0], "target": self.size} if rung.axis == 0 else {}
        children, parents, ties = add_line(below.codes, rung, True, most=self.size, **look_ahead)
        forms = canonical_forms(children, under)
        kept = np.arange(len(children))
        tied = ties[:, None] >> np.arange(rung.shape[rung.axis]) & 1
        if height > self.foot_height:
            last = (tied * (forms.labellings[:, : rung.shape[0]] + 1)).argmax(axis=1)
            kept = kept[self._owned(children, last, below.codes[parents], height)]
        kept = kept[distinct(forms.codes[kept])]
        labelled = under.size // forms.automorphisms()[kept]
        self.surplus[height] += rung.shape[rung.axis] * int(below.labelled[parents].sum())
        self.surplus[height] -= int((labelled * tied[kept].sum(axis=1).astype(object)).sum())
        return Classes(forms.codes[kept], labelled)

    def _owned(self, children: Array, last: Array, parents: Array, height: int) -> Array:
        """Whether deleting a child's canonically last row leaves its parent's class."""
        added = self.ladder[height].shape[0] - 1
        owned: Array = last == added
        others, row = children[~owned], last[~owned, None]
        others = np.where(
            others >> 8 == row, PAD, np.where(others >> 8 == added, others & 255 | row << 8, others)
        )
        others = np.sort(others, axis=1)[:, : parents.shape[1]].astype(np.int16)
        owned[~owned] = (canonical_forms(others, self._group(height - 1)).codes == parents[~owned]).all(
            axis=1
        )
        return owned


def coarsened(level: Classes, under: Group) -> Classes:
    """The classes under a larger group. They must stand for as many labelled codes."""
    forms = canonical_forms(level.codes, under)
    kept = distinct(forms.codes)
    labelled = under.size // forms.automorphisms()[kept]
    check_counts({0: labelled.sum() - level.labelled.sum()})
    return Classes(forms.codes[kept], labelled)


def check_counts(surplus: dict[int, int]) -> None:
    if any(surplus.values()):
        raise SepcodesError("double counting found the enumeration at fault; this is a bug in sepcodes")


def check_count(classes: int) -> None:
    if classes > MAX_CLASSES:
        raise SepcodesError(f"there are too many classes to list: the limit is {MAX_CLASSES:,}")
