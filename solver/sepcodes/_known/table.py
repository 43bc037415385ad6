"""The best known values of M(q), beside the paper's."""

from collections.abc import Iterable

from sepcodes_verifier.counting import counting_bound, paper_bound

from .._constructions import paper_lower, paper_source
from .._model.errors import alphabet_size
from .._model.row import Row
from .shipped import best_source, stored_qs, summaries


def table(qs: Iterable[int] | None = None) -> list[Row]:
    """A row for each q; by default for each q that has a shipped result.

    >>> [row.lower for row in table(range(2, 10))]
    [3, 6, 12, 16, 22, 30, 42, 48]
    """
    wanted = stored_qs() if qs is None else [alphabet_size(q) for q in qs]
    stored = summaries(max(wanted, default=0))
    rows = []
    for q in wanted:
        own, paper = stored.get(q, {}), paper_lower(q)
        if (source := best_source(q, stored)) is None:
            lower, method, command = paper, f"the paper's {paper_source(q)}", ""
        else:
            lower, command = stored[source]["lower"], _command(stored[source], "lower")
            method = own["method"] if source == q else f"the code for q = {source}"
        upper, evidence = own.get("upper", counting_bound(q)), own.get("upper_evidence", "counting")
        status = "optimal" if lower == upper else "bounded"
        sides = (lower, upper, status, evidence, paper, paper_bound(q), lower / paper)
        rows.append(Row(q, *sides, method, command, _command(own, "upper")))
    return rows


def _command(summary: dict[str, dict[str, dict[str, str]]], side: str) -> str:
    return summary.get("made", {}).get(side, {}).get("command", "")
