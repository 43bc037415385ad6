"""Reading and writing one result folder: result.json, and the certificate beside it."""

import json
import logging
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from sepcodes_verifier import require
from sepcodes_verifier.result import certificate_path, check_claim, result_bytes

from .._atomic import replacing, write_atomically
from .._code import Code, Orbits
from .._result import Result
from .._run.pool import Task

Runner = Callable[[Iterable[tuple[Any, Task[Any]]]], Iterator[tuple[Any, Any]]]

MOST_WORDS_LISTED = 200  # in a compact folder, a larger symmetric code is stored as its orbits


def read_result(
    folder: str | os.PathLike[str], call: Callable[[Task[Result]], Result] = lambda task: task()
) -> Result:
    """The folder's result, with its code verified. Its certificate is not looked at."""
    return call(partial(_checked, result_bytes(Path(folder))))


def _checked(data: bytes) -> Result:
    claim = check_claim(data)
    method, made = claim.document.get("method", ""), claim.document.get("made")
    orbits = Orbits(*claim.orbits) if claim.orbits else None
    code = Code(claim.q, tuple(claim.words), str(method), _orbits=orbits)
    object.__setattr__(code, "_verified", True)  # by check_claim
    return Result(code, claim.upper, made if isinstance(made, dict) else {})


def check_certificate(path: Path, q: int, size: int, run: Runner, key: Callable[[Path], str] = str) -> None:
    """Have the verifier's checks run, all of them, or raise. `key` names the certificate to `run`."""
    from sepcodes_verifier.certificate import Certificate

    progress = partial(
        logging.getLogger("sepcodes").info, "verifying that %d words are too many: %d of %d", size
    )
    with Certificate(path, q, size) as certificate:
        name, total, passed = key(path), certificate.count_checks(), set()
        for (_, _, n), _ in run(
            (("checked", name, n), check) for n, check in enumerate(certificate.checks())
        ):
            passed.add(n)
            progress(len(passed), total)
    require(len(passed) == total, "some checks were not made")


def save(result: Result, folder: Path, certificate: Path | None = None, compact: bool = False) -> None:
    """Write the result. At each moment the folder holds either the old one or this, whole."""
    target = certificate_path(folder, result.upper + 1)
    if certificate is not None:
        with certificate.open("rb") as source, replacing(target) as copy:
            shutil.copyfileobj(source, copy)
    document = result.to_json()
    if orbits := result.code._orbits:
        document["orbits"] = orbits._asdict()
        if compact and result.lower > MOST_WORDS_LISTED:
            del document["codewords"]
    lines = (
        f" {json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}" for key, value in document.items()
    )
    write_atomically(folder / "result.json", "{\n" + ",\n".join(lines) + "\n}\n")
    for other in folder.glob("certificate-*.zip"):
        size = other.stem.removeprefix("certificate-")
        if size.isdecimal() and int(size) > result.upper + 1:  # it proves less
            other.unlink()
