"""Reading a stranger's files: no links, no devices, nothing past the limits."""

import json
import stat
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import Rejected, Unreadable, require

FORMAT_VERSION = 1


@contextmanager
def parsing(name: str) -> Iterator[None]:
    """Data of the wrong form proves nothing: reject it."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise Rejected(f"{name} is malformed ({type(error).__name__}: {str(error)[:80]})") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        raise Rejected(f"{name} is damaged ({str(error)[:80]})") from None


def plain_file(path: Path, limit: int) -> Path:
    try:
        status = path.lstat()
    except FileNotFoundError:
        raise Rejected(f"{path.name} is missing") from None
    require(stat.S_ISREG(status.st_mode), f"{path.name} is not a plain file; links are not followed")
    within(limit, status.st_size, path.name)
    return path


def within(limit: int, size: int, name: str) -> None:
    if size > limit:
        raise Unreadable(f"{name} holds {size:,} bytes; the limit is {limit:,}")


def read_document(data: bytes, name: str) -> dict[str, Any]:
    """A JSON object in a format version that this release knows."""
    with parsing(name):
        try:
            document: dict[str, Any] = json.loads(data, object_pairs_hook=_without_repeats)
        except RecursionError:
            raise Unreadable(f"{name} nests too deeply") from None
        version = document["format_version"]
    if type(version) is not int or version != FORMAT_VERSION:
        raise Unreadable(
            f"{name} has format version {str(version)[:20]}; this release reads {FORMAT_VERSION}"
        )
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # Another reader might believe the other of two equal keys.
    require(len(dict(pairs)) == len(pairs), "a JSON key is repeated")
    return dict(pairs)
