"""What refuting a size would cost, projected from a sample of its cubes."""

import json
import logging
import random
import sys
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from sepcodes_verifier import Word
from sepcodes_verifier.limits import MAX_LADDER_Q

from ._errors import SepcodesError, alphabet_size, integer

if TYPE_CHECKING:
    from ._engines.interface import Case, Cost


@dataclass(frozen=True)
class Estimate:
    q: int
    size: int
    cubes: int
    search_core_hours: float
    verify_core_hours: float
    memory_bytes: int | None  # the peak of one worker in the sample; None where the system does not tell
    disk_bytes: int  # of the certificate

    @property
    def core_hours(self) -> float:
        return self.search_core_hours + self.verify_core_hours


def estimate(
    q: int,
    size: int | None = None,
    *,
    engine: str = "auto",
    time_limit: float | None = None,
    workers: int | None = None,
    seed: int = 0,
    scheduler: str | None = None,
) -> Estimate:
    """The cost of `solve(q, refute=size)`. The default size is one more than the best code known."""
    from ._bounds import bounds
    from ._engines import engine_named
    from ._engines.interface import Case, Found
    from ._engines.refute import cubes_of, latin_cases
    from ._run.pool import OutOfTime
    from ._run.workspace import Settings, workspace

    q = alphabet_size(q, MAX_LADDER_Q)
    size = bounds(q).lower + 1 if size is None else integer("the size to refute", size, q + 1)
    chosen = engine_named(engine)
    count, search, verify, disk, memory = 0, 0.0, 0.0, 0.0, 0
    with workspace(Settings(time_limit, workers, seed, scheduler=scheduler)) as space:
        try:
            for shape, words in latin_cases(q, size):
                case = Case(shape, words, min(chosen.cube_rows(q), shape[0]), seed)
                listing, cubes = cubes_of(space, case)
                count, disk = count + len(cubes), disk + len(zlib.compress(json.dumps(listing).encode()))
                sample = random.Random(seed).sample(cubes, min(len(cubes), chosen.CUBES_SAMPLED))
                tasks = ((None, partial(_measure, engine, case, cube)) for cube in sample)
                for done, (_, (cost, peak)) in enumerate(space.pool.run(tasks), 1):
                    logging.getLogger("sepcodes").info("sampled %d of %d cubes", done, len(sample))
                    weight = len(cubes) / len(sample)
                    search += weight * cost.search_seconds
                    verify += weight * cost.verify_seconds
                    disk += weight * cost.disk_bytes
                    memory = max(memory, peak)
        except Found as found:
            raise SepcodesError(f"{size} cannot be refuted: the sample met a code of {len(found.words)} words") from None
        except OutOfTime:
            raise SepcodesError("the sample did not finish within the time limit") from None
    return Estimate(q, size, count, search / 3600, verify / 3600, memory or None, round(disk))


def _measure(engine: str, case: "Case", cube: Sequence[Word]) -> tuple["Cost", int]:
    from ._engines import engine_named

    cost = engine_named(engine).cost(case, cube)
    if sys.platform == "win32":
        return cost, 0
    import resource

    return cost, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
