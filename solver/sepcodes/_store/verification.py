"""Checking a result folder with all its claims, on all cores."""

import os
from pathlib import Path

from sepcodes_verifier.result import certificate_path

from .._errors import InputError, SepcodesError
from .._result import Result
from .._run.pool import OutOfTime
from .._run.workspace import Settings, workspace
from .folder import check_certificate, read_result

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
