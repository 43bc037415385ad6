"""Listing all codes of one size, up to relabelling each axis and permuting the axes."""

import json
import math
import os
from dataclasses import dataclass
from functools import partial
from typing import Any

from sepcodes_verifier import Shape, Word
from sepcodes_verifier.limits import MAX_LADDER_Q

from .._exact.ladder.climb import check_counts
from .._exact.ladder.twins import skeleton_cases, with_twins
from .._exact.skeletons import by_exhaustion, by_ladder
from .._known.bounds import bounds
from .._model.atomic import write_atomically
from .._model.code import Code, as_words, verified
from .._model.errors import InputError, SepcodesError, alphabet_size, integer
from .._model.guard import containing, require_writable
from .._model.notebook import square_html
from .._runtime.pool import OutOfTime
from .._runtime.workspace import Settings, Workspace, workspace

FORMAT_VERSION = 1
LADDER_REACH = 8  # up to this q the whole ladder is quick, and it checks itself by double counting
MOST_CLASSES_SHOWN, MOST_CELLS_SHOWN = 12, 400  # a notebook shows no more than these

_is_classes = containing(b'"latin_only"')


@dataclass(frozen=True)
class EquivalenceClass:
    """One code of a class, with the number of relabellings that map it to itself."""

    code: Code
    automorphisms: int

    def _caption(self) -> str:
        return f"{self.automorphisms} automorphisms, {'Latin' if self.code.latin else 'not Latin'}"

    def _repr_html_(self) -> str:
        square = square_html(self.code.q, self.code.codewords, [range(self.code.q)] * 3)
        return f'<div style="display:inline-block;margin-right:2em"><p>{self._caption()}</p>{square}</div>'


@dataclass(frozen=True, repr=False)
class Classification:
    """The classes of the codes with `size` words over q letters; with `latin_only`, of the Latin ones."""

    q: int
    size: int
    latin_only: bool
    classes: tuple[EquivalenceClass, ...]

    @property
    def labelled(self) -> int:
        """The number of codes in all the classes together."""
        return sum(6 * math.factorial(self.q) ** 3 // each.automorphisms for each in self.classes)

    def __repr__(self) -> str:
        count = len(self.classes)
        kind = f"{'Latin ' * self.latin_only}codes of {self.size} words over {self.q} letters"
        return f"{count} class{'es' * (count != 1)} of {kind}; {self.labelled} labelled codes"

    def _repr_html_(self) -> str:
        shown = self.classes[: MOST_CELLS_SHOWN // self.q**2][:MOST_CLASSES_SHOWN]
        hidden = len(self.classes) - len(shown)
        rest = f"<p>and {hidden:,} more, in <code>.classes</code></p>" if hidden else ""
        return f"<div><p><b>{self!r}</b></p>{''.join(each._repr_html_() for each in shown)}{rest}</div>"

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
        path = space.folder / f"classes-{size}{'-latin' * latin}.json"
        require_writable(path, _is_classes)  # a refusal should come before the work is done
        try:
            cases = [(shape, words) for shape, words in skeleton_cases(q, size) if words == size or not latin]
            classes = [each for shape, words in cases for each in _classes(space, q, shape, words)]
        except OutOfTime:
            raise SepcodesError("the time limit came before the classification was whole") from None
        classes.sort(key=lambda each: (-each.automorphisms, each.code.codewords))
        result = Classification(q, size, latin, tuple(classes))
        if space.kept:
            write_atomically(path, json.dumps(result.to_json()) + "\n", _is_classes)
        space.finish()
    return result


def _classes(space: Workspace, q: int, shape: Shape, size: int) -> list[EquivalenceClass]:
    """The classes whose skeleton has this shape and size.

    A code's skeleton is the Latin code from which it comes by copying words to unused lines.
    """
    if _suits_exhaustion(q, shape, size):
        return space.pool.call(partial(_finish, q, shape, by_exhaustion(space, shape, size)))
    skeletons, labelled = by_ladder(space, shape, size)
    classes = space.pool.call(partial(_finish, q, shape, skeletons))
    if shape == (q, q, q):  # permuting the axes merges classes, but keeps the count of codes
        check_counts({0: Classification(q, size, True, tuple(classes)).labelled - labelled})
    return classes


def _suits_exhaustion(q: int, shape: Shape, size: int) -> bool:
    """Whether to list by exhaustion, which suits dense codes: it meets a sparse one many times over."""
    return q > LADDER_REACH and shape[0] > 2 and size > 4 * shape[0]


def _finish(q: int, shape: Shape, skeletons: list[list[Word]]) -> list[EquivalenceClass]:
    found = with_twins([as_words(words) for words in skeletons], shape, q)
    return [EquivalenceClass(verified(Code(q, tuple(words), "the classification")), n) for words, n in found]
