"""The engine that closes cubes by exhaustion.

Only the verifier's own search counts as evidence. So this engine just finds each cube's symmetries and cuts
its work into parts, and the search is made once, when the certificate is checked.
"""

import time
from collections.abc import Callable, Sequence
from functools import partial

from sepcodes_verifier import Word
from sepcodes_verifier.certificate import MAX_PARTS
from sepcodes_verifier.codes.definition import collision_by_definition
from sepcodes_verifier.codes.orbits import Relabelling
from sepcodes_verifier.exhaustion.completions import completions, third_degrees
from sepcodes_verifier.exhaustion.search import advance, new_search
from sepcodes_verifier.exhaustion.thirds import third_rows
from sepcodes_verifier.ladders.rows import as_rows

from ..._runtime.statistics import tally
from ..._runtime.workspace import Workspace
from ..ladder.paths import symmetries_of
from .interface import Case, Closures, Cost, Found, verdicts
from .probing import probe
from .verdicts import Closed, Solved

CUBES_SAMPLED = 1000  # at most, for an estimate
# The work of one part takes a second or two. A killed run loses no more, and no worker waits longer.
PART_WORK = 25_000_000
SURVEYED = 16  # how many third rows of a cube are searched to project its work; at most an eighth of them
SAMPLE_SECONDS = 0.5  # a timed sample is enlarged until it takes this long
LONGEST_SAMPLE = 10  # seconds; a sample that would take longer is only probed

# A small case that reaches every compiled function, so that no compiling is timed.
_WARM_UP = Case((5, 5, 5), 9, 2, 0), [(0, 0, 0), (0, 1, 1), (1, 1, 2), (1, 2, 0)]


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    """Yield a plan for each cube, or raise `Found` if planning meets a code."""
    tasks = ((("plan", case[:2], n, cube), partial(plan, case, cube)) for n, cube in enumerate(cubes))
    with space.pool.phase("survey", solver="exhaustion", size=case.size):
        for n, verdict in verdicts(space, tasks):
            if isinstance(verdict, Closed):
                yield n, verdict


def plan(case: Case, cube: Sequence[Word]) -> Solved | Closed:
    """Give the cube's symmetries, parts and work, which do not depend on the clock; or a code."""
    tally(cubes=1)
    symmetries = symmetries_of(cube, (2, *case.shape[1:]))
    try:
        return Closed({"symmetries": symmetries, **survey(case, cube, symmetries, _stop_at_a_code)})
    except Found as found:
        return Solved(found.words)


def warm_up() -> None:
    """Compile the search, from its far end. A worker on a real cube starts at the other end."""
    searches, squares, pages = new_search(_WARM_UP[0].shape, as_rows(_WARM_UP[1], 2))
    advance(searches[0], squares, pages)
    plan(*_WARM_UP)
    search_part(*_WARM_UP, [], 0, 1, lambda _: None)  # the sample of so small a plan has no third row


def survey(
    case: Case, cube: Sequence[Word], symmetries: Sequence[Relabelling], meet: Callable[[list[Word]], object]
) -> dict[str, int]:
    """Project the cube's work from a sample of its third rows, and say into how many parts to cut it."""
    thirds = _count_thirds(case, cube, symmetries)
    stride = max(8, thirds // SURVEYED)
    work = stride * search_part(case, cube, symmetries, stride // 2, stride, meet)
    return {"parts": max(1, min(-(-work // PART_WORK), thirds, MAX_PARTS)), "work": work}


def search_part(
    case: Case,
    cube: Sequence[Word],
    symmetries: Sequence[Relabelling],
    part: int,
    parts: int,
    meet: Callable[[list[Word]], object],
) -> int:
    """Show `meet` each set of words that the verifier's search reaches, and give the work done."""
    sets = completions(case.shape, case.size, cube, symmetries, part, parts)
    while True:
        try:
            meet(next(sets))
        except StopIteration as end:
            return int(end.value)


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    """Estimate the cube's cost by timing ever larger samples of its third rows, until one is long enough."""
    warm_up()
    probe(*_WARM_UP, [], 1)
    symmetries = symmetries_of(cube, (2, *case.shape[1:]))
    third_rows.cache_clear()
    start = time.process_time()
    thirds = _count_thirds(case, cube, symmetries)
    listing, stride = time.process_time() - start, max(1, thirds // SURVEYED)
    _, saved = probe(case, cube, symmetries, stride)
    probed = time.process_time() - start - listing + saved
    seconds = surveying = probed if saved > LONGEST_SAMPLE else _time_part(case, cube, symmetries, stride)
    while stride > 1 and seconds < SAMPLE_SECONDS:
        stride = -(-stride // 4)
        seconds = _time_part(case, cube, symmetries, stride)
    return Cost(listing + surveying, listing + seconds * stride, 0)


def _time_part(case: Case, cube: Sequence[Word], symmetries: Sequence[Relabelling], stride: int) -> float:
    start = time.process_time()
    search_part(case, cube, symmetries, stride // 2, stride, _stop_at_a_code)
    return time.process_time() - start


def _count_thirds(case: Case, cube: Sequence[Word], symmetries: Sequence[Relabelling]) -> int:
    """The number of orbits of third rows, in the degree that has the most."""
    pair, (_, columns, symbols) = tuple(as_rows(cube, 2)), case.shape
    degrees = third_degrees(case.shape, case.size, cube) if len(cube) < case.size else []
    return max((len(third_rows(pair, columns, symbols, d, tuple(symmetries))[1]) for d in degrees), default=0)


def _stop_at_a_code(words: list[Word]) -> None:
    if not collision_by_definition(words):
        raise Found(words)
