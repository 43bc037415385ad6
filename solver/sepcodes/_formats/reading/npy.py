"""NumPy's .npy files. The header is checked first, so nothing is unpickled or allocated on its word."""

import io
import math
import warnings
from typing import Any

import numpy as np

from sepcodes_verifier.limits import MAX_WORDS

from ..._model.errors import InputError
from ..note import read_note
from .table import MAX_CELLS, MAX_CODES, Table, within


def npy_tables(data: bytes) -> list[Table]:
    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            first_version = np.lib.format.read_magic(file) == (1, 0)
            read_header = (
                np.lib.format.read_array_header_1_0 if first_version else np.lib.format.read_array_header_2_0
            )
            shape, by_columns, dtype = read_header(file)
    except Exception:  # NumPy passes on whatever Python's tokenizer raises
        raise InputError("the header of this .npy file is damaged") from None
    if dtype.kind not in "iufUS" or not dtype.itemsize:
        raise InputError(f"the array holds {dtype.name}, not numbers or text; nothing is unpickled")
    if len(shape) not in (2, 3) or min(shape) < 1:
        raise InputError(f"the array has shape {shape}; a code has two dimensions and at least one word")
    within(shape[-2], MAX_WORDS, "words or rows")
    within(math.prod(shape), MAX_CELLS, "cells")
    within(math.prod(shape[:-2]), MAX_CODES, "codes in a file")
    cells = file.read(math.prod(shape) * dtype.itemsize)
    if len(cells) < math.prod(shape) * dtype.itemsize:
        raise InputError("the .npy file is cut short")
    rest = file.read().decode("latin-1")
    layout, q = read_note(rest)
    if rest and (not layout or len(rest) > 60):
        raise InputError("more data follows the array; save one array to a file")
    array = np.frombuffer(cells, dtype).reshape(shape, order="F" if by_columns else "C")
    return [
        Table(_text(code), range(1, len(code) + 1), "a NumPy array", "row", framed=False, layout=layout, q=q)
        for code in array.reshape(-1, *shape[-2:])
    ]


def _text(array: Any) -> list[list[str]]:
    try:
        return [
            [x.decode("latin-1") if isinstance(x, bytes) else str(x) for x in row] for row in array.tolist()
        ]
    except (ValueError, SystemError):
        raise InputError("the array's text is not valid Unicode") from None
