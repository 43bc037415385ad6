"""All codes of one size, up to relabelling each axis and permuting the axes."""

import json
import math
import os
from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any

from sepcodes_verifier import Shape, Word
from sepcodes_verifier.limits import MAX_LADDER_Q

from .._exact.ladder.climb import Classes, Climb, check_count, check_counts
from .._exact.ladder.twins import skeleton_cases, with_twins
from .._known.bounds import bounds
from .._model.code import Code, as_words, verified
from .._model.errors import InputError, SepcodesError, alphabet_size, integer
from .._runtime.atomic import write_atomically
from .._runtime.pool import OutOfTime
from .._runtime.progress import Progress
from .._runtime.workspace import Settings, Workspace, workspace

FORMAT_VERSION = 1
CLASSES_A_TASK = 8


@dataclass(frozen=True)
class EquivalenceClass:
    code: Code
    automorphisms: int


@dataclass(frozen=True)
class Classification:
    q: int
    size: int
    latin_only: bool
    classes: tuple[EquivalenceClass, ...]

    @property
    def labelled(self) -> int:
        """How many codes there are, equivalent or not."""
        return sum(6 * math.factorial(self.q) ** 3 // each.automorphisms for each in self.classes)

    def to_json(self) -> dict[str, Any]:
        classes = [
            {
                "automorphisms": each.automorphisms,
                "latin": each.code.latin,
                "codewords": list(map(list, each.code)),
            }
            for each in self.classes
        ]
        head = {
            "format_version": FORMAT_VERSION,
            "q": self.q,
            "size": self.size,
            "latin_only": self.latin_only,
        }
        return head | {"labelled": self.labelled, "classes": classes}


def classify(
    q: int,
    size: int | None = None,
    *,
    latin: bool = False,
    time_limit: float | None = None,
    workers: int | None = None,
    out: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
) -> Classification:
    """The classes of codes with exactly `size` words; by default the optimal codes.

    >>> optima = classify(3)
    >>> [each.automorphisms for each in optima.classes], optima.labelled
    ([48, 12], 135)
    """

    q = alphabet_size(q, MAX_LADDER_Q)
    if size is None and (size := bounds(q).lower) < bounds(q).upper:
        raise InputError(f"M({q}) is not known; give --size")
    size = integer("size", size, 1)
    with workspace(Settings(time_limit, workers, out=out, scheduler=scheduler)) as space:
        try:
            cases = [(shape, words) for shape, words in skeleton_cases(q, size) if words == size or not latin]
            classes = [each for shape, words in cases for each in _classes(space, q, shape, words)]
        except OutOfTime:
            raise SepcodesError("the time limit came before the classification was whole") from None
        classes.sort(key=lambda each: (-each.automorphisms, each.code.codewords))
        result = Classification(q, size, latin, tuple(classes))
        if space.kept:
            name = f"classes-{size}{'-latin' * latin}.json"
            write_atomically(space.folder / name, json.dumps(result.to_json()) + "\n")
        space.finish()
    return result


def _classes(space: Workspace, q: int, shape: Shape, size: int) -> list[EquivalenceClass]:
    """The classes whose skeleton has this shape and size."""

    foot = space.pool.call(partial(_foot, shape, size))
    starts = range(0, len(foot.codes), CLASSES_A_TASK)
    batches = (foot.slice(start, CLASSES_A_TASK) for start in starts)
    tasks = (
        (("climb", shape, size, part.codes.tolist()), partial(_climb, shape, size, part)) for part in batches
    )
    skeletons: list[tuple[list[Word], int]] = []
    surplus: Counter[int] = Counter()
    progress = Progress(f"{size} words in {shape}, batches", len(starts))
    for _, (found, counts) in space.remembered(tasks):
        skeletons += found
        surplus.update(dict(counts))
        check_count(len(skeletons))
        progress.advance()
    check_counts(surplus)
    classes = space.pool.call(partial(_finish, q, shape, [words for words, _ in skeletons]))
    if shape == (q, q, q):  # permuting the axes merges classes, but keeps the count of codes
        merged = Classification(q, size, True, tuple(classes)).labelled
        check_counts({0: merged - sum(labelled for _, labelled in skeletons)})
    return classes


def _foot(shape: Shape, size: int) -> Classes:

    climb = Climb(shape, size)
    foot = climb.foot()
    check_counts(climb.surplus)
    return foot


def _climb(shape: Shape, size: int, batch: Classes) -> tuple[list[Any], list[tuple[int, int]]]:

    climb = Climb(shape, size)
    return climb.top(batch, climb.foot_height), list(climb.surplus.items())


def _finish(q: int, shape: Shape, skeletons: list[list[Word]]) -> list[EquivalenceClass]:

    found = with_twins([as_words(words) for words in skeletons], shape, q)
    return [EquivalenceClass(verified(Code(q, tuple(words), "the classification")), n) for words, n in found]
