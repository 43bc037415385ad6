"""Results with their certificates, to take away."""

import os
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import overload

from sepcodes_verifier.result import certificate_path

from .._known.bounds import bounds
from .._known.shipped import best_code, folder_of, stored_qs
from .._model.errors import InputError, about, public_errors
from .._model.result import Bounded, Result
from .._model.results import Results
from .._store.checking import Checking
from .._store.folder import about_m, read_result
from .._store.verification import verify_folder, verifying
from .load import named_q, result_path
from .several import folders_in, named_range, shown


@overload
def certified(source: int) -> Result: ...
@overload
def certified(source: range) -> Results: ...
@overload
def certified(source: str | os.PathLike[str]) -> Bounded | Results: ...
@public_errors()
def certified(source: int | range | str | os.PathLike[str]) -> Bounded | Results:
    """The shipped result for a q, or the one in a folder or zip. Its `save` writes it with its certificate.

    A range of q, or a folder or zip of several results, gives `Results`, whose `save` writes them all.
    What a folder or zip holds is verified first. The shipped results were verified when they were stored.

    >>> result = certified(7)
    >>> result, result.proof
    (M(7) = 30, 'drup')
    >>> certified("4-6")
    M(4) = 12; M(5) = 16; M(6) = 22
    """
    if q := named_q(source):
        return _shipped(q)
    if qs := named_range(source):
        return Results({f"q{q}": _shipped(q) for q in qs})
    if isinstance(source, str | os.PathLike):
        if folders := folders_in(source):
            return _several(folders)
        if path := result_path(source):
            return verify_folder(path, afresh=False)
    raise InputError(f"{source} is neither a q nor a result; a file of codes has no certificate")


def _several(folders: list[tuple[Path, str]]) -> Results:
    """The verified results of a folder or zip, named without an outer folder that they all lie in."""
    results, outer = Results(), "".join(folders[0][1].rpartition("/")[:2])
    outer = outer if all(home.startswith(outer) for _, home in folders) else ""
    with verifying(afresh=False) as check:
        for path, home in folders:
            with about(shown(home)):
                results[home.removeprefix(outer)] = check(path, home)
    return results


def _shipped(q: int) -> Result:
    stored = about_m(read_result(folder_of(q)), folder_of(q)) if q in stored_qs() else None
    if stored is None or stored.lower < bounds(q).lower:
        made = {side: how for side, how in stored.made.items() if side == "upper"} if stored else {}
        stored = Result(best_code(q), bounds(q).upper, made)
    if stored.upper_evidence == "counting":
        return stored
    size = stored.upper + 1
    with closing(Checking(certificate_path(folder_of(q), size), q, size)) as checking:
        return replace(stored, _evidence=checking.evidence(lasting=True))
