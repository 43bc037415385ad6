"""A code as the content of a file, with what is known of its q."""

from .._formats import FORMATS, PICTURES, exporting
from .._known.bounds import bounds
from .._model.code import Code, verified
from .._model.display import Picture
from .._model.errors import InputError, one_of
from .._model.printable import interval
from .._model.result import Bounded
from .load import Source, as_code


def export(code: Source | int, format: str, *, fragment: bool = False) -> bytes:
    """Verify the code, and give it as the content of a file. Text is in UTF-8.

    The formats are json, csv, txt, square, matrix, latex, gap, sage, npy, graphml, svg, png and pdf.
    With `fragment`, LaTeX has no preamble, so that another document can take it in.
    """
    one_of("format", format, FORMATS)
    code = _read(code)
    content = exporting.export(verified(_code_of(code)), format, _known(code), fragment)
    return Picture(content) if format in PICTURES else content


def draw(code: Source | int, format: str = "svg") -> bytes:
    """Draw the square as svg, png or pdf. If the code is not separable, a collision in it is marked."""
    code = _read(code)
    return Picture(exporting.draw(_code_of(code), format, _known(code)))


def _read(source: Source | int) -> Code | Bounded:
    """Read the argument once. A result stays whole, since its upper bound is part of what is known."""
    return source if isinstance(source, Bounded) else as_code(source)


def _code_of(source: Code | Bounded) -> Code:
    code = source.code if isinstance(source, Bounded) else source
    if not code.codewords:
        raise InputError("the code has no words")
    return code


def _known(source: Code | Bounded) -> str:
    """Say what is known of M(q), or of the code's own problem, supposing that the code is separable."""
    code = _code_of(source)
    if code._problem:
        proved = isinstance(source, Bounded) and source.proof
        return repr(source) if proved else f"one of the {code._problem}"
    known = bounds(code.q)
    upper = min(known.upper, source.upper) if isinstance(source, Bounded) and source.proof else known.upper
    return "optimal, " * (len(code) == upper) + interval(code.q, max(known.lower, len(code)), upper)
