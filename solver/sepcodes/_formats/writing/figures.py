"""Saving a matplotlib figure, with no window and the same bytes each time."""

import io
import warnings
from typing import Any

import matplotlib
from matplotlib.figure import Figure

DPI = 150
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
# A fixed salt makes the names in an SVG repeatable. Publishers refuse Type 3 fonts; Type 42 is TrueType.
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "sepcodes", "pdf.fonttype": 42}


def figure_bytes(figure: Figure, format: str) -> bytes:
    file = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a label in a script that the font lacks shows as a box
        figure.savefig(file, format=format, dpi=DPI, bbox_inches="tight", metadata=_UNDATED[format])
    return file.getvalue()
