"""A code as the content of a file."""

import logging
from collections.abc import Callable
from dataclasses import replace

from sepcodes_verifier import Rejected
from sepcodes_verifier.code import find_collision

from .._model.code import Code, verified
from .._model.errors import InputError
from .._model.result import Result
from .reading import read_data
from .writing import latex, programs, text
from .writing.cells import word_rows

log = logging.getLogger("sepcodes")

_TABLES: dict[str, Callable[[Code], str]] = {  # these spell out the code's own labels
    "csv": text.csv_text,
    "txt": text.words_text,
    "square": text.square_text,
    "matrix": text.matrix_text,
    "latex": latex.latex_text,
}
_DATA: dict[str, Callable[[Code], str | bytes]] = {
    "json": programs.json_text,
    "gap": programs.gap_text,
    "sage": programs.sage_text,
    "npy": programs.npy_bytes,
    "graphml": programs.graphml_bytes,
}
PICTURES = ("svg", "png")
FORMATS = (*_TABLES, *_DATA, *PICTURES)


def export(code: Code | Result, format: str) -> bytes:
    """The file's content, once the code is verified. Text is in UTF-8.

    The formats are json, csv, txt, square, matrix, latex, gap, sage, npy, graphml, svg and png.
    """
    _require_format(format, FORMATS)
    code = verified(_code_of(code))
    if format in PICTURES:
        return draw(code, format)
    content = _table(code, format) if format in _TABLES else _DATA[format](code)
    return content.encode() if isinstance(content, str) else content


def draw(code: Code | Result, format: str = "svg") -> bytes:
    """The square as svg or png. If the code is not separable, its forbidden configuration is marked."""
    from .writing.picture import picture

    _require_format(format, PICTURES)
    code = _code_of(code)
    try:
        collision = None if code._verified else find_collision(code.codewords, code.q)
    except Rejected as error:
        raise InputError(str(error)) from None
    return picture(code, collision, format)


def _require_format(format: str, formats: tuple[str, ...]) -> None:
    if format not in formats:
        raise InputError(f"the format must be one of {', '.join(formats)}, not {format!r}")


def _code_of(source: Code | Result) -> Code:
    code = source.code if isinstance(source, Result) else source
    if not isinstance(code, Code):
        raise InputError(f"expected a Code or a Result, not {type(code).__name__}; load(path) reads a file")
    if not code.codewords:
        raise InputError("the code has no words")
    return code


def _table(code: Code, format: str) -> str:
    """In the code's labels, unless the file would then mean another code: a symbol called "." is a blank."""
    content = _TABLES[format](code)
    if (
        not code.labels
        or all(axis == tuple(range(code.q)) for axis in code.labels)
        or _reads_back(content, code)
    ):
        return content
    log.warning(
        "these labels would not read back from %s, so letters are numbered from 0; json keeps them", format
    )
    return _TABLES[format](replace(code, labels=None))


def _reads_back(content: str, code: Code) -> bool:
    try:
        codes = [reading.code() for reading in read_data(content.encode())]
    except InputError:
        return False
    return codes == [code] and word_rows(codes[0]) == word_rows(code)
