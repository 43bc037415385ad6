"""What stands for several results: a range of shipped ones, or a folder or zip that holds them."""

import logging
import os
from pathlib import Path

from sepcodes_verifier.several import results_in

from .._model.errors import InputError, alphabet_size
from .._model.ranges import RANGE, q_range
from .load import result_path


def named_range(source: object) -> list[int]:
    """The values of q in a `range`, or in a text such as "2-9" that is no file's name; otherwise none."""
    if isinstance(source, range):
        if not source:
            raise InputError(f"{source} is empty")
        return [alphabet_size(q) for q in source]
    if isinstance(source, str) and RANGE.fullmatch(source) and not source.isdecimal():
        return [] if os.path.lexists(source) else list(q_range(source))
    return []


def folders_in(source: object) -> list[tuple[Path, str]]:
    """Each result in a folder or zip of several, as that path and the name of its folder; otherwise none."""
    if not isinstance(source, str | os.PathLike):
        return []
    if not (path := Path(source) if os.path.isdir(source) else result_path(source)):
        return []
    if not (homes := results_in(path)) and (inner := min(path.glob("*/result.json"), default=None)):
        message = "%s is itself a result, so those in its folders, such as %s, are left out"
        logging.getLogger("sepcodes").warning(message, path, shown(inner.parent.name))
    return [(path, home) for home in homes]


def shown(name: str) -> str:
    """A folder's name for a message. It is quoted if it could disturb the terminal."""
    return name if name.isprintable() else ascii(name)
