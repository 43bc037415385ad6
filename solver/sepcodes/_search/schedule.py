"""Which step comes next: more groups are tried, and those that pay get more time.

Steps are planned a round at a time, from the results of earlier rounds only. So the outcome of step
i depends on the seed, but not on the workers, the clock or the number of steps to come.
"""

import hashlib
import logging
import math
import time
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import takewhile

from .._model.code import Code
from .._runtime.pool import OutOfTime, Task
from .._runtime.workspace import Workspace
from .attempt import Attempt, from_json
from .steps import LARGE_Q, begin, finish, polish, pursue, scout, within_reach

LEADERS = 12
PATIENCE = 0.985  # each step without a gain lowers an attempt's claim to the next by this factor
LONGEST_ROUND = 1024

Step = Task[Attempt | None]
log = logging.getLogger("sepcodes")


class Leaders:
    """The best attempts, one for each method."""

    def __init__(self) -> None:
        self.attempts: dict[str, Attempt] = {}
        self._barren: Counter[tuple[str, bool]] = Counter()

    @property
    def best(self) -> Attempt:
        return next(iter(self.attempts.values()))

    @property
    def bar(self) -> int:
        """An attempt must have more words than this to join."""
        return min(a.size for a in self.attempts.values()) if len(self.attempts) == LEADERS else 0

    def add(self, attempt: Attempt) -> None:
        if attempt.method not in self.attempts or attempt.size > self.attempts[attempt.method].size:
            self.attempts[attempt.method] = attempt
            self._barren[attempt.method, False] = self._barren[attempt.method, True] = 0
            ranked = sorted(self.attempts.values(), key=lambda a: -a.size)
            self.attempts = {a.method: a for a in ranked[:LEADERS]}

    def pick(self, polishing: bool) -> Attempt:
        chosen = max(
            self.attempts.values(), key=lambda a: a.size * PATIENCE ** self._barren[a.method, polishing]
        )
        self._barren[chosen.method, polishing] += 1
        return chosen


def larger_codes(
    space: Workspace,
    q: int,
    seed: int,
    known: int,
    seconds: float | None = None,
    steps: int | None = None,
    start: Code | None = None,
    group: Attempt | None = None,
) -> Iterator[Code]:
    """Verified codes of ever more words than `known`. With `start` or `group`, no other groups are tried."""
    allowed = min(space.pool.remaining, math.inf if seconds is None else seconds)
    # Stop a little early: what the last steps find must still be verified.
    stop = time.monotonic() + allowed - min(allowed / 5, 0.5 + q / 128)
    leaders, kinds = Leaders(), ["scout", "scout", "pursue", "scout", "pursue", "polish"]
    if start is not None or group is not None:
        given, code = space.pool.call(partial(begin, q, start, group))
        leaders.add(given)
        kinds = ["pursue"] if group else ["polish", "pursue"]
        if code is not None:
            if len(code) > known:
                known = len(code)
                yield code
            if not within_reach(given, len(code)):
                log.warning("the code has too little symmetry to anneal at its size; it was only resized")
                return
    if q > LARGE_Q:
        kinds = ["pursue" if kind == "polish" else kind for kind in kinds]
    name = hashlib.sha256(repr((q, seed, leaders.attempts, kinds)).encode()).hexdigest()

    due = 0.0
    for numbers in _rounds(steps):
        plan = [
            (("search", name, i), _step(q, f"{seed}:{i}", leaders, kinds[i % len(kinds)])) for i in numbers
        ]
        found = dict(space.remembered(takewhile(lambda _: time.monotonic() < stop, plan)))
        for _, attempt in sorted(found.items()):
            if attempt is not None:
                leaders.add(from_json(attempt))
        now = time.monotonic()
        if now >= min(due, stop) or numbers.stop == steps:
            if leaders.attempts and leaders.best.size > known:
                code = space.pool.call(partial(finish, q, leaders.best))
                known = len(code)
                yield code
            due = now + 5 * (time.monotonic() - now)  # verifying gets a fifth of the time at most
        log.info("%d words after %d steps", known, numbers.start + len(found))
        if len(found) < len(plan):
            if allowed != seconds:
                raise OutOfTime  # the checkpoint stays, for a longer run
            return


def _rounds(steps: int | None) -> Iterator[range]:
    """Rounds grow, to keep many workers busy, but stay a small part of the whole."""
    done = 0
    while steps is None or done < steps:
        end = done + min(max(done, 2), max(done // 16 * 2, 4), LONGEST_ROUND)
        yield range(done, end if steps is None else min(end, steps))
        done = end


def _step(q: int, seed: str, leaders: Leaders, kind: str) -> Step:
    if kind == "scout" or not leaders.attempts:
        return partial(scout, q, seed, leaders.bar)
    if kind == "polish":
        return partial(polish, q, seed, leaders.pick(polishing=True))
    return partial(pursue, q, seed, leaders.pick(polishing=False))
