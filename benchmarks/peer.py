"""A whole certified refutation on one core, beside another program's search of the same cubes.

python benchmarks/peer.py 'COMMAND' [Q:SIZE ...]        (default: 10:58 11:73 12:90 13:110)

COMMAND is run by the shell, with {q} and {size} filled in, and {zeros} replaced by q − 2 zeros.
"""

import resource
import subprocess
import sys
import time


def seconds(command: str | list[str]) -> tuple[float, float]:
    """Processor time, with that of the command's own processes, and wall time."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, shell=isinstance(command, str), stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(after[:2]) - sum(before[:2]), time.perf_counter() - start


def refuting(q: int, size: int) -> list[str]:
    return [sys.executable, "-m", "sepcodes", "solve", str(q), "--refute", str(size), "--workers", "1"]


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    seconds(refuting(9, 49))  # fill the compiler's cache
    print("| q | size | sepcodes: processor, wall | peer: processor, wall | ratio |\n" + "| --- " * 5 + "|")
    for case in sys.argv[2:] or ["10:58", "11:73", "12:90", "13:110"]:
        q, size = map(int, case.split(":"))
        ours = seconds(refuting(q, size))
        peer = seconds(sys.argv[1].format(q=q, size=size, zeros="0" * (q - 2)))
        times = " | ".join(f"{processor:.0f} s, {wall:.0f} s" for processor, wall in (ours, peer))
        print(f"| {q} | {size} | {times} | {ours[0] / peer[0]:.2f} |", flush=True)
