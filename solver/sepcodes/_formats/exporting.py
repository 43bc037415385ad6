"""Turning a code into the content of a file, in any of the formats."""

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sepcodes_verifier import Rejected
from sepcodes_verifier.codes.code import find_collision

from .._model.code import Code
from .._model.errors import InputError, one_of
from .reading import read_data
from .writing import latex, programs, text
from .writing.cells import word_rows

log = logging.getLogger("sepcodes")

# Programs split these formats into lines and cells, so they have no room for a remark.
_BARE: dict[str, Callable[[Code], str]] = {
    "csv": text.csv_text,
    "txt": text.words_text,
    "square": text.square_text,
    "matrix": text.matrix_text,
}
_DATA: dict[str, Callable[[Code, str], str | bytes]] = {
    "json": programs.json_text,
    "gap": programs.gap_text,
    "sage": programs.sage_text,
    "npy": lambda code, _: programs.npy_bytes(code),
    "graphml": programs.graphml_bytes,
}
PICTURES = ("svg", "png", "pdf")
FORMATS = (*_BARE, "latex", *_DATA, *PICTURES)


def export(code: Code, format: str, known: str, fragment: bool = False) -> bytes:
    """The file for a code that has been verified. `known` says what is known of M(q) for its q."""
    require_latex(format, fragment)
    if format in PICTURES:
        return draw(code, format, known)
    if format in _DATA:
        content = _DATA[format](code, known)
    else:
        in_latex = partial(latex.latex_fragment if fragment else latex.latex_text, known=known)
        content = _table(code, format, _BARE.get(format, in_latex))
    return content.encode() if isinstance(content, str) else content


def draw(code: Code, format: str, known: str) -> bytes:
    from .writing.picture import picture

    one_of("format", format, PICTURES)
    try:
        collision = None if code._verified else find_collision(code.codewords, code.q)
    except Rejected as error:
        raise InputError(str(error)) from None
    return picture(code, collision, format, known)


def require_latex(format: str, fragment: bool) -> None:
    if fragment and format != "latex":
        raise InputError(f"--fragment is for LaTeX, not for {format}; give --format latex or -o FILE.tex")


def _table(code: Code, format: str, write: Callable[[Code], str]) -> str:
    """Write the code in its own labels if the file reads back as the same code, and otherwise in numbers.

    For example, a symbol called "." would be read as a blank.
    """
    content = write(code)
    if (
        not code.labels
        or all(axis == tuple(range(code.q)) for axis in code.labels)
        or _reads_back(content, code)
    ):
        return content
    log.warning(
        "these labels would not read back from %s, so letters are numbered from 0; json keeps them", format
    )
    return write(replace(code, labels=None))


def _reads_back(content: str, code: Code) -> bool:
    try:
        codes = [reading.code() for reading in read_data(content.encode())]
    except InputError:
        return False
    if code._problem:  # its letters are numbered in the order of the shape, which no table states
        return len(codes) == 1 and sorted(word_rows(codes[0])) == sorted(word_rows(code))
    return codes == [code] and word_rows(codes[0]) == word_rows(code)
