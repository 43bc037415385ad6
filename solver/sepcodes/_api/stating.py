"""From a user's shape, fixed words and group, or a file of them, to one problem."""

import logging
import os
import re
from collections.abc import Sequence, Sized
from dataclasses import replace
from itertools import combinations, count, islice
from typing import Any

from sepcodes_encodings.problem import Problem
from sepcodes_verifier import Rejected, Shape, Unreadable, Word
from sepcodes_verifier.codes.orbits import Relabelling, union_of_orbits
from sepcodes_verifier.codes.problem import read_problem
from sepcodes_verifier.files import parsing, read_document
from sepcodes_verifier.limits import MAX_SIDE

from .._formats.source import read_bytes
from .._formats.writing.cells import AXES
from .._model.code import Code, Label, verified
from .._model.errors import InputError, alphabet_size, integer
from .._model.problem import Labels, numbered, read_labels
from .._model.verdict import NotValid
from .._search.prescribed import Group, generators_of
from .load import Source, load
from .verify import verify

FORMAT_VERSION = 1  # of a problem's file

Subject = int | Sequence[int] | str | os.PathLike[str]  # a q, a shape, or a problem's file


def stated(subject: Subject, fix: Source | None, group: Group | None, **reading: Any) -> Code | None:
    """The least code of the problem, which knows the problem and its labels; None if only a q is given.

    `reading` has the options of `load`, for the fixed words.
    """
    if fix is None and set(reading.values()) - {None}:
        raise InputError("--layout, --pick and --blank are for the file that --fix names")
    if (shape := _shape_in(subject)) is None:
        if isinstance(subject, os.PathLike) or (isinstance(subject, str) and _is_a_path(subject)):
            if fix is not None or group is not None:
                raise InputError(f"{subject} states a whole problem, so --fix and --group do not apply")
            return _in_file(subject)
        if fix is None and group is None:
            return None
        shape = _shape_in([alphabet_size(subject)] * 3) or (0, 0, 0)
    is_empty = isinstance(fix, list | tuple | set | dict) and not fix
    given = None if fix is None or is_empty else load(fix, **reading, _grid=shape[:2])
    words, labels = _in_shape(given, shape) if given else ([], numbered(shape))
    generators = () if group is None else generators_of(shape, group)
    try:
        least = _least_code(read_problem({"shape": shape, "fixed": words, "generators": generators}), labels)
    except Unreadable as error:
        raise InputError(str(error)) from None
    if given and isinstance(fix, str | os.PathLike):
        logging.getLogger("sepcodes").warning("the fixed words are read as: %s", given.method)
    return least


def _is_a_path(text: str) -> bool:
    return os.path.isfile(text) or text.lower().endswith(".json")


def _shape_in(subject: Any) -> Shape | None:
    if isinstance(subject, str):
        if not (match := re.fullmatch(r" *[x×X,] *".join(["([0-9]{1,9})"] * 3), subject)):
            return None
        subject = list(map(int, match.groups()))
    if isinstance(subject, os.PathLike | range) or not isinstance(subject, Sized):
        return None
    if len(subject) != 3:
        raise InputError("a shape is three numbers: of rows, of columns and of symbols")
    a, b, c = (integer("each side of a problem", side, 1, MAX_SIDE) for side in subject)  # type: ignore[attr-defined]
    return a, b, c


def _in_file(path: str | os.PathLike[str]) -> Code:
    try:
        document = read_document(read_bytes(path), "it", FORMAT_VERSION + 1)
        if document.pop("format_version") != FORMAT_VERSION and "problem" not in document:
            raise InputError("it has a later format version; a later sepcodes may read it")
        data = document.get("problem", document)  # a result.json states its problem too
        with parsing("it"):
            if "shape" not in data:
                raise InputError("it states no problem, for it has no `shape`; fixed words go with --fix")
            problem = read_problem({"fixed": [], "generators": []} | data)
        labels = read_labels(data, problem.shape)
    except (InputError, Rejected, Unreadable) as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None
    return _least_code(problem, labels)


def _in_shape(code: Code, shape: Shape) -> tuple[list[Word], Labels]:
    """The user's words as letters of the shape, and the labels of all its letters."""
    theirs = code.labels or numbered((code.q, code.q, code.q))
    words = [[theirs[k][letter] for k, letter in enumerate(w)] for w in code]
    used = [{w[k] for w in words} for k in range(3)]
    # Numbers count from 0 if they can, unless the source is a whole square that counts from 1.
    from_one = all(theirs[k] == tuple(range(1, code.q + 1)) for k in range(3)) and "square" in code.method
    numeric = [k for k in range(3) if all(isinstance(name, int) for name in theirs[k])]
    starts = sorted(
        (1, 0) if from_one else (0, 1),
        key=lambda start: not all(used[k] <= set(range(start, start + shape[k])) for k in numeric),
    )
    labels = tuple(
        _numbers(used[k], k, shape[k], starts) if k in numeric else _names(theirs[k], used, k, shape[k])
        for k in range(3)
    )
    return [(labels[0].index(a), labels[1].index(b), labels[2].index(c)) for a, b, c in words], labels


def _numbers(used: set[Any], axis: int, side: int, starts: list[int]) -> tuple[Label, ...]:
    for start in starts:
        if used <= set(letters := tuple(range(start, start + side))):
            return letters
    raise InputError(
        f"the fixed words have {AXES[axis]}s from {min(used)} to {max(used)}, but the {side} {AXES[axis]}s "
        f"of the problem are 0 to {side - 1}, or 1 to {side}"
    )


def _names(theirs: Sequence[Label], used: list[set[Label]], axis: int, side: int) -> tuple[Label, ...]:
    """The source's names for one axis, and more names for the letters that it does not mention."""
    if len(used[axis]) > side:
        raise InputError(f"the fixed words have {len(used[axis])} {AXES[axis]}s, but the problem only {side}")
    # The reader lets axes share an alphabet, so a name may belong to another axis.
    spare = [name for name in theirs if not any(name in each for each in used)]
    kept = used[axis].union(spare[: side - len(used[axis])])
    own = [name for name in theirs if name in kept or len(theirs) == side]
    more = (name for n in count(len(own) + 1) if (name := f"{AXES[axis][0]}{n}") not in theirs)
    return (*own, *islice(more, side - len(own)))


def _least_code(problem: Problem, labels: Labels) -> Code:
    """The fixed words and their images, which every code of the problem holds."""
    images = union_of_orbits(problem.fixed, [Relabelling(*g) for g in problem.generators])
    what = "the fixed words"
    for words in (problem.fixed, tuple(images)):
        code = Code(max(2, *problem.shape), words, what if words else "no words", labels, _problem=problem)
        if not code.latin:
            pair = next(p for p in combinations(words, 2) if sum(map(int.__eq__, *p)) == 2)
            u, w = (", ".join(str(labels[k][letter]) for k, letter in enumerate(word)) for word in pair)
            raise InputError(f"{what} are not Latin: ({u}) and ({w}) agree in two coordinates")
        if words and not (verdict := verify(code)):
            raise NotValid(replace(verdict, reason=f"{what} are {verdict.reason}"))
        what = "the fixed words with their images under the group" if len(images) > len(words) else what
    return verified(code)
