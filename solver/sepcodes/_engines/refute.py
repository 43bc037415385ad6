"""Deciding one size: cube, conquer, and write down the certificate."""

import json
import logging
import zipfile
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from sepcodes_verifier import Shape, Word
from sepcodes_verifier.counting import open_cases

from .._code import as_words
from .._ladder.listing import list_rungs
from .._run.workspace import Workspace
from .interface import Case, Engine

FORMAT_VERSION = 1


def latin_cases(q: int, size: int) -> list[tuple[Shape, int]]:
    """The open cases that no other implies, the whole square first."""
    cases = list(open_cases(q, size))
    return [
        (shape, words)
        for shape, words in cases
        if not any(s != shape and w <= words and all(map(int.__le__, shape, s)) for s, w in cases)
    ]


def cubes_of(space: Workspace, case: Case) -> tuple[list[list[dict[str, Any]]], Sequence[Sequence[Word]]]:
    """The listed rungs, and the codes on the last."""
    listing = space.pool.call(partial(list_rungs, case.shape, case.size, case.rows))
    return listing, [as_words(entry["code"]) for entry in listing[-1]]


def refute(space: Workspace, engine: Engine, q: int, size: int, seed: int, path: Path) -> None:
    """Write a certificate, as yet unverified, that no code has `size` words; or raise `Found`."""
    ladders = []
    with zipfile.ZipFile(path, "w") as archive:
        for number, (shape, words) in enumerate(latin_cases(q, size)):
            case = Case(shape, words, min(engine.cube_rows(q), shape[0]), seed)
            progress = partial(logging.getLogger("sepcodes").info, "%d words in %s: %s", words, shape)
            progress("listing the cubes")
            listing, cubes = cubes_of(space, case)
            with closing(engine.conquer(space, case, cubes)) as closures:
                for done, (n, evidence, proof) in enumerate(closures, 1):
                    listing[-1][n] |= evidence
                    if proof is not None:
                        name = listing[-1][n]["proof"] = f"cube-{number}-{n}.drup.gz"
                        archive.writestr(zipfile.ZipInfo(name), proof)
                    progress(f"{done} of {len(cubes)} cubes closed")
            ladders.append({"shape": shape, "size": words, "rungs": listing})
        document = {"format_version": FORMAT_VERSION, "q": q, "size": size, "ladders": ladders}
        text = json.dumps(document, separators=(",", ":"))
        archive.writestr(zipfile.ZipInfo("certificate.json"), text, zipfile.ZIP_DEFLATED)
