"""The size that `search` reaches against time, over several seeds, as rows of a Markdown table.

Each run starts from nothing and uses all cores.
"""

import argparse
import logging
import statistics
import time

import sepcodes

MOMENTS = (3, 10, 30, 60)


class Timeline(logging.Handler):
    """When each verified size was reported."""

    def __init__(self) -> None:
        super().__init__()
        self.start = time.monotonic()
        self.sizes: list[tuple[float, int]] = []

    def emit(self, record: logging.LogRecord) -> None:
        results = [argument for argument in record.args or () if isinstance(argument, sepcodes.Result)]
        self.sizes += [(time.monotonic() - self.start, result.lower) for result in results]


def sizes_over_time(q: int, seed: int, moments: list[int]) -> list[int]:
    logger, timeline = logging.getLogger("sepcodes"), Timeline()
    logger.setLevel(logging.INFO)
    logger.addHandler(timeline)
    final = sepcodes.search(q, time_limit=moments[-1], seed=seed).lower
    logger.removeHandler(timeline)
    earlier = [max((size for at, size in timeline.sizes if at <= m), default=0) for m in moments[:-1]]
    return [*earlier, final]


def summary(sizes: tuple[int, ...]) -> str:
    spread = f" ({min(sizes):,}–{max(sizes):,})" if min(sizes) < max(sizes) else ""
    return f"{statistics.median_low(sizes):,}{spread}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "cases", nargs="*", metavar="Q:SECONDS", default=["16:10", "31:10", "64:20", "256:30", "997:60"]
    )
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()

    sepcodes.search(64, steps=2)  # so that no run pays for compiling
    print("| q | seconds | words: median (least–most) |\n| --- | --- | --- |")
    for case in args.cases:
        q, seconds = map(int, case.split(":"))
        moments = [*(m for m in MOMENTS if m < seconds), seconds]
        runs = [sizes_over_time(q, seed, moments) for seed in range(args.seeds)]
        for moment, sizes in zip(moments, zip(*runs, strict=True), strict=True):
            print(f"| {q} | {moment} | {summary(sizes)} |", flush=True)


if __name__ == "__main__":
    main()
