"""Checking a code, a file of codes or stored results, and saying why a check fails."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

from sepcodes_verifier import Rejected, Unreadable
from sepcodes_verifier.codes.properties import PROPERTIES
from sepcodes_verifier.result import NotSeparable

from .._formats.reading import Reading
from .._known.bounds import bounds
from .._known.shipped import folder_of, summaries
from .._model.code import Code
from .._model.errors import Fault, InputError, SepcodesError, integer, one_of
from .._model.evidence import PROOFS
from .._model.result import Bounded
from .._model.verdict import Verdict, Words
from .._store.folder import save
from .._store.verification import Check, verifying
from .certified import certified
from .load import Source, check_result_options, load, named_q, read_codes, result_path, violation_in
from .several import folders_in, named_range, shown

MAX_SHARES = 10**6
_BAR = "\N{COMBINING MACRON}"
_NAMES = {
    "separable": f"{{}}{_BAR}-separable",
    "exactly-separable": "{}-separable",
    "frameproof": "{}-frameproof",
    "perfect-hash": "a perfect hash family of strength {}",
}


def verify(
    source: Source | int | range,
    *,
    layout: str | None = None,
    q: int | None = None,
    pick: int | None = None,
    blank: str | int | None = None,
    property: str | None = None,
    t: int | None = None,
    workers: int | None = None,
    time_limit: float | None = None,
    scheduler: str | None = None,
    part: str | tuple[int, int] | None = None,
) -> Verdict:
    """Check a code, in any form that `load` reads, or both sides of a result.

    A result is a `Result`, its folder or zip, or the q of a shipped one. For a folder or zip of several
    results, or a range of q such as "2-9", the verdict's `rows` has a verdict for each.
    `layout`, `q`, `pick` and `blank` are those of `load`. By default the question is 3̄-separability.
    With `property` (separable, exactly-separable, frameproof, perfect-hash) or `t` (default 3), words
    can have any length. `workers`, `time_limit` and `scheduler` are for checking a certificate.
    With `part`, "R/N" or (R, N), only share R of N is checked; if it holds, `valid` is None.
    Raises InputError if nothing could be decided.

    >>> verdict = verify([(0, 0, 0), (0, 1, 1), (1, 0, 2), (1, 1, 0)])
    >>> verdict.valid, verdict.configuration
    (False, '△')
    """
    any_length = property is not None or t is not None
    property, t = property or "separable", integer("t", 3 if t is None else t, 2)
    one_of("property", property, PROPERTIES)
    share = None if part is None else _share(part)
    checks = verifying(workers=workers, time_limit=time_limit, scheduler=scheduler, share=share or (0, 1))
    try:
        try:
            several = named_range(source) or folders_in(source)
        except Rejected as error:
            return Verdict(valid=False, reason=str(error))
        if several:
            if (property, t) != ("separable", 3) or {layout, q, pick, blank} != {None}:
                raise InputError("--layout, --q, --pick, --blank, --property and --t are for a single result")
            with checks as check:
                return _check_several(check, several, share)
        with _where_stored(source) as path:
            if path and (property, t) == ("separable", 3):
                with checks as check:
                    verdict = _check_result(check, path, None, share)
                check_result_options(verdict.q or q, layout, q, pick)
                return verdict
            if share:
                raise InputError("--part is for the certificate of a result")
            if path:
                readings = [_reading_of(load(path, layout=layout, q=q, pick=pick))]
            elif isinstance(source, Code) and q in (None, source.q):
                readings = [_reading_of(source)]
            else:
                readings = read_codes(
                    source, property, t, layout=layout, q=q, pick=pick, any_length=any_length, blank=blank
                )
        verdicts = [_check(reading, property, t) for reading in readings]
    except (Rejected, Unreadable) as error:
        raise InputError(str(error)) from None
    if len(verdicts) == 1:
        return verdicts[0]
    count = sum(map(bool, verdicts))
    reason = f"{count} of {len(verdicts)} codes {'is' if count == 1 else 'are'} {_NAMES[property].format(t)}"
    return Verdict(valid=all(verdicts), reason=reason, codes=tuple(verdicts))


def _where_stored(source: object) -> AbstractContextManager[Path | None]:
    """The folder or zip that holds the source, if that is a result."""
    if q := named_q(source):
        return _shipped_folder(q)
    if isinstance(source, Bounded):
        return _written_out(source)
    return nullcontext(result_path(source) if isinstance(source, str | os.PathLike) else None)


def _shipped_folder(q: int) -> AbstractContextManager[Path]:
    """The folder with the best result for q: the stored one, unless a recipe gives a larger code."""
    if q in summaries(q) and summaries(q)[q]["lower"] == bounds(q).lower:
        return nullcontext(folder_of(q))
    return _written_out(certified(q))


@contextmanager
def _written_out(result: Bounded) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="sepcodes-") as folder:
        save(result, Path(folder))
        yield Path(folder)


def _reading_of(code: Code) -> Reading:
    if not all(0 <= letter < code.q for word in code for letter in word):
        raise InputError(f"the code has a letter outside 0 to {code.q - 1}")
    return Reading(code.q, list(code.codewords), code._alphabets, "")


def _check(code: Reading, property: str, t: int) -> Verdict:
    name = _NAMES[property].format(t)
    facts: dict[str, Any] = {"size": len(code.words), "q": code.q, "read_as": code.how or None}
    found: Any = violation_in(code, property, t)
    facts["configuration"] = getattr(found, "configuration", None)
    if not found:
        return Verdict(valid=True, reason=f"{name}, with {len(code.words)} words and q = {code.q}", **facts)
    first, second = (
        tuple(tuple(code.labels[k][letter] for k, letter in enumerate(word)) for word in words)
        for words in (found.first, found.second)
    )
    if property == "perfect-hash":
        return Verdict(valid=False, reason=f"not {name}: no coordinate tells {_set(first)} apart", **facts)
    if property == "frameproof":
        why = f"the descendant of {_set(first)} holds {_set(second[-1:])[1:-1]}"
    else:
        why = _same_descendant(first, second, facts["configuration"])
    return Verdict(valid=False, reason=f"not {name}: {why}", collision=(first, second), **facts)


def _share(part: str | tuple[int, int]) -> tuple[int, int]:
    text = "/".join(map(str, part)) if isinstance(part, tuple | list) else str(part)
    match = re.fullmatch(r"([0-9]{1,7})/([0-9]{1,7})", text)
    if not match or not int(match[1]) < int(match[2]) <= MAX_SHARES:
        raise InputError(f"the part must be R/N with 0 ≤ R < N ≤ {MAX_SHARES:,}, not {text[:40]!r}")
    return int(match[1]), int(match[2])


def _check_several(
    check: Check, several: Sequence[int | tuple[Path, str]], share: tuple[int, int] | None
) -> Verdict:
    """Check each q of a range, or each folder within a path. One that is wrong decides the whole."""
    rows, undecided = [], []
    for each in several:
        name = f"q{each}" if isinstance(each, int) else shown(each[1])
        try:
            if isinstance(each, int):
                with _shipped_folder(each) as path:
                    row = _check_result(check, path, None, share)
            else:
                row = _check_result(check, *each, share)
        except Fault:
            raise
        except (Unreadable, SepcodesError) as error:
            row = Verdict(valid=None, reason=str(error))
            undecided.append(f"{name}: {error}")
        rows.append(replace(row, reason=f"{name}: {row.reason}", read_as=None))
    count, part = len(rows), share and f"{share[0]}/{share[1]}"
    if wrong := [row.reason for row in rows if row.valid is False]:
        reason = f"{len(wrong)} of {count} results {'fails' if len(wrong) == 1 else 'fail'}; {wrong[0]}"
        return Verdict(valid=False, reason=reason, rows=tuple(rows))
    if undecided:
        raise InputError(f"{undecided[0]} ({len(undecided)} of {count} results undecided, and none wrong)")
    whole = f"all {count} results" if count > 1 else "the one result"
    if part:
        return Verdict(valid=None, reason=f"share {part} of {whole} holds", part=part, rows=tuple(rows))
    return Verdict(valid=True, reason=f"both bounds hold in {whole}", rows=tuple(rows))


def _check_result(check: Check, path: Path, home: str | None, share: tuple[int, int] | None) -> Verdict:
    try:
        result = check(path, home)
    except NotSeparable as error:
        sets, configuration = (error.collision.first, error.collision.second), error.collision.configuration
        reason = f"not 3{_BAR}-separable: {_same_descendant(*sets, configuration)}"
        return Verdict(
            valid=False,
            reason=reason,
            size=error.size,
            q=error.q,
            collision=sets,
            configuration=configuration,
        )
    except Rejected as error:
        return Verdict(valid=False, reason=str(error))
    facts: dict[str, Any] = {"size": result.lower, "q": result.q, "proof": result.proof}
    facts["problem"] = result.to_json()["problem"] if result._problem else None
    if share:
        reason = f"share {share[0]} of {share[1]} holds; only all of 0 to {share[1] - 1} prove {result!r}"
        return Verdict(valid=None, reason=reason, part=f"{share[0]}/{share[1]}", **facts)
    proof = PROOFS[result.proof or "counting"]
    proof = proof if result.proof == "counting" else f"its certificate, by {proof},"
    return Verdict(
        valid=True,
        reason=f"{result!r}: the code is 3{_BAR}-separable, and {proof} proves the upper bound",
        read_as="a result folder" if path.is_dir() else "a zipped result",
        **{key: getattr(result, key) for key in ("lower", "upper", "status", "upper_evidence")},
        **facts,
    )


def _same_descendant(first: Words, second: Words, configuration: str | None) -> str:
    named = f" (forbidden configuration: {configuration})" if configuration else ""
    return f"{_set(first)} and {_set(second)} have the same descendant{named}"


def _set(words: Words) -> str:
    return "{" + ", ".join("(" + ", ".join(map(str, word)) + ")" for word in words) + "}"
