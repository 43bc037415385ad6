"""Rows of text cells, which every kind of file is turned into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress
from typing import NamedTuple, Self

from ..._model.errors import InputError, alphabet_size, one_of
from .cells import Row, blanks_among

__all__ = ["Row"]
JOINED = "text with one character a cell"
LAYOUTS = ("words", "matrix", "square", "bordered", "lines", "joined")


@dataclass(frozen=True)
class Asked:
    """The user's options."""

    layout: str | None = None
    q: int | None = None
    pick: int | None = None
    any_length: bool = False
    blank: str | int | None = None
    grid: tuple[int, ...] = ()  # the rows and columns of a problem, whose square may be a rectangle

    def __post_init__(self) -> None:
        if self.layout is not None:
            one_of("layout", self.layout, LAYOUTS)
        if self.q is not None:
            alphabet_size(self.q)


class Doubt(NamedTuple):
    warning: str  # how the table was read, and how to have it read in another way
    question: str = ""  # asked instead, if the words of that `rival` reading get another verdict
    rival: Sequence[Row] = ()


@dataclass(frozen=True)
class Table:
    rows: Sequence[Row]
    lines: Sequence[int]  # where each row is in the file
    form: str
    unit: str = "line"  # what `lines` counts
    notes: tuple[str, ...] = ()  # all that was skipped or assumed
    doubt: Doubt | None = None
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


def refusal(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}")


def quoted(*texts: str) -> str:
    """Pieces of the file, fit for a message of one line."""
    return ", ".join(repr(x if len(x) <= 40 else x[:39] + "…") for x in texts[:8]) + ", …" * (len(texts) > 8)


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'' if count == 1 else 's'}"
