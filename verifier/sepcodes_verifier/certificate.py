"""A certificate that no code over q letters has `size` words, as a list of independent checks.

For each Latin case that counting leaves open, it lists a ladder's codes up to some rung, and
closes each code there, a cube, by a clausal proof or by exhaustion.
"""

import hashlib
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Self

from . import Shape, Unreadable, require
from .clausal import check_clausal
from .counting import open_cases
from .exhaustion import check_exhaustion
from .files import parsing, plain_file, read_document, within
from .ladder import Step, check_cover, steps
from .limits import MAX_CERTIFICATE_BYTES, MAX_FILE_BYTES, MAX_LADDER_Q, MAX_PROOF_BYTES

MAX_PARTS = 10**6


class Ladder(NamedTuple):
    """It claims that no Latin code of this shape has `size` words or more."""

    shape: Shape
    size: int
    steps: list[Step]  # those that are listed
    rungs: list[list[Any]]  # one more than the steps; the last holds the cubes

    @property
    def cube_rows(self) -> int:
        return self.steps[-1].shape[0]


class Certificate:
    """Opening it checks its outline. It is accepted only when every one of `checks` has returned."""

    def __init__(self, path: Path, q: int, size: int) -> None:
        if q > MAX_LADDER_Q:
            raise Unreadable(f"certificates are limited to q ≤ {MAX_LADDER_Q}")
        require(size > q, "a certificate must be about more than q words")
        self._path = plain_file(path, MAX_CERTIFICATE_BYTES)
        with parsing(path.name):
            self._archive = zipfile.ZipFile(path)
            within(MAX_CERTIFICATE_BYTES, sum(m.file_size for m in self._archive.infolist()), path.name)
            document = read_document(self.member("certificate.json", MAX_FILE_BYTES), "certificate.json")
            require((document["q"], document["size"]) == (q, size), f"{path.name} is about another q or size")
            self.ladders = [_read_ladder(data, q) for data in document["ladders"]]
        for shape, words in open_cases(q, size):
            covered = any(
                ladder.size <= words and all(a <= b for a, b in zip(shape, ladder.shape, strict=True))
                for ladder in self.ladders
            )
            require(covered, f"no ladder excludes {words} words in a Latin code of shape {shape}")

    def checks(self) -> Iterator[Callable[[], None]]:
        for ladder in self.ladders:
            for step, below, above in zip(ladder.steps, ladder.rungs, ladder.rungs[1:], strict=False):
                yield partial(check_cover, step, ladder.shape, below, [entry["code"] for entry in above])
        for ladder in self.ladders:
            shape, size = ladder.shape, ladder.size
            for cube in ladder.rungs[-1]:
                if "proof" in cube:
                    yield partial(check_clausal, shape, size, ladder.cube_rows, cube, self.member(cube["proof"]))
                else:
                    for part in range(cube["parts"]):
                        yield partial(check_exhaustion, shape, size, cube, part, cube["parts"])

    def count_checks(self) -> int:
        cubes = [cube for ladder in self.ladders for cube in ladder.rungs[-1]]
        return sum(len(ladder.steps) for ladder in self.ladders) + sum(
            1 if "proof" in cube else cube["parts"] for cube in cubes
        )

    def member(self, name: str, limit: int = MAX_PROOF_BYTES) -> bytes:
        with parsing(self._path.name):
            require(name in self._archive.NameToInfo, f"{name} is missing from {self._path.name}")
            info = self._archive.getinfo(name)
            within(limit, info.file_size, name)
            # Python's other unpackers cannot be told where to stop.
            require(info.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED), "unknown compression")
            with self._archive.open(info) as file:
                return file.read(limit)

    def digest(self) -> str:
        with self._path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._archive.close()


def _read_ladder(data: Any, q: int) -> Ladder:
    (a, b, c), size, rungs = data["shape"], data["size"], data["rungs"]
    require(all(type(side) is int and 2 <= side <= q for side in (a, b, c)), "a ladder's shape is out of range")
    require(type(size) is int and 0 < size <= q * q, "a ladder's size is out of range")
    require(all(type(rung) is list and all("code" in e.keys() for e in rung) for rung in rungs), "a rung is no list")
    require([entry["code"] for entry in rungs[0]] == [[]], "a ladder must start from the empty code")
    listed = steps((a, b, c), size)[: len(rungs) - 1]
    require(len(listed) == len(rungs) - 1, "a ladder has too many rungs")
    require(listed and listed[-1].shape[1:] == (b, c), "a ladder must be listed up to two whole rows")
    ladder = Ladder((a, b, c), size, listed, rungs)
    for cube in rungs[-1]:
        if "proof" in cube:
            require(type(cube["proof"]) is str, "a proof's name must be text")
        else:
            require(ladder.cube_rows == 2, "only a cube of two rows can be closed by exhaustion")
            require(type(cube["parts"]) is int and 0 < cube["parts"] <= MAX_PARTS, "a cube has no parts")
    return ladder
