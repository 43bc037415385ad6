"""Excel workbooks: one table a sheet."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl

from sepcodes_verifier.limits import MAX_FILE_BYTES, MAX_WORDS

from ..._model.errors import InputError
from .table import MAX_CELLS, Table, quoted, within


def workbook_tables(data: bytes) -> list[Table]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            members = zipfile.ZipFile(io.BytesIO(data)).infolist()
            within(sum(member.file_size for member in members), MAX_FILE_BYTES, "bytes, unpacked")
            sheets = list(_sheets(data))
    except (InputError, MemoryError):
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError("this zip archive is not an xlsx workbook, or is damaged") from None
    # A sheet with at most one cell in a row is prose, unless there is no other.
    tables = [table for table in sheets if any(sum(map(bool, row)) > 1 for row in table.rows)] or sheets
    skipped = [
        sheet.form for sheet in sheets if any(map(any, sheet.rows)) and not any(sheet is t for t in tables)
    ]
    return [table.noting(f"skipped {', '.join(skipped)}") if skipped else table for table in tables]


def _sheets(data: bytes) -> Iterator[Table]:
    # A formula counts as the value saved with it. Read once, one without a value would pass for a blank.
    written, saved = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
        for only in (False, True)
    )
    cells = 0
    for sheet, twin in zip(written.worksheets, saved.worksheets, strict=True):
        name = f"sheet {quoted(sheet.title)}"
        rows, formulas = [], []
        for i, row in enumerate(_rows(sheet)):
            cells += len(row)
            within(cells, MAX_CELLS, "cells")
            rows.append([_text(cell, name) for cell in row])
            formulas += [(i, j) for j, cell in enumerate(row) if cell.data_type == "f"]
        values = list(_rows(twin)) if formulas else []
        for i, j in formulas:
            if values[i][j].value is None and values[i][j].data_type != "str":
                raise InputError(f"{name}, row {i + 1}: a formula has no saved value, and none is evaluated")
            rows[i][j] = _text(values[i][j], name)
        width = max(map(len, rows), default=0)
        within(width * sum(map(any, rows)), MAX_CELLS, "cells")
        rows = [row + [""] * (width - len(row)) if any(row) else [] for row in rows]
        yield Table(rows, range(1, len(rows) + 1), name, f"{name}, row")


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # the stated ones can be wrong, and would cut rows off
    for count, row in enumerate(sheet.iter_rows(), 1):
        within(count, MAX_WORDS, "words or rows")
        yield row


def _text(cell: Any, sheet: str) -> str:
    if cell.value is None:
        return ""
    if cell.data_type in ("d", "e") and cell.value != "#N/A":
        kind = "a date" if cell.data_type == "d" else "an error"
        raise InputError(f"{sheet}, cell {cell.coordinate}: {quoted(str(cell.value))} is {kind}, not a label")
    return str(cell.value).strip()
