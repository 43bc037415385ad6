"""The one reader of codes.

    bytes → tables of cells (`lines`, `brackets` and `nested`, `latex`, `npy`, `workbook`), or `objects`
          → `layout` offers each table to every reading, and takes the one that accounts for all its cells
          → `spelling` takes out the words → `alphabet` numbers their labels

Whatever is skipped or assumed is noted. Two readings make a question, and none a refusal with the line.
"""

import gc
from dataclasses import replace
from typing import Any

from ..._model.errors import InputError, integer
from ..note import read_note
from ..solvers.foreign import refuse_foreign
from ..source import decode
from .alphabet import Reading, numbered
from .brackets import first_list
from .latex import has_latex, latex_tables
from .layout import codes_in
from .limits import within
from .lines import line_tables
from .nested import nested_tables
from .objects import object_tables
from .spelling import spelled
from .table import LAYOUTS, Asked, Table

__all__ = ["LAYOUTS", "Reading", "read_data", "read_object"]


def read_data(data: bytes, **options: Any) -> list[Reading]:
    """All the codes in a file's bytes, or only the one picked. The options are those of `Asked`."""
    collecting = gc.isenabled()
    gc.disable()  # rows hold no cycles, yet searching them for some would take most of the time
    try:
        return _read_tables(_tables(data), Asked(**options))
    finally:
        if collecting:
            gc.enable()


def read_object(source: object, **options: Any) -> list[Reading]:
    return _read_tables(object_tables(source, asked := Asked(**options)), asked)


def _read_tables(tables: list[Table], asked: Asked) -> list[Reading]:
    within(len(tables), "codes in a file")
    codes = [code for table in tables for code in codes_in(replace(table, asked=asked))]
    within(count := len(codes), "codes in a file")
    if not codes:
        raise InputError("it holds no words")
    if asked.pick is not None and integer("pick", asked.pick, 1) > count:
        raise InputError(f"there is no code {asked.pick}: it holds {count}")
    readings = []
    for code in [codes[asked.pick - 1]] if asked.pick else codes:
        if isinstance(code, InputError):
            raise code
        readings.append(numbered(spelled(code.noting(asked.pick and f"code {asked.pick} of {count}"))))
    return readings


def _tables(data: bytes) -> list[Table]:
    """The kind of file is told by its content, so its name does not matter."""
    if data.startswith(b"\x93NUMPY"):
        from .npy import npy_tables

        return npy_tables(data)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from .workbook import workbook_tables

        return workbook_tables(data)
    text, encoding = decode(data)
    refuse_foreign(text)
    tables = (latex_tables if has_latex(text) else nested_tables if first_list(text) else line_tables)(text)
    layout, q = read_note(text) if len(tables) == 1 else (None, None)
    note = encoding != "UTF-8" and f"decoded as {encoding}"
    return [replace(table, layout=table.layout or layout, q=table.q or q).noting(note) for table in tables]
