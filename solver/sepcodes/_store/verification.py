"""Checking a result folder with all its claims, on all cores."""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from sepcodes_verifier import require
from sepcodes_verifier.result import certificate_path

from .._model.errors import InputError, SepcodesError
from .._model.result import Result
from .._runtime.pool import OutOfTime, Task
from .._runtime.progress import Progress
from .._runtime.workspace import Settings, workspace
from .folder import read_result

Runner = Callable[[Iterable[tuple[Any, Task[Any]]]], Iterator[tuple[Any, Any]]]

# An exhaustive proof is as long to check as its author likes, so a check needs an end.
DEFAULT_TIME_LIMIT = 1800.0


def verify_folder(
    path: str | os.PathLike[str],
    *,
    workers: int | None = None,
    time_limit: float | None = None,
    scheduler: str | None = None,
) -> Result:
    """The folder's result, if the verifier accepts both sides; else it raises `Rejected`."""
    folder = Path(path) if Path(path).is_dir() else Path(path).parent
    if not os.path.lexists(folder / "result.json"):
        raise InputError(f"{folder} is not a result folder: it has no result.json")
    limit = DEFAULT_TIME_LIMIT if time_limit is None else time_limit
    with workspace(Settings(limit, workers, scheduler=scheduler)) as space:
        try:
            result = read_result(folder, space.pool.call)
            if result.upper_evidence == "certificate":
                size = result.upper + 1
                check_certificate(certificate_path(folder, size), result.q, size, space.pool.run)
        except OutOfTime:
            raise SepcodesError(f"not decided within {limit:g} s; raise --time-limit") from None
    return result


def check_certificate(path: Path, q: int, size: int, run: Runner, key: Callable[[Path], str] = str) -> None:
    """Have the verifier's checks run, all of them, or raise. `key` names the certificate to `run`."""
    from sepcodes_verifier.certificate import Certificate

    with Certificate(path, q, size) as certificate:
        name, total, passed = key(path), certificate.count_checks(), set()
        progress = Progress(f"verifying that {size} words are too many", total)
        for (_, _, n), _ in run(
            (("checked", name, n), check) for n, check in enumerate(certificate.checks())
        ):
            passed.add(n)
            progress.advance()
    require(len(passed) == total, "some checks were not made")
