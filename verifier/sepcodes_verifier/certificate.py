"""A certificate that no code over q letters has `size` words, as a list of independent checks.

For each Latin case that counting leaves open, it lists the low rungs of a ladder. Each listed code is
either linked to the next rung, or is a cube, closed by a clausal proof or by exhaustion.
For a user's own problem there is one case, its shape; or a tree of cases takes the place of the ladder.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple, Self, cast

from sepcodes_encodings.problem import Problem

from . import Shape, Unreadable, require
from .clausal.refutation import check_clausal
from .clausal.tree import Literals, check_leaf, leaves_of
from .codes.problem import read_problem
from .counting import open_cases
from .exhaustion.completions import check_exhaustion
from .files import open_archive, parsing, plain_file, read_document, unpack, within
from .ladders.ladder import Step, check_cover, steps
from .limits import MAX_CERTIFICATE_BYTES, MAX_FILE_BYTES, MAX_LADDER_Q, MAX_PROOF_BYTES

CERTIFICATE_VERSION = 2  # the newest; it is needed only for a problem, or for a cube's second formula
MAX_PARTS = 10**6


class Ladder(NamedTuple):
    """The claim that no Latin code of this shape has `size` words or more."""

    shape: Shape
    size: int
    covers: list[tuple[Step, list[Any], list[Any]]]  # a step, the linked entries below, the codes above
    cubes: list[tuple[int, Any]]  # every entry that is not linked, with its number of rows


class Certificate:
    """A certificate whose outline has been checked. It holds only once every one of `checks` has returned."""

    def __init__(self, path: Path, q: int, size: int, problem: Problem | None = None) -> None:
        if not problem and q > MAX_LADDER_Q:
            raise Unreadable(f"certificates are limited to q ≤ {MAX_LADDER_Q}")
        require(problem or size > q, "a certificate must be about more than q words")
        self.size = size
        self.problem: Problem | None = None  # if the certificate holds only for this one
        self.leaves: list[tuple[Literals, Any]] = []
        self._path = plain_file(path, MAX_CERTIFICATE_BYTES)
        with parsing(path.name):
            self._archive = open_archive(path)
            within(MAX_CERTIFICATE_BYTES, sum(m.file_size for m in self._archive.infolist()), path.name)
            outline = self.member("certificate.json", MAX_FILE_BYTES)
            document = read_document(outline, "certificate.json", CERTIFICATE_VERSION)
            require((document["q"], document["size"]) == (q, size), f"{path.name} is about another q or size")
            self.ladders = [_read_ladder(data, min(q, MAX_LADDER_Q)) for data in document["ladders"]]
            if document["format_version"] > 1 and "problem" in document:
                self.problem = own = read_problem(document["problem"])
                require(own == problem, f"{path.name} is about another problem")
                self.leaves = leaves_of(document["tree"]) if "tree" in document else []
                for ladder in self.ladders:
                    fits = list(ladder.shape) == sorted(own.shape) and ladder.size >= len(own.fixed)
                    require(fits, "a ladder does not fit the problem")
        cubes = [cube for ladder in self.ladders for _, cube in ladder.cubes]
        if document["format_version"] == 1:
            require(all(cube.get("formula", 1) == 1 for cube in cubes), "version 1 has only formula 1")
        self._all_parts = sum(cube["parts"] for cube in cubes if "proof" not in cube)
        # Exchanging axes keeps a code separable, so a ladder may have a problem's sides in rising order.
        cases = [(sorted(problem.shape), size)] if problem else open_cases(q, size)
        for shape, words in () if self.leaves else cases:
            covered = any(
                ladder.size <= words and all(a <= b for a, b in zip(shape, ladder.shape, strict=True))
                for ladder in self.ladders
            )
            require(covered, f"no ladder excludes {words} words in a Latin code of shape {tuple(shape)}")

    def checks(self, share: int = 0, shares: int = 1) -> Iterator[Callable[[], None]]:
        """The checks whose number is `share` modulo `shares`. All the shares together are the whole check."""
        turn = (n % shares for n in count())
        for ladder in self.ladders:
            shape, size = ladder.shape, ladder.size
            for step, below, above in ladder.covers:
                if next(turn) == share:
                    yield partial(check_cover, step, shape, below, above)
            for rows, cube in ladder.cubes:
                parts = self._parts(cube, shares)
                for part in (part for part in range(parts) if next(turn) == share):
                    if "proof" in cube:
                        yield partial(check_clausal, shape, size, rows, cube, self.member(cube["proof"]))
                    else:
                        yield partial(check_exhaustion, shape, size, cube, part, parts, self.problem)
        for literals, leaf in self.leaves:
            if next(turn) == share:
                problem = cast(Problem, self.problem)
                yield partial(check_leaf, problem, self.size, literals, leaf, self.member(leaf["proof"]))

    def count_checks(self, share: int = 0, shares: int = 1) -> int:
        parts = sum(self._parts(cube, shares) for ladder in self.ladders for _, cube in ladder.cubes)
        covers = sum(len(ladder.covers) for ladder in self.ladders)
        return len(range(share, covers + parts + len(self.leaves), shares))

    def _parts(self, cube: Any, shares: int) -> int:
        """The number of checks for a cube. With more shares than parts, an exhaustion is cut finer."""
        return 1 if "proof" in cube else int(cube["parts"] * -(-shares // self._all_parts))

    def member(self, name: str, limit: int = MAX_PROOF_BYTES) -> bytes:
        """The bytes of one file of the zip."""
        require(name in self._archive.NameToInfo, f"{name!a:.80} is missing from {self._path.name}")
        info = self._archive.getinfo(name)
        within(limit, info.file_size, f"{name!a:.80}")
        return b"".join(unpack(self._archive, info))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._archive.close()


def _read_ladder(data: Any, q: int) -> Ladder:
    """Read a ladder, and check that each code it lists has links or is a cube that can be closed."""
    (a, b, c), size, rungs = data["shape"], data["size"], data["rungs"]
    require(
        all(type(side) is int and 2 <= side <= q for side in (a, b, c)), "a ladder's shape is out of range"
    )
    require(type(size) is int and 0 < size <= q * q, "a ladder's size is out of range")
    require(all(type(entry) is dict for rung in rungs for entry in rung), "a rung must list entries")
    linked, way_up = list(rungs[0]), steps((a, b, c), size)
    require([entry["code"] for entry in linked] == [[]], "a ladder must start from the empty code")
    require(len(rungs) <= len(way_up) + 1, "a ladder has too many rungs")
    ladder = Ladder((a, b, c), size, [], [])
    for step, rung in zip(way_up, rungs[1:], strict=False):
        ladder.covers.append((step, linked, [entry["code"] for entry in rung]))
        linked = [entry for entry in rung if "links" in entry]
        for cube in (entry for entry in rung if "links" not in entry):
            require(step.shape[1:] == (b, c), "a cube must be made of whole rows")
            if "proof" in cube:
                require(type(cube["proof"]) is str, "a proof's name must be text")
            else:
                require(step.shape[0] == 2, "only a cube of two rows can be closed by exhaustion")
                require(type(cube["parts"]) is int and 0 < cube["parts"] <= MAX_PARTS, "a cube has no parts")
            ladder.cubes.append((step.shape[0], cube))
    require(not linked, "a code on the last rung is not closed")
    return ladder
