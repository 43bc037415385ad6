"""A picture of the square in colour, with its forbidden configuration marked if it has one."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from sepcodes_verifier import Word
from sepcodes_verifier.codes.definition import Collision

from ..._model.code import Code
from ..._model.colours import LARGEST_LABELLED, symbol_colour
from .cells import names, square_cells
from .figures import DPI, figure_bytes

_VERBATIM: dict[str, Any] = {"parse_math": False, "usetex": False}  # a user's labels are never read as TeX
_MARKS = (("s", "#0b3d91", 0.86), ("o", "#c1121f", 0.72))  # shape, colour and size for each colliding set


def picture(code: Code, collision: Collision | None, format: str, known: str) -> bytes:
    rows, columns, _ = names(code)
    labelled = code.q <= LARGEST_LABELLED
    # The side of a cell is in inches. In a large square it is a whole number of pixels, so no word is lost.
    cell = min(0.45, 9 / code.q) if labelled else -(-900 // code.q) / DPI
    figure = Figure(figsize=(cell * len(columns), cell * len(rows)))
    axes = figure.add_axes((0, 0, 1, 1))
    if labelled:
        _draw_cells(axes, code, collision, 72 * cell)
    else:
        _draw_pixels(axes, code, collision)
    axes.set(xlim=(-0.5, len(columns) - 0.5), ylim=(len(rows) - 0.5, -0.5))
    # Moving the frame resets the ticks, so it comes before them.
    axes.spines[:].set(color="#555555", position=("outward", 0 if labelled else 1))
    for axis, labels in ((axes.xaxis, columns), (axes.yaxis, rows)):
        step = 1 if labelled else next(s for s in (5, 10, 20, 50, 100, 200, 500) if 12 * s >= len(labels))
        axis.set_ticks(range(0, len(labels), step), map(_short, labels[::step]), **_VERBATIM)
    axes.xaxis.tick_top()
    axes.tick_params(length=0 if labelled else 3, labelsize=8, labelcolor="#555555")
    axes.tick_params("x", rotation=90 * (labelled and max(map(len, columns)) > 3))
    verdict = f"not separable: {collision.configuration}" if collision else known
    title = f"{len(code):,} words, q = {code.q}\n{verdict}"
    if code._problem:
        title = textwrap.fill(
            f"{len(code):,} words{' (fixed ones framed)' * bool(code._fixed)}: {verdict}", 44
        )
    axes.set_title(title, fontsize=11, pad=8)
    for row, column, _ in code._fixed:
        axes.add_artist(
            Rectangle((column - 0.44, row - 0.44), 0.88, 0.88, fill=False, linewidth=1.6, zorder=3)
        )
    if collision:
        _mark(axes, code, collision, max(72 * cell, 14))
    return figure_bytes(figure, format)


def _short(label: str) -> str:
    return label if len(label) <= 12 else label[:11] + "…"


def _draw_cells(axes: Axes, code: Code, collision: Collision | None, points: float) -> None:
    marked = {word[:2] for word in collision.first + collision.second} if collision else None
    symbols: dict[tuple[int, int], list[int]] = {}
    for row, column, symbol in code:
        symbols.setdefault((row, column), []).append(symbol)
    square = square_cells(code)
    for (row, column), here in symbols.items():
        alpha = 1 if marked is None or (row, column) in marked else 0.35
        for k, symbol in enumerate(here):  # the symbols of one cell stand side by side
            corner, colour = (column - 0.5 + k / len(here), row - 0.5), symbol_colour(symbol, code.q)
            axes.add_artist(Rectangle(corner, 1 / len(here), 1, facecolor=colour, alpha=alpha, linewidth=0))
        text = _short(square[row][column])
        size = points * min(0.42, 1.1 / len(text))
        axes.text(column, row, text, size=size, ha="center", va="center_baseline", alpha=alpha, **_VERBATIM)
    height, width = len(square), len(square[0])
    axes.hlines(np.arange(height) - 0.5, -0.5, width - 0.5, color="#cccccc", linewidth=0.6)
    axes.vlines(np.arange(width) - 0.5, -0.5, height - 0.5, color="#cccccc", linewidth=0.6)


def _draw_pixels(axes: Axes, code: Code, collision: Collision | None) -> None:
    palette = np.array([to_rgb(symbol_colour(symbol, code.q)) for symbol in range(code.q)])
    if collision:
        palette = 1 - 0.3 * (1 - palette)
    rows, columns, symbols = np.array(code.codewords).T
    image = np.full((*map(len, names(code)[:2]), 3), 255, np.uint8)
    image[rows, columns] = 255 * palette[symbols]
    axes.imshow(image, interpolation="none", aspect="auto")


def _mark(axes: Axes, code: Code, collision: Collision, points: float) -> None:
    labels = names(code)

    def spelled(word: Word) -> str:
        return "(" + ", ".join(_short(labels[k][letter]) for k, letter in enumerate(word)) + ")"

    keys = []
    for words, (shape, colour, size) in zip((collision.first, collision.second), _MARKS, strict=True):
        style: dict[str, Any] = {"marker": shape, "color": colour, "fillstyle": "none", "linestyle": "none"}
        rows, columns, _ = zip(*words, strict=True)
        axes.plot(columns, rows, markersize=size * points, markeredgewidth=1.8, clip_on=False, **style)
        keys.append(
            Line2D([], [], markersize=9, markeredgewidth=1.5, label=" ".join(map(spelled, words)), **style)
        )
    legend = axes.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0), frameon=False, fontsize=9)
    legend.set_title("two sets with the same descendant")
    legend.get_title().set_fontsize(9)
    for text in legend.get_texts():
        text.set(**_VERBATIM)
