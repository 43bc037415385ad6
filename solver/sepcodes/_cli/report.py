"""What a command hands back."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple


class Report(NamedTuple):
    document: dict[str, Any]  # printed with --json
    text: str | bytes  # printed without
    status: int = 0


def aligned(rows: Iterable[Sequence[object]]) -> str:
    """Rows of cells as left-aligned columns."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
