"""Rows of text cells, which every kind of file is turned into, and the limits on them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress
from typing import Self

from sepcodes_verifier.limits import MAX_FILE_BYTES, MAX_NESTING, MAX_Q, MAX_WORDS

from ..._model.errors import InputError, alphabet_size
from .cells import Row, blanks_among

__all__ = ["MAX_Q", "MAX_WORDS", "Row"]
LAYOUTS = ("words", "matrix", "square", "bordered", "lines", "joined")
MAX_CELLS = 5 * MAX_Q**2 // 4  # the largest square, with room for a border and titles
MAX_CODES = 50_000
LIMITS = {
    **dict.fromkeys(["bytes", "bytes, unpacked"], MAX_FILE_BYTES),
    **dict.fromkeys(["words", "words or rows", "words or lists", "cells in a row"], MAX_WORDS),
    **dict.fromkeys(["labels in a coordinate (q)", "rows or columns of a square (q)"], MAX_Q),
    "lines": 2 * MAX_WORDS,
    "cells": MAX_CELLS,
    "codes in a file": MAX_CODES,
    "levels of nesting": MAX_NESTING,
    "characters in a label": 200,
}
_INK = bytes(32 if byte in b" \t\n" else 120 for byte in range(256))  # to a space, or else to an x


@dataclass(frozen=True)
class Asked:
    """The user's options."""

    layout: str | None = None
    q: int | None = None
    pick: int | None = None
    any_length: bool = False
    blank: str | int | None = None

    def __post_init__(self) -> None:
        if self.layout not in (None, *LAYOUTS):
            raise InputError(f"the layout must be one of {', '.join(LAYOUTS)}, not {self.layout!r}")
        if self.q is not None:
            alphabet_size(self.q)


@dataclass(frozen=True)
class Table:
    rows: Sequence[Row]
    lines: Sequence[int]  # where each row is in the file
    form: str
    unit: str = "line"  # what `lines` counts
    notes: tuple[str, ...] = ()  # all that was skipped or assumed
    framed: bool = True  # whether it can have titles, margins and a border
    header: Row = ()  # the labels above it
    side: Row = ()  # and those to its left
    asked: Asked = Asked()
    # What the file itself states, if anything:
    layout: str | None = None
    q: int | None = None
    least_q: int = 0  # a number that may mean something else, so it can raise q but refuses nothing
    labels: Sequence[Row] = ()

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def wanted(self) -> str | None:
        return self.asked.layout or self.layout

    @cached_property
    def cells(self) -> set[str]:
        return set(chain.from_iterable(self.rows))

    @cached_property
    def blanks(self) -> set[str]:
        return blanks_among(self.cells, self.asked.blank)

    def column(self, j: int) -> list[str]:
        return [row[j] for row in self.rows]

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]}"

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.place(row)}: {cause}")

    def noting(self, note: object) -> Self:
        return replace(self, notes=(*self.notes, str(note))) if note else self

    def part(self, start: int, end: int | None = None) -> Self:
        return replace(self, rows=self.rows[start:end], lines=self.lines[start:end])

    def where(self, wanted: Iterable[object]) -> Self:
        if all(kept := list(wanted)):
            return self
        return replace(self, rows=list(compress(self.rows, kept)), lines=list(compress(self.lines, kept)))


def row_maker() -> Callable[[Row], Row]:
    """Makes rows that share their equal cells, and stops a parser as soon as too many cells differ."""
    seen: dict[str, str] = {}
    room, share, headed, axes = 4 * MAX_Q, seen.setdefault, False, [set[str]() for _ in range(3)]

    def make(cells: Row) -> Row:
        nonlocal room, headed
        if len(cells) != 3:  # so it may have an index and remarks
            room += 8
            if within(len(cells), "cells in a row") > 2 * MAX_Q:  # only a header has so many that differ
                within(len(set(cells)) - 1 if headed else 0, "labels in a coordinate (q)")
                room, headed = room + len(cells), True
        elif len(seen) > MAX_Q:  # by now, any header is past
            for axis, cell in zip(axes, cells, strict=True):
                within(len(axis), "labels in a coordinate (q)")
                axis.add(cell)
        if len(seen) > room:
            within(len(seen), "labels in a coordinate (q)")
        return tuple(map(share, cells, cells))

    return make


def count_spaced(text: str) -> int:
    """len(text.split()), without making the pieces."""
    pieces = (text[max(i - 1, 0) : i + 2**20].encode(errors="replace") for i in range(0, len(text), 2**20))
    return 1 + sum(piece.translate(_INK).count(b" x") for piece in pieces)


def within(count: int, things: str) -> int:
    if count > LIMITS[things]:
        raise InputError(f"past the limit of {LIMITS[things]:,} {things}")
    return count


def refusal(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}")


def quoted(*texts: str) -> str:
    """Pieces of the file, fit for a message of one line."""
    return ", ".join(repr(x if len(x) <= 40 else x[:39] + "…") for x in texts[:8]) + ", …" * (len(texts) > 8)


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'' if count == 1 else 's'}"
