"""From a file's labels to the letters 0 … q−1."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from sepcodes_verifier.limits import MAX_Q

from ..._model.code import Code, Label, as_words
from ..._model.errors import InputError, alphabet_size
from .cells import is_mark, label, number
from .layout import Spelled
from .table import MAX_LABEL, quoted, within

# What a wrong separator leaves of a list of numbers, and a spreadsheet of a formula.
_FRAGMENT = re.compile(r"-?\d+([\s,;]+-?\d+)*[\s,;]+(-?\d+)?|[\[({]+-?\d+|-?\d+[\])}]+|#[A-Z/0]+[!?]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PADDED = re.compile(r"-?0\d")  # 01 and 1 are different bit strings
_NOT_LABELS = {"true", "false", "...", "…"}


@dataclass(frozen=True)
class Reading:
    """One code of a file. Its words have any one length, and are in the file's order."""

    q: int
    words: list[tuple[int, ...]]
    labels: tuple[tuple[Label, ...], ...]
    how: str

    def code(self) -> Code:
        return Code(self.q, as_words(self.words), self.how, self.labels)


def numbered(code: Spelled, q: int | None) -> Reading:
    table = code.table
    spellings = [dict.fromkeys(axis) for axis in code.axes]
    within(max(map(len, spellings)), MAX_Q, "labels in a coordinate (q)")
    meanings = [{cell: label(cell) for cell in cells} for cells in spellings]
    for k, meaning in enumerate(meanings):
        _check_labels(code, k, meaning)
    stated = q or table.q
    if not stated:
        for meaning, edge in zip(meanings, code.edges, strict=False):
            meaning.update({cell: label(cell) for cell in edge})
    used = [list(dict.fromkeys(meaning.values())) for meaning in meanings]
    q = alphabet_size(stated or max(2, *map(len, used)))
    if stated:
        _check_range(code, meanings, q)
    alphabets, naming = _alphabets(used, q)
    letters = []
    for axis, meaning, alphabet in zip(code.axes, meanings, alphabets, strict=True):
        position = {name: letter for letter, name in enumerate(alphabet)}
        letters.append(map({cell: position[name] for cell, name in meaning.items()}.__getitem__, axis))
    words = list(zip(*letters, strict=True))
    _check_distinct(code, words)
    if table.labels:
        alphabets, naming = _stated_labels(table.labels, used), "the labels that it lists"
    how = "; ".join([f"{table.form}, {code.description}, {naming}", *table.notes])
    return Reading(q, words, tuple(map(tuple, alphabets)), how)


def _error(code: Spelled, k: int, cell: str, cause: str) -> InputError:
    return InputError(f"{code.place(code.axes[k].index(cell))}: {cause}")


def _check_labels(code: Spelled, k: int, meaning: dict[str, Label]) -> None:
    """Refuse what is more likely a slip than a label: it would make another code, in silence."""
    spellings: dict[Label, str] = {}
    names = [cell for cell, name in meaning.items() if isinstance(name, str)]
    among_numbers = 2 * len(names) <= len(meaning)
    for cell, name in meaning.items():
        other = spellings.setdefault(name, cell)
        if other != cell and (_PADDED.match(cell) or _PADDED.match(other)):
            raise _error(code, k, cell, f"{quoted(cell)} and {quoted(other)} could be one label or two")
    counts = Counter(chain.from_iterable(code.axes)) if names and among_numbers else Counter()
    for cell in names:
        if not cell or (among_numbers and is_mark(cell)):
            found = quoted(cell) if cell else "an empty cell"
            raise _error(code, k, cell, f"{found} is no letter; if this is a square, give --layout square")
        if len(cell) > MAX_LABEL:
            raise _error(
                code, k, cell, f"{quoted(cell)} is past the limit of {MAX_LABEL} characters in a label"
            )
        if _UNPRINTABLE.search(cell):
            raise _error(code, k, cell, f"{quoted(cell)} has a control character")
        if _FRAGMENT.fullmatch(cell) or cell.lower() in _NOT_LABELS or number(cell) is not None:
            raise _error(code, k, cell, f"{quoted(cell)} is neither an integer nor a name")
        expected = cell == "∞" or (len(cell) == 1 and cell.isalpha() and "9" in counts)
        if counts[cell] == 1 and not expected:
            raise _error(code, k, cell, f"{quoted(cell)} comes once among numbers, so it is taken for a slip")


def _check_range(code: Spelled, meanings: list[dict[str, Label]], q: int) -> None:
    """Numbers run from 0 to q−1 or from 1 to q. Of other labels an axis has at most q."""
    numeric = [k for k, meaning in enumerate(meanings) if _are_numbers(list(meaning.values()))]
    zero = any(0 in meanings[k].values() for k in numeric)
    allowed = range(q) if zero else range(1, q + 1)
    outside = []
    for k, meaning in enumerate(meanings):
        cells = (
            [cell for cell, name in meaning.items() if name not in allowed]
            if k in numeric
            else [*meaning][q:]
        )
        if cells:
            outside.append((code.axes[k].index(cells[0]), cells[0], k in numeric))
    if outside:
        word, cell, is_number = min(outside)
        alphabet = (
            f"{allowed[0]} to {allowed[-1]}" if is_number else f"the first {q} labels of its coordinate"
        )
        raise InputError(f"{code.place(word)}: the label {quoted(cell)} is outside q = {q} ({alphabet})")


def _are_numbers(labels: Sequence[Label]) -> bool:
    return all(isinstance(name, int) for name in labels)


def _alphabets(used: list[list[Label]], q: int) -> tuple[list[Sequence[Label]], str]:
    """For each axis, the labels of the letters 0, 1, …; the axes share one alphabet where they can."""
    numbers = {name for labels in used if _are_numbers(labels) for name in labels}
    names = {name for labels in used if not _are_numbers(labels) for name in labels}
    first = next((n for n in (0, 1) if numbers and all(x in range(n, n + q) for x in numbers)), None)
    alphabets: list[Sequence[Label]] = []
    for labels in used:
        shared = numbers if _are_numbers(labels) else names
        if first is not None and shared is numbers:
            alphabets.append(_counting(first, q))
        else:
            alphabets.append(sorted(shared if len(shared) <= q else labels, key=_natural_order))
    return alphabets, "labels of its own" if names or first is None else f"{first}-based"


@lru_cache(maxsize=8)  # the many codes of one file share it
def _counting(first: int, q: int) -> tuple[int, ...]:
    return tuple(range(first, first + q))


def _natural_order(name: Label) -> tuple[object, ...]:
    """Numbers first, and a2 before a10."""
    if isinstance(name, int):
        return 0, name
    return 1, [int(part) if i % 2 else part for i, part in enumerate(re.split(r"(\d+)", name))], name


def _check_distinct(code: Spelled, words: list[tuple[int, ...]]) -> None:
    if len(set(words)) < len(words):
        seen: dict[tuple[int, ...], int] = {}
        i = next(i for i, word in enumerate(words) if seen.setdefault(word, i) != i)
        word, earlier = quoted(" ".join(axis[i] for axis in code.axes)), code.place(seen[words[i]])
        raise InputError(f"{code.place(i)}: the word {word} is repeated from {earlier}")


def _stated_labels(stated: Sequence[Sequence[str]], used: list[list[Label]]) -> list[Sequence[Label]]:
    alphabets: list[Sequence[Label]] = [[label(cell) for cell in axis] for axis in stated]
    fitting = (
        len(set(alphabet)) == len(alphabet) and set(letters) <= set(range(len(alphabet)))
        for alphabet, letters in zip(alphabets, used, strict=True)
    )
    printable = all(
        not _UNPRINTABLE.search(cell) and 0 < len(cell) <= MAX_LABEL for cell in chain.from_iterable(stated)
    )
    if len(alphabets) != len(used) or not all(fitting) or not printable:
        raise InputError('"labels" must give each letter of each coordinate a name of its own')
    return alphabets
