"""Read one code from a file, a result, or a table that a program holds."""

import logging
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from numbers import Integral
from pathlib import Path
from typing import Any

from sepcodes_verifier import Rejected, Unreadable
from sepcodes_verifier.codes.code import find_collision
from sepcodes_verifier.codes.definition import Collision
from sepcodes_verifier.codes.properties import Violation, violation
from sepcodes_verifier.files import open_archive

from .._formats.reading import Reading, read_data, read_object
from .._formats.source import STANDARD_INPUT, name_of, read_bytes
from .._known.shipped import best_code
from .._model.code import Code, as_words
from .._model.errors import InputError, about, alphabet_size, public_errors
from .._model.result import Bounded
from .._store.folder import read_result

log = logging.getLogger("sepcodes")

# The iterable is a list of words, an array, a DataFrame, a Sage matrix or square, or a dictionary of cells.
Source = Code | Bounded | str | os.PathLike[str] | Iterable[Any]


def load(
    path: Source,
    *,
    layout: str | None = None,
    q: int | None = None,
    pick: int | None = None,
    blank: str | int | None = None,
    _grid: tuple[int, ...] = (),
) -> Code:
    """Read the code in a file, a result folder or zip, standard input ("-"), or an object of your program.

    The object can be a list of words, an array, a DataFrame, a Sage matrix or `LatinSquare`, or a dictionary
    from (row, column) to symbol. Only the code of a result is verified.

    `layout` settles an ambiguous table, `blank` is what marks a blank in a square, `q` fixes the alphabet,
    and `pick` chooses among several codes, counting from 1. The code's `labels` are those of the source,
    and its `method` says how the source was read.

    >>> load({("ann", 0): "red", ("bob", 1): "blue"}).labels
    (('ann', 'bob'), (0, 1), ('blue', 'red'))
    """
    if isinstance(path, Code | Bounded):
        code = path.code if isinstance(path, Bounded) else path
    elif stands_for := _removed_result(path):
        code = best_code(stands_for)
    elif isinstance(path, str | os.PathLike) and (folder := result_path(path)):
        with about(folder), public_errors():
            code = read_result(folder).code
    else:
        first, *others = read_codes(path, layout=layout, q=q, pick=pick, blank=blank, grid=_grid)
        # A paper shows one code twice: as a matrix and as a square.
        if any((other.q, set(other.words)) != (first.q, set(first.words)) for other in others):
            name = name_of(path) if isinstance(path, str | os.PathLike) else "the array"
            raise InputError(f"{name} holds {len(others) + 1} codes; choose one with --pick N")
        return first.code()
    check_result_options(code.q, layout, q, pick)
    return code


def as_code(source: Any, **options: Any) -> Code:
    """Give the code that an argument stands for: a q names its best known code, and the rest go to `load`."""
    if q := named_q(source):
        return best_code(q)
    return load(source) if isinstance(source, Code | Bounded) else load(source, **options)


@public_errors()
def read_codes(source: Any, property: str = "separable", t: int = 3, **options: Any) -> list[Reading]:
    """Read every code in a file or an object, with the options of the reader.

    A table with a second reading gets a warning, or a question if the property holds in only one of the two.
    """

    def holds(code: Reading) -> bool:
        return not violation_in(code, property, t)

    if isinstance(source, Mapping):  # each symbol comes with its cell, so there is no layout to choose
        options["layout"] = None
    where = f"{name_of(source)}: " if isinstance(source, str | os.PathLike) else ""
    try:
        readings = read_data(read_bytes(source), **options) if where else read_object(source, **options)
    except InputError as error:
        raise InputError(f"{where}{error}") from None
    for code in readings:
        if code.doubt and (rival := _rival(code.doubt.rival)) and holds(code) != holds(rival):
            raise InputError(where + code.doubt.question)
    for warning in dict.fromkeys(code.doubt.warning for code in readings if code.doubt):
        log.warning("%s%s", where, warning)
    return readings


def violation_in(code: Reading, property: str, t: int) -> Collision | Violation | None:
    """Two sets of words that show that the code lacks the property, if it does."""
    if (property, t, len(code.labels)) == ("separable", 3, 3):
        return find_collision(as_words(code.words), code.q)
    return violation(sorted(code.words), property, t)


def _rival(words: Iterable[Any]) -> Reading | None:
    """Give the code that the second reading of a table would be, or None if those words are no code."""
    with suppress(InputError):
        return read_object(words, any_length=True)[0]
    return None


def result_path(path: str | os.PathLike[str]) -> Path | None:
    """Give the folder or zip of the result that a path names, or None if it names a plain file of codes."""
    if path == STANDARD_INPUT:
        return None
    if os.path.isdir(path):
        if not os.path.lexists(Path(path, "result.json")):
            if inner := min(Path(path).glob("*/result.json"), default=None):
                raise InputError(
                    f"{os.fspath(path)} has results in folders; give one, such as {inner.parent}"
                )
            raise InputError(f"{os.fspath(path)} is not a result folder: it has no result.json")
        return Path(path)
    if not os.path.isfile(path):
        return None
    if Path(path).name == "result.json" and _claims_a_bound(Path(path)):
        return Path(path).parent
    with suppress(OSError, Rejected, Unreadable), open_archive(Path(path)) as archive:
        if any(re.search(r"(^|[/\\])result\.json$", name) for name in archive.namelist()):
            return Path(path)
    return None  # the reader names what is wrong with any other zip


def named_q(source: object) -> int | None:
    """Give the q that a source names: an integer, digits that are no file's name, or a gone `results/qN`."""
    if isinstance(source, str) and re.fullmatch(r"[-+]?[0-9]{1,100}", source) and not os.path.lexists(source):
        return alphabet_size(int(source))
    return alphabet_size(source) if isinstance(source, Integral) else _removed_result(source)


def _removed_result(source: object) -> int | None:
    """Give N for a folder `results/qN` of the table that is gone, as a recipe now builds its code.

    A folder that is missing among the user's own results never stands for the table's code.
    """
    if not isinstance(source, str | os.PathLike):
        return None
    folder = Path(source).parent if Path(source).name == "result.json" else Path(source)
    number, table = re.fullmatch(r"q([1-9][0-9]{0,3})", folder.name), folder.parent
    if not number or table.name != "results" or os.path.lexists(folder / "result.json"):
        return None
    if not os.path.exists(table / "recipes.json") and (table != Path("results") or os.path.lexists(table)):
        return None
    q = alphabet_size(int(number[1]))
    log.warning("%s holds no result, so the table's entry for q = %d stands for it", folder, q)
    return q


def _claims_a_bound(path: Path) -> bool:
    """Tell the result.json of a result from an exported code that only has that name."""
    with about(path):
        data = read_bytes(path)
    # An export has orbits too, but beside its codewords.
    return bool(re.search(rb'"(upper|status)|"format_version": 2,\s*"results"', data)) or (
        b'"orbits' in data and b'"codewords"' not in data
    )


def check_result_options(stored_q: int | None, layout: str | None, q: int | None, pick: int | None) -> None:
    """Refuse options for reading a table that contradict a stored result."""
    if q not in (None, stored_q):
        raise InputError(f"the result is for q = {stored_q}, not {q}")
    if layout not in (None, "words") or pick not in (None, 1):
        raise InputError("a result holds one list of words, so --layout and --pick do not apply")
