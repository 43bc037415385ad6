"""The probe takes the verifier's own steps, below some of the branches."""

from itertools import count
from types import SimpleNamespace

import pytest

from plain import two_row_cubes
from sepcodes._cli import _parser
from sepcodes._exact.engines import native, probing
from sepcodes._exact.engines.interface import Case
from sepcodes._exact.ladder.paths import symmetries_of
from sepcodes._runtime.pool import Pool
from sepcodes_verifier.exhaustion import completions
from sepcodes_verifier.ladders import square


@pytest.mark.parametrize(("q", "size"), [(6, 20), (7, 28), (8, 39), (9, 49)])
@pytest.mark.slow
def test_with_every_branch_it_does_the_work_of_the_search(q, size):
    case, total = Case((q, q, q), size, 2, 0), 0
    for cube in two_row_cubes(q, size)[::3]:
        symmetries = symmetries_of(cube, (2, q, q))
        total += (work := native.search_part(case, cube, symmetries, 0, 1, lambda words: None))
        assert probing.probe(case, cube, symmetries, 1, tried=10**9) == (work, 0)
    assert total > 0


def test_a_branch_stands_for_all_of_its_degree(monkeypatch):
    """By this clock each branch takes a second."""
    case, cubes, seconds = Case((7, 7, 7), 27, 2, 0), two_row_cubes(7, 27)[::9], []
    for tried in (1, 10**9):
        ticks = count()
        monkeypatch.setattr(probing, "time", SimpleNamespace(process_time=ticks.__next__))
        saved = sum(probing.probe(case, cube, [], 1, tried)[1] for cube in cubes)
        seconds.append((next(ticks) / 2, saved))
    assert sum(seconds[0]) == sum(seconds[1]) > seconds[0][0]


def test_a_slow_cube_is_only_probed(monkeypatch):
    monkeypatch.setattr(native, "probe", lambda *_: (0, 3600.0))
    monkeypatch.setattr(native, "_time_part", None)
    assert native.cost(Case((9, 9, 9), 49, 2, 0), two_row_cubes(9, 49)[0]).verify_seconds >= 3600


def test_cubes_past_the_limit_on_memory_are_counted(monkeypatch):
    monkeypatch.setattr(square, "MAX_ROWS", 1000)
    monkeypatch.setattr(Pool, "run", lambda _, tasks: ((key, task()) for key, task in tasks))
    arguments = _parser().parse_args(["solve", "9", "--estimate"])
    document, text, *_ = arguments.execute(arguments)
    assert 0 < document["cubes_out_of_reach"] < document["cubes"] == 32
    assert f"{document['cubes_out_of_reach']} cubes need too much memory" in text


def test_the_warm_up_enters_the_search_as_a_timed_sample_does(monkeypatch):
    entered = []
    monkeypatch.setattr(completions, "first_below", lambda *arguments: entered.append(arguments))
    native.warm_up()
    assert entered
