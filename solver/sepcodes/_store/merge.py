"""Adding a result to a table of results, if it verifies and is better."""

import os
from dataclasses import replace
from pathlib import Path

from sepcodes_verifier import Rejected
from sepcodes_verifier.counting import counting_bound
from sepcodes_verifier.result import certificate_path

from .._code import verified
from .._result import Result
from .._run.lock import locked
from .folder import read_result, save
from .shipped import folder_of
from .verification import verify_folder


def read_offer(path: Path, layout: str | None, q: int | None, time_limit: float | None) -> Result:
    """What a result folder or a code file proves."""
    from .._formats import load

    if path.is_dir():
        return verify_folder(path, time_limit=time_limit)
    code = verified(replace(load(path, layout=layout, q=q), method=f"the file {path.name}"))
    return Result(code, counting_bound(code.q), {"lower": {"command": f"sepcodes merge {path.name}"}})


def merge(offer: Result, source: Path, results: str | os.PathLike[str]) -> tuple[Result, list[str]]:
    """Take each side of the verified offer that is better. Gives the entry and the sides taken."""
    with locked(folder_of(offer.q, Path(results))) as folder:
        old = read_result(folder) if (folder / "result.json").exists() else None
        lower = offer if old is None or offer.lower > old.lower else old
        upper = offer if old is None or offer.upper < old.upper else old
        if lower.lower > upper.upper:
            raise Rejected(f"a code of {lower.lower} words contradicts the bound {upper.upper}")
        if old is not None and upper is old and lower is offer and offer.lower == old.upper:
            verify_folder(folder)  # "optimal" never rests on an unchecked certificate
        sides = {"lower": lower, "upper": upper}
        made = {side: result.made[side] for side, result in sides.items() if side in result.made}
        entry = Result(lower.code, upper.upper, made)
        taken = [side for side, result in sides.items() if result is offer]
        certified = upper is offer and offer.upper_evidence == "certificate"
        if taken:
            save(
                entry, folder, certificate_path(source, offer.upper + 1) if certified else None, compact=True
            )
    return entry, taken
