"""Reading and writing one result folder: result.json, and the certificate beside it."""

import json
import os
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

from sepcodes_verifier.result import certificate_path, check_claim, result_bytes

from .._model.code import Code, Orbits
from .._model.result import Result
from .._runtime.atomic import replacing, write_atomically
from .._runtime.pool import Task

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
