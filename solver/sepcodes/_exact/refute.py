"""Deciding one size: cube, conquer, and write down the certificate."""

import json
import logging
import zipfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from sepcodes_verifier import Shape
from sepcodes_verifier.counting import open_cases

from .._model.errors import InputError
from .._runtime.progress import Progress
from .._runtime.workspace import Workspace
from . import ENGINES
from .engines import cpsat, native, sat
from .engines.interface import Case, Engine, Found
from .ladder.listing import list_rung
from .ladder.rungs import rungs

FORMAT_VERSION = 1
SAT_REACH = 8  # up to here DRUP proofs, which other checkers can read, take only seconds


def engine_for(q: int, name: str) -> str:
    if name not in ENGINES:
        raise InputError(f"unknown engine {name!r}; choose {', '.join(ENGINES)}")
    return name if name != "auto" else "sat" if q <= SAT_REACH else "native"


def engine_named(name: str) -> Engine:
    engines: dict[str, Engine] = {"sat": sat, "cpsat": cpsat, "native": native}
    return engines[name]


def latin_cases(q: int, size: int) -> list[tuple[Shape, int]]:
    """The open cases that no other implies, the whole square first."""
    cases = list(open_cases(q, size))
    return [
        (shape, words)
        for shape, words in cases
        if not any(s != shape and w <= words and all(map(int.__le__, shape, s)) for s, w in cases)
    ]


def write_certificate(space: Workspace, engine: Engine, q: int, size: int, seed: int, path: Path) -> None:
    """Write a certificate, as yet unverified, that no code has `size` words; or raise `Found`."""
    with zipfile.ZipFile(path, "w") as archive:
        ladders = [
            {"shape": shape, "size": words, "rungs": _climb(space, engine, shape, words, seed, archive)}
            for shape, words in latin_cases(q, size)
        ]
        document = {"format_version": FORMAT_VERSION, "q": q, "size": size, "ladders": ladders}
        text = json.dumps(document, separators=(",", ":"))
        archive.writestr(zipfile.ZipInfo("certificate.json"), text, zipfile.ZIP_DEFLATED)


def _climb(
    space: Workspace, engine: Engine, shape: Shape, size: int, seed: int, archive: zipfile.ZipFile
) -> list[list[dict[str, Any]]]:
    """List rung after rung. From two rows on the codes are cubes, and only those left open are extended."""
    entries: list[dict[str, Any]] = [{"code": []}]
    listing = [entries]
    for rung in rungs(shape, size)[1:]:
        logging.getLogger("sepcodes").info("%d words in %s: listing the rung %s", size, shape, rung.shape)
        links, cubes = space.pool.call(partial(list_rung, [entry["code"] for entry in entries], rung))
        for entry, own in zip(entries, links, strict=True):
            entry["links"] = own
        listing.append(entries := [{"code": cube} for cube in cubes])
        if rung.holds_cubes:
            rows = rung.shape[0]
            progress = Progress(f"{size} words in {shape}, cubes of {rows} rows closed", len(cubes))
            with closing(engine.conquer(space, Case(shape, size, rows, seed), cubes)) as closures:
                for n, evidence, proof in closures:
                    entries[n] |= evidence
                    if proof is not None:
                        entries[n]["proof"] = f"proof-{'x'.join(map(str, shape))}-{rows}-{n}.drup.gz"
                        archive.writestr(zipfile.ZipInfo(entries[n]["proof"]), proof)
                    progress.advance()
            entries = [entry for entry in entries if len(entry) == 1]
            if not entries:
                return listing
    raise Found(entries[0]["code"])  # the top rung's codes are whole
