"""An outside solver's answer, as the values that it gives to variables. None of it is believed."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..._model.errors import InputError

_NUMBER = r"([-+]?[0-9.]{1,40}(?:[eE][-+]?[0-9]{1,3})?)"
_INDEX = "([0-9]{1,9})"
_MINISAT = r"^((?:UN)?SAT(?:ISFIABLE)?|INDET(?:ERMINATE)?)$"
_NAMED = rf"^x{_INDEX}[ \t]+{_NUMBER}"
_LITERALS = r"(?:[ \t]*+[-~]?x?[0-9]{1,9}\b)++[ \t]*+$"


class Dialect(NamedTuple):
    """Patterns, in which ^ and $ are the ends of a line."""

    name: str
    sign: str  # by which it is known
    values: str  # its groups are a variable and its value; or one group, of literals or of the next values
    status: str = ""  # its group is the outcome; none if the solver writes a file only for a solution
    solved: str = ""  # the outcomes that are a solution
    whole: bool = True  # whether zeros are listed too
    by_position: bool = False
    end: str = r"\Z"  # of the values; rows or duals follow


DIALECTS = (
    Dialect(
        "GLPK",  # glpsol -w
        sign=r"^s (?:mip|bas|ipt) ",
        status=r"^c Status: +(.*)",
        solved="INTEGER OPTIMAL",
        values=rf"^j {_INDEX} {_NUMBER}",
        by_position=True,
    ),
    Dialect(
        "GLPK",  # glpsol -o
        sign=r"^Problem:.*\nRows:",
        status=r"^Status: +(.*)",
        solved="INTEGER OPTIMAL",
        values=rf"^ *[0-9]+ x{_INDEX} +\* +{_NUMBER}",
    ),
    Dialect(
        "HiGHS",
        sign=r"\AModel status\n",
        status=r"\AModel status\n(.*)",
        solved="Optimal",
        values=_NAMED,
        whole=False,
        end="^# (?:Rows|Dual)",
    ),
    Dialect(
        "HiGHS",  # its pretty style
        sign=r"^Model status: ",
        status=r"^Model status: (.*)",
        solved="Optimal",
        values=rf"^ *[0-9]+ +(?:[A-Z]{{2}} +)?0 +1 +(?=\S.* x{_INDEX}$){_NUMBER}",
        end="^Rows$",
    ),
    Dialect(
        "CBC",
        sign=r"\A[A-Z].* - objective value",
        status=r"\A(.*) - objective value",
        solved="Optimal",
        values=rf"^[ *]*[0-9]+ +x{_INDEX} +{_NUMBER}",
        whole=False,
    ),
    Dialect(
        "SCIP",
        sign=r"^solution status:|^no solution available",
        status=r"^(?:solution status: *|(?=no solution available))(.*)",
        solved="optimal solution found",
        values=_NAMED,
        whole=False,
    ),
    Dialect(
        "CP-SAT",
        sign=r"^(?:status: [A-Z_]+$|solution: |num_booleans: |wall_time: )",
        status=r"^status: (.*)",
        solved="OPTIMAL|FEASIBLE",
        values=r"^solution: \[?([-0-9, ]+)\]?$",
        by_position=True,
    ),
    Dialect(
        "a SAT solver",
        sign=r"^(?:s [A-Z]|v |c UNKNOWN)",
        status=r"^s (.*)",
        solved="SATISFIABLE|OPTIMUM FOUND",
        values=rf"^v({_LITERALS})",
    ),
    Dialect(
        "MiniSat",
        sign=_MINISAT,
        status=_MINISAT,
        solved="SAT|SATISFIABLE",
        values=rf"^({_LITERALS})",
    ),
    Dialect(
        "Gurobi",  # in JSON, where 2 means optimal and 3 infeasible
        sign='"SolutionInfo"',
        status=r'"Status": *"?([0-9]+)',
        solved="2",
        values=rf'"VarName": *"x{_INDEX}",\s*"X": *"?{_NUMBER}',
        whole=False,
    ),
    Dialect("Gurobi or SCIP", sign=rf"^(?:# )?[Oo]bjective value|{_NAMED}", values=_NAMED, whole=False),
)


class Answer(NamedTuple):
    dialect: Dialect
    values: dict[int, bool]  # by variable, or by position from 1


def read_answer(text: str) -> Answer:
    text = "\n".join(line.rstrip() for line in text.strip().split("\n"))
    if not (dialect := next((each for each in DIALECTS if re.search(each.sign, text, re.M)), None)):
        raise InputError("this is no answer of a solver that sepcodes knows")
    outcomes = re.findall(dialect.status, text, re.M) or ["unknown"] if dialect.status else []
    for outcome in (outcome for outcome in outcomes if not re.fullmatch(dialect.solved, outcome)):
        if re.search(r"(?i)unsat|infeasible$|empty|^3$", outcome):
            raise InputError(
                f"{dialect.name} calls the model unsatisfiable. That is no code, and no evidence either; "
                "`sepcodes solve Q --refute M` gives a certificate"
            )
        raise InputError(f"{dialect.name} ended with no solution: its status is {outcome[:60]!r}")
    values: dict[int, bool] = {}
    for variable, value in _listed(dialect, re.split(dialect.end, text, maxsplit=1, flags=re.M)[0]):
        if min(abs(value), abs(value - 1)) > 1e-4:
            raise InputError(f"variable {variable} is {value:g}, not 0 or 1, so this is no solution")
        if values.setdefault(variable, value > 0.5) != (value > 0.5):
            raise InputError(f"variable {variable} has two values; give one solution")
    if dialect.whole and not values:
        raise InputError(f"{dialect.name} found a solution, but this file does not list it")
    return Answer(dialect, values)


def _listed(dialect: Dialect, text: str) -> Iterable[tuple[int, float]]:
    found = re.findall(dialect.values, text, re.M)
    try:
        if re.compile(dialect.values).groups == 2:
            return [(int(variable), float(value)) for variable, value in found]
        tokens = " ".join(found).replace(",", " ").split()
        if dialect.by_position:
            return list(enumerate(map(float, tokens), 1))
        return [(int(token.lstrip("-~x")), token[0] not in "-~") for token in tokens if token != "0"]
    except ValueError as error:
        raise InputError(f"a value is garbled ({error})") from None
