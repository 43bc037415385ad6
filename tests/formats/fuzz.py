"""A longer search than the tests make for a traceback, a hang or a misread. It is not part of CI.

PYTHONPATH=tests python -P tests/formats/fuzz.py [SECONDS [SEED]]     (processor time; Linux or macOS)
"""

import random
import signal
import sys
import time
from itertools import count

from formats.codes import read_all
from formats.test_fuzz import PIECES, SEEDS
from formats.writers import cases, outcome
from sepcodes import InputError
from sepcodes._formats import LAYOUTS


def damaged(data, rng):
    for _ in range(rng.randint(1, 4)):
        start, length = rng.randint(0, len(data)), rng.choice([0, 0, 1, 2, 7, 10_000])
        piece = rng.choice([b"", *PIECES]) * rng.choices([1, 3, 20_000], [200, 30, 1])[0]
        data = data[:start] + piece + data[start + length :]
    return data


def faults(seed):
    rng, files = random.Random(seed), list(SEEDS)
    for name, content, options, _, words in cases(seed):
        files.append(content.encode())
        if outcome(content, words, options) == "misread":
            yield f"misread {name}: {content!r}"
    for data in files:
        data = damaged(data, rng)
        options = {"layout": rng.choice([*[None] * 9, *LAYOUTS]), "any_length": rng.random() < 0.2}
        options |= {"q": rng.choice([None, None, 4]), "blank": rng.choice([None, None, None, "0"])}
        signal.setitimer(signal.ITIMER_VIRTUAL, 2)
        try:
            read_all(data, **options)
        except Exception as error:
            if not isinstance(error, InputError) or "\n" in str(error):
                yield f"{error!r} with {options} on {data[:300]!r}"
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def hang(*_):
    raise RuntimeError("more than 2 s")


if __name__ == "__main__":
    seconds, first = map(int, [*sys.argv[1:], *["60", "0"][len(sys.argv) - 1 :]])
    signal.signal(signal.SIGVTALRM, hang)
    found = 0
    for seed in count(first):
        for fault in faults(seed):
            print(f"seed {seed}: {fault}", flush=True)
            found += 1
        if time.process_time() > seconds:
            print(f"{seed + 1 - first} seeds, {found} faults")
            sys.exit(found > 0)
