"""Rows of text cells: what every kind of file is turned into before its layout is decided."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from sepcodes_verifier.limits import MAX_Q

from ..._model.errors import InputError

MAX_CELLS = 5 * MAX_Q**2 // 4  # the largest square, with room for a border and titles
MAX_CODES = 50_000
MAX_LABEL = 200  # characters


@dataclass(frozen=True)
class Table:
    rows: list[list[str]]
    lines: Sequence[int]  # where each row is in the file
    form: str
    unit: str = "line"  # what `lines` counts
    notes: tuple[str, ...] = ()  # all that was skipped or assumed
    framed: bool = True  # whether it can have titles and headers
    header: Sequence[str] = ()
    # What the file itself states, if anything:
    layout: str | None = None
    q: int | None = None
    labels: Sequence[Sequence[str]] = ()

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]}"

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.place(row)}: {cause}")

    def noting(self, note: str) -> Self:
        return replace(self, notes=(*self.notes, note))

    def only(self, rows: Iterable[int]) -> Self:
        kept = list(rows)
        return replace(self, rows=[self.rows[i] for i in kept], lines=[self.lines[i] for i in kept])


def within(count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(f"past the limit of {most:,} {things}")


def quoted(text: str) -> str:
    """A piece of the file, fit for a message of one line."""
    return repr(text if len(text) <= 40 else text[:39] + "…")


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'' if count == 1 else 's'}"
