"""Adding a result to a table of results, if it verifies and is better."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from sepcodes_verifier import Rejected
from sepcodes_verifier.counting import counting_bound
from sepcodes_verifier.result import certificate_path

from .._known.shipped import folder_of
from .._model.code import verified
from .._model.errors import public_errors
from .._model.result import Result
from .._runtime.lock import locked
from .._store.folder import read_result, save
from .._store.verification import verify_folder
from .load import load


@dataclass(frozen=True)
class Merged:
    offer: Result  # what the source proves
    entry: Result  # what the table holds now
    improved: tuple[str, ...]  # the sides that were taken: "lower", "upper"


@public_errors()
def merge(
    source: str | os.PathLike[str],
    *,
    into: str | os.PathLike[str] | None = None,
    layout: str | None = None,
    q: int | None = None,
    pick: int | None = None,
    time_limit: float | None = None,
) -> Merged:
    """Verify a code file or a result folder, and give the table each side that is better than its own.

    `into` is the table's folder, by default the package's. `layout`, `q` and `pick` are those of `load`.
    """
    path = Path(source)
    if path.is_dir():
        offer = verify_folder(path, time_limit=time_limit, afresh=False)
    else:
        code = verified(replace(load(path, layout=layout, q=q, pick=pick), method=f"the file {path.name}"))
        offer = Result(code, counting_bound(code.q), {"lower": {"command": f"sepcodes merge {path.name}"}})
    return _take(offer, path, folder_of(offer.q, Path(into) if into else None))


def _take(offer: Result, source: Path, folder: Path) -> Merged:
    with locked(folder):
        old = read_result(folder) if (folder / "result.json").exists() else None
        lower = offer if old is None or offer.lower > old.lower else old
        upper = offer if old is None or offer.upper < old.upper else old
        if lower.lower > upper.upper:
            raise Rejected(f"a code of {lower.lower} words contradicts the bound {upper.upper}")
        if old is not None and upper is old and lower is offer and offer.lower == old.upper:
            verify_folder(folder, afresh=False)  # "optimal" never rests on an unchecked certificate
        sides = {"lower": lower, "upper": upper}
        made = {side: result.made[side] for side, result in sides.items() if side in result.made}
        entry = Result(lower.code, upper.upper, made)
        taken = [side for side, result in sides.items() if result is offer]
        certified = upper is offer and offer.upper_evidence == "certificate"
        if taken:
            save(
                entry, folder, certificate_path(source, offer.upper + 1) if certified else None, compact=True
            )
    return Merged(offer, entry, tuple(taken))
