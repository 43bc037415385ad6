"""The command line does what was typed. In one process, since each case is quick."""

import gzip
import json
import signal
from pathlib import Path

import pytest

from sepcodes._cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize(
    ("command", "name", "sign"),
    [
        ("encode 2 --size 3", "m.lp", b"Subject To"),
        ("encode 2 --size 3", "m.OPB", b"#constraint= 98 #equal= 0 intsize= 4"),
        ("encode 2 --size 3", "m.mps.gz", b"ENDATA"),
        ("encode 2 --size 3", "m.cnf.gz", b"p cnf"),
        ("encode 2 --size 3", "m.pbtxt", b"variables {"),
        ("encode 2 --size 3", "model.txt", b"p cnf"),
        ("encode 2 --size 3 --format lp", "m.cnf", b"Subject To"),
        ("table 2-4", "t.csv", b"q,lower"),
        ("table 2-4", "t.tex", b"longtable"),
        ("table 2-4", "t.md", b"| ---"),
        ("table 2-4", "t.json", b'{"rows"'),
        ("table 2-4", "t.svg", b"<svg"),
        ("export 4", "c.csv.gz", b"row,column"),
        ("export 4", "c.pdf", b"%PDF"),
        ("construct phf 4", "c.g.gz", b"BlockDesign"),
    ],
)
def test_an_outputs_name_tells_its_format(run, command, name, sign):
    assert run(f"{command} -o {name}")[0] == 0
    content = Path(name).read_bytes()
    assert sign in (gzip.decompress(content) if name.endswith(".gz") else content)


@pytest.mark.parametrize(
    "line",
    [
        "encode 2 --size 3 -o m.csv",
        "table -o t.xlsx",
        "export 4 -o c.xz",
        "export 4 -o c.zip",
        "export 4 -o c",
    ],
)
def test_a_name_that_would_mislead_is_refused(run, line):
    assert run(line)[0] == 2
    assert not list(Path().iterdir())


def test_a_range_after_plot_is_a_range(run):
    status, out, _ = run("table --plot 2-5 --json")
    assert (status, len(json.loads(out)["rows"]), Path("table.png").exists()) == (0, 4, True)


@pytest.mark.parametrize(
    "line", ["solve 5 --t 2", "solve 5 -t 2", "search 5 --t=4", "classify 3 -t2", "bounds 5 --t 2"]
)
def test_t_is_the_number_of_colluders(run, line):
    status, _, err = run(line)
    assert status == 2 and "only t = 3" in err


def test_ranges_and_other_abbreviations(run):
    status, out, _ = run("solve 2-3 --time 600 --work 1 --out here --json")
    assert (status, [row["lower"] for row in json.loads(out)["rows"]]) == (0, [3, 6])
    assert Path("here/q3/result.json").exists()
    assert [row["upper"] for row in json.loads(run("bounds 2-5 --json")[1])["rows"]] == [3, 6, 12, 16]
    assert run("bounds 5-2")[0] == run("solve 2-3 --refute 7")[0] == 2


@pytest.mark.parametrize("q", [2, 3])
def test_the_papers_bound_is_stated_from_4_on(run, q):
    assert "the paper's bound is stated for q ≥ 4 only" in run(f"bounds {q}")[1]


@pytest.mark.parametrize(
    "command",
    [
        "verify two",
        "export two",
        "merge two --into table",
        "search 4 --steps 1 --start two",
        "trace two 1 1 1",
        "compare two two",
    ],
)
def test_each_command_that_reads_a_file_takes_pick_and_blank(run, command):
    Path("two").write_text("1 0 0 0\n0 2 0 0\n0 0 3 0\n0 0 0 4\n\n1 2 0 0\n0 0 3 0\n0 0 0 4\n0 0 0 0\n")
    assert run(command)[0] == 2
    assert run(f"{command} --pick 2 --blank 0")[0] == 0
