"""A square as HTML, for a notebook. Showing it claims nothing, so it is not verified here."""

import base64
import io
from collections import defaultdict
from collections.abc import Sequence
from html import escape

from sepcodes_verifier import Word

from .colours import LARGEST_LABELLED, symbol_colour

_CELL = "border:1px solid #ccc;padding:2px 6px;text-align:center;color:black"


def square_html(
    q: int, words: Sequence[Word], labels: Sequence[Sequence[object]], fixed: Sequence[Word] = ()
) -> str:
    if not words or not all(0 <= letter < q for word in words for letter in word):
        return ""
    return _pixels(q, words) if q > LARGEST_LABELLED else _table(q, words, labels, fixed)


def _table(q: int, words: Sequence[Word], labels: Sequence[Sequence[object]], fixed: Sequence[Word]) -> str:
    rows, columns, symbols = ([escape(str(label)) for label in axis] for axis in labels)
    held: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for row, column, symbol in words:
        held[row, column].append(symbol)

    given = {word[:2] for word in fixed}

    def cell(row: int, column: int) -> str:
        here, frame = held[row, column], ";border:2px solid black;font-weight:bold" * ((row, column) in given)
        colour = symbol_colour(here[-1], q) if here else "white"
        return f'<td style="{_CELL};background:{colour}{frame}">{"/".join(symbols[e] for e in here)}</td>'

    lines = ["".join(f"<th>{name}</th>" for name in ["", *columns])]
    for i, name in enumerate(rows):
        lines.append(f"<th>{name}</th>" + "".join(cell(i, x) for x in range(len(columns))))
    return f'<table style="border-collapse:collapse"><tr>{"</tr><tr>".join(lines)}</tr></table>'


def _pixels(q: int, words: Sequence[Word]) -> str:
    import numpy as np
    from matplotlib.image import imsave

    palette = np.array([list(bytes.fromhex(symbol_colour(symbol, q)[1:])) for symbol in range(q)])
    rows, columns, symbols = np.array(words).T
    image, file = np.full((q, q, 3), 255, np.uint8), io.BytesIO()
    image[rows, columns] = palette[symbols]
    imsave(file, image, format="png")
    return (
        '<img alt="the square, coloured by symbol" width="600" style="image-rendering:pixelated" '
        f'src="data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}">'
    )
