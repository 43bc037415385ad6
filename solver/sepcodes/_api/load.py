"""One code from a file or a result folder."""

import os
import re
from pathlib import Path

from sepcodes_verifier import Rejected, Unreadable

from .._formats.reading import STANDARD_INPUT, name_of, read_file
from .._formats.reading.source import read_bytes
from .._model.code import Code
from .._model.errors import InputError, InvalidError
from .._store.folder import read_result


def load(
    path: str | os.PathLike[str],
    *,
    layout: str | None = None,
    q: int | None = None,
    pick: int | None = None,
    blank: str | int | None = None,
) -> Code:
    """The code in a file, in a result folder, or on standard input ("-"). A file's code is not verified.

    `layout` settles an ambiguous table, `blank` is what marks a blank in a square, `q` fixes the alphabet,
    and `pick` chooses among several codes, counting from 1. The code's `labels` are the file's, and its
    `method` says how the file was read.
    """
    if folder := result_folder(path):
        try:
            code = read_result(folder).code
        except Rejected as error:
            raise InvalidError(f"{folder}: {error}") from None
        except Unreadable as error:
            raise InputError(f"{folder}: {error}") from None
        check_result_options(code.q, layout, q, pick)
        return code
    first, *others = read_file(path, layout, q, pick, blank=blank)
    # A paper shows one code twice: as a matrix and as a square.
    if any((other.q, set(other.words)) != (first.q, set(first.words)) for other in others):
        raise InputError(f"{name_of(path)} holds {len(others) + 1} codes; choose one with --pick N")
    return first.code()


def result_folder(path: str | os.PathLike[str]) -> Path | None:
    """The result folder that the path stands for: itself, or that of a result.json with an upper bound."""
    if path == STANDARD_INPUT:
        return None
    if os.path.isdir(path):
        if not os.path.lexists(Path(path, "result.json")):
            raise InputError(f"{os.fspath(path)} is not a result folder: it has no result.json")
        return Path(path)
    if Path(path).name == "result.json" and os.path.isfile(path) and _claims_a_bound(Path(path)):
        return Path(path).parent
    return None


def _claims_a_bound(path: Path) -> bool:
    try:
        data = read_bytes(path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    # An export has orbits too, but beside its codewords.
    return bool(re.search(rb'"(upper|status)', data)) or (b'"orbits' in data and b'"codewords"' not in data)


def check_result_options(stored_q: int | None, layout: str | None, q: int | None, pick: int | None) -> None:
    if q not in (None, stored_q):
        raise InputError(f"the result is for q = {stored_q}, not {q}")
    if layout not in (None, "words") or pick not in (None, 1):
        raise InputError("a result holds one list of words, so --layout and --pick do not apply")
