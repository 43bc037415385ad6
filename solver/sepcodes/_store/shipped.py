"""The results that ship with the package. They were verified when they were merged."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._code import Code, verified
from .._errors import alphabet_size
from .folder import read_result


def results_folder() -> Path:
    package = Path(__file__).resolve().parents[1]
    in_wheel = package / "results"
    return in_wheel if in_wheel.is_dir() else package.parents[1] / "results"


def folder_of(q: int, results: Path | None = None) -> Path:
    return (results or results_folder()) / f"q{q}"


def stored_qs() -> list[int]:
    return sorted(int(path.parent.name[1:]) for path in results_folder().glob("q[0-9]*/result.json"))


def summary(q: int) -> dict[str, Any]:
    """What the stored result says of itself; its words are left out."""
    document: dict[str, Any] = json.loads((folder_of(q) / "result.json").read_bytes())
    return {key: value for key, value in document.items() if key not in ("codewords", "orbits")}


def best_stored_q(q: int) -> int | None:
    """The alphabet, of at most q letters, with the largest stored code."""
    return max((n for n in stored_qs() if n <= q), key=lambda n: (summary(n)["lower"], n), default=None)


def best_code(q: int) -> Code:
    """The largest code known over q letters, verified: a stored one, or else a construction."""
    from .._constructions import best_construction, paper_lower

    q = alphabet_size(q)
    source = best_stored_q(q)
    if source is None or summary(source)["lower"] < paper_lower(q):
        return best_construction(q)
    code = read_result(folder_of(source)).code
    if source == q:
        return code
    return verified(replace(code, q=q, method=f"the code for q = {source}", _orbits=None))
