"""One writer to a folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._model.errors import InputError


@contextmanager
def locked(folder: Path) -> Iterator[Path]:
    """Make the folder and hold it. The system frees the lock even after `kill -9`."""
    from filelock import FileLock, Timeout

    lock = FileLock(folder / ".lock")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire(blocking=False)
    except Timeout:
        raise InputError(f"another run is using {folder}; wait for it, or choose another folder") from None
    except OSError as error:
        raise InputError(f"cannot write to the folder {folder}: {error.strerror or error}") from None
    try:
        for draft in folder.glob(".*.draft"):  # left by a run that was killed
            draft.unlink()
        yield folder
    finally:
        lock.release()
