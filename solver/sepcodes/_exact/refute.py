"""Deciding one size: cube, conquer, and write down the certificate."""

import json
import logging
import zipfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any, cast

from sepcodes_encodings.problem import Problem
from sepcodes_verifier import Shape
from sepcodes_verifier.counting import open_cases

from .._runtime.checkpoint import Checkpoint
from .._runtime.progress import Progress
from .._runtime.workspace import Workspace
from .engines import cpsat, native, sat
from .engines.interface import Case, Conqueror, Engine, Found
from .engines.verdicts import Closed
from .ladder.listing import list_rung
from .ladder.paths import list_two_rows
from .ladder.rungs import rungs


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


def write_certificate(
    space: Workspace,
    engine: Conqueror,
    q: int,
    size: int,
    seed: int,
    path: Path,
    problem: Problem | None = None,
) -> None:
    """Write a certificate, as yet unverified, that no code has `size` words; or raise `Found`.

    With a problem it is only about the codes of that problem, and takes the sides in rising order.
    """
    cases = [(cast(Shape, tuple(sorted(problem.shape))), size)] if problem else latin_cases(q, size)
    with zipfile.ZipFile(path, "w") as archive:
        ladders = [
            {"shape": sides, "size": words, "rungs": _climb(space, engine, sides, words, seed, archive)}
            for sides, words in cases
        ]
        write_outline(archive, q, size, problem if problem and problem.fixed else None, ladders=ladders)


def write_outline(archive: zipfile.ZipFile, q: int, size: int, problem: Problem | None, **proof: Any) -> None:
    """Write certificate.json. A reader of version 1 must decline it if it names a problem or a formula."""
    stated = {"problem": problem._asdict()} if problem else {}
    entries = (entry for ladder in proof["ladders"] for rung in ladder["rungs"] for entry in rung)
    version = 2 if problem or any("formula" in entry for entry in entries) else 1
    document = {"format_version": version, "q": q, "size": size} | stated | proof
    text = json.dumps(document, separators=(",", ":"))
    archive.writestr(zipfile.ZipInfo("certificate.json"), text, zipfile.ZIP_DEFLATED)


def _climb(
    space: Workspace, engine: Conqueror, shape: Shape, size: int, seed: int, archive: zipfile.ZipFile
) -> list[list[dict[str, Any]]]:
    """List rung after rung. From two rows on the codes are cubes, and only those left open are extended."""
    entries: list[dict[str, Any]] = [{"code": []}]
    listing, by_paths = [entries], _lists_by_paths(space.checkpoint)
    for rung in rungs(shape, size)[1:]:
        logging.getLogger("sepcodes").info("%d words in %s: listing the rung %s", size, shape, rung.shape)
        lister = list_two_rows if rung.shape[0] == 2 and by_paths else list_rung
        with space.pool.phase("ladder"):
            links, cubes = space.pool.call(partial(lister, [entry["code"] for entry in entries], rung))
        for entry, own in zip(entries, links, strict=True):
            entry["links"] = own
        listing.append(entries := [{"code": cube} for cube in cubes])
        if rung.holds_cubes:
            rows = rung.shape[0]
            progress = Progress(f"{size} words in {shape}, cubes of {rows} rows", len(cubes))
            with closing(engine.conquer(space, Case(shape, size, rows, seed), cubes)) as closures:
                for n, closed in closures:
                    name = f"proof-{'x'.join(map(str, shape))}-{rows}-{n}.drup.gz"
                    entries[n] |= entry_for(closed, name, archive)
                    progress.advance(n + 1 - progress.done)  # those before it that stay open are done too
            entries = [entry for entry in entries if len(entry) == 1]
            if not entries:
                return listing
    raise Found(entries[0]["code"])  # the top rung's codes are whole


def entry_for(closed: Closed, name: str, archive: zipfile.ZipFile) -> dict[str, Any]:
    """What the certificate says of a closed case. Its proof, if it has one, is stored under this name."""
    if closed.proof is None:
        return closed.evidence
    archive.writestr(zipfile.ZipInfo(name), closed.proof)
    return closed.evidence | {"proof": name}


def _lists_by_paths(checkpoint: Checkpoint | None) -> bool:
    """A checkpoint of release 0.1 names its cubes by their general forms, so its run keeps to those."""
    if checkpoint is not None and not any(map(checkpoint.has_kind, ("sat", "cpsat", "plan"))):
        checkpoint["cubes by paths"] = True
    return checkpoint is None or "cubes by paths" in checkpoint
