"""The results that ship with the package. They were verified when they were merged."""

import json
import re
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from sepcodes_verifier import Rejected, require
from sepcodes_verifier.files import parsing
from sepcodes_verifier.limits import MAX_Q

from .._derived.recipe import Entry, Recipe
from .._model.code import Code, is_latin, verified
from .._model.errors import InputError, alphabet_size
from .._runtime.cores import available_cores
from .._store.folder import read_result
from .recipes import read_recipes, start_of


def results_folder() -> Path:
    package = Path(__file__).resolve().parents[1]
    in_wheel = package / "results"
    return in_wheel if in_wheel.is_dir() else package.parents[1] / "results"


def folder_of(q: int, results: Path | None = None) -> Path:
    return (results or results_folder()) / f"q{q}"


def stored_qs(results: Path | None = None) -> list[int]:
    folders = [path.parent for path in (results or results_folder()).glob("q[0-9]*/result.json")]
    for folder in folders:
        if not re.fullmatch("q[1-9][0-9]{0,3}", folder.name) or not 2 <= int(folder.name[1:]) <= MAX_Q:
            raise InputError(
                f"{folder} does not belong in a table, whose folders are q2 to q{MAX_Q}; move it"
            )
    return sorted(int(folder.name[1:]) for folder in folders)


def summaries(most: int, results: Path | None = None) -> dict[int, dict[str, Any]]:
    """What each stored result for at most so many letters says of itself, by q."""
    return {q: _summary(folder_of(q, results) / "result.json") for q in stored_qs(results) if q <= most}


def _summary(path: Path) -> dict[str, Any]:
    try:
        status = path.stat()
        return _read_summary(path, status.st_ino, status.st_mtime_ns)
    except (Rejected, OSError, RecursionError) as error:
        raise InputError(f"cannot use {path}: {getattr(error, 'strerror', error)}") from None


@lru_cache(maxsize=4096)
def _read_summary(path: Path, *_version: int) -> dict[str, Any]:
    data = path.read_bytes()
    with parsing("it"):
        document = json.loads(data)
        require(
            f"q{document['q']}" == path.parent.name and "problem" not in document,
            "it is about something else",
        )
        kinds = {"lower": int, "upper": int, "upper_evidence": str}
        require(all(type(document[key]) is kind for key, kind in kinds.items()), "it states no interval")
        # A code that is stored as orbits alone comes from the search, which keeps to Latin codes.
        latin = is_latin(document.get("codewords", []))
    told = {key: document[key] for key in document.keys() - {"codewords", "orbits"}}
    return {"method": "", **told, "latin": latin}


def entries(most: int, results: Path | None = None, latin: bool = False) -> dict[int, Entry]:
    """For each q that has one, the larger of its stored code and its recipe's."""
    own = {q: entry for q, entry in read_recipes(results or results_folder()).items() if q <= most}
    for q, summary in summaries(most, results).items():
        if (summary["latin"] or not latin) and (q not in own or summary["lower"] >= own[q].size):
            own[q] = Entry(summary["lower"], Recipe(q, summary["lower"]))
    return own


def best_entries(most: int, latin: bool = False) -> dict[int, Entry]:
    """The largest code on at most q letters, for each q. It has fewer only between `merge` and `derive`."""
    best = entries(most, latin=latin)
    for q in range(min(best, default=most) + 1, min(most, MAX_Q) + 1):
        if q not in best or best[q].size < best[q - 1].size:
            best[q] = best[q - 1]
    return best


def best_code(q: int) -> Code:
    """The largest code known over q letters, verified: a stored one, or one built by its recipe."""
    q = alphabet_size(q)
    code = code_of(best_entries(q)[q])
    if code.q == q:
        return code
    return verified(replace(code, q=q, method=f"the code for q = {code.q}", _orbits=None))


def code_of(entry: Entry) -> Code:
    if not entry.recipe.steps:
        return read_result(folder_of(entry.recipe.q)).code
    from .._derived.building import Builder

    builder = Builder(partial(start_of, results=results_folder()))
    return builder.code(entry.recipe, entry.size, threads=available_cores())


def source_of(entry: Entry) -> str:
    return str(entry.recipe) if entry.recipe.steps else f"the code in results/q{entry.recipe.q}"
