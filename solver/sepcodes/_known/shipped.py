"""The results that ship with the package. They were verified when they were merged."""

import json
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from .._constructions import best_construction, paper_lower
from .._model.code import Code, verified
from .._model.errors import alphabet_size
from .._store.folder import read_result


def results_folder() -> Path:
    package = Path(__file__).resolve().parents[1]
    in_wheel = package / "results"
    return in_wheel if in_wheel.is_dir() else package.parents[1] / "results"


def folder_of(q: int, results: Path | None = None) -> Path:
    return (results or results_folder()) / f"q{q}"


def stored_qs() -> list[int]:
    return sorted(int(path.parent.name[1:]) for path in results_folder().glob("q[0-9]*/result.json"))


def summaries(most: int) -> dict[int, dict[str, Any]]:
    """What each stored result for at most so many letters says of itself, by q."""
    return {q: _summary(folder_of(q) / "result.json") for q in stored_qs() if q <= most}


def _summary(path: Path) -> dict[str, Any]:
    status = path.stat()
    return _read_summary(path, status.st_ino, status.st_mtime_ns)


@lru_cache(maxsize=4096)
def _read_summary(path: Path, *_version: int) -> dict[str, Any]:
    document = json.loads(path.read_bytes())
    # A code that is stored as orbits alone comes from the search, which keeps to Latin codes.
    words = document.get("codewords", [])
    latin = all(len({(w[k - 1], w[k]) for w in words}) == len(words) for k in range(3))
    return {key: document[key] for key in document.keys() - {"codewords", "orbits"}} | {"latin": latin}


def best_source(q: int, stored: dict[int, dict[str, Any]]) -> int | None:
    """The alphabet of at most q letters with the largest stored code; None if the paper states more."""
    size, source = max(((stored[n]["lower"], n) for n in stored if n <= q), default=(0, 0))
    return source if size >= paper_lower(q) else None


def best_code(q: int) -> Code:
    """The largest code known over q letters, verified: a stored one, or else a construction."""
    q = alphabet_size(q)
    if (source := best_source(q, summaries(q))) is None:
        return best_construction(q)
    code = read_result(folder_of(source)).code
    if source == q:
        return code
    return verified(replace(code, q=q, method=f"the code for q = {source}", _orbits=None))
