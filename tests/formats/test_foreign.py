"""Models, solvers' answers and archives are no codes, and are told apart from them."""

import io
import zipfile

import pytest

from formats.codes import read
from sepcodes import InputError, encode

ANSWERS = {
    "CaDiCaL": "c --- [ banner ] ---\nc \nc CaDiCaL Radically Simplified CDCL SAT Solver\n",
    "CaDiCaL, quiet": "s SATISFIABLE\nv -1 2 3 -4\nv 5 0\n",
    "CaDiCaL, stopped": "c UNKNOWN\n",
    "Kissat, infeasible": "s UNSATISFIABLE\n",
    "Kissat, stopped": "s UNKNOWN\n",
    "MiniSat": "SAT\n-1 2 0\n",
    "MiniSat, infeasible": "UNSAT\n",
    "MiniSat, stopped": "INDET\n",
    "clasp": "c Answer: 1\nv -x1 x2\ns SATISFIABLE\n",
    "Sat4j": "v x3 -x1 x2 -x4\n",
    "CBC": "Optimal - objective value 0.00000000\n      0 x1   1   0\n      1 x9   1   0\n",
    "CBC, infeasible": "Integer infeasible - objective value 0.00000000\n 0 x1 0.66666667 0\n",
    "CBC, stopped": "Stopped on time (no integer solution - continuous used) - objective value 0.0\n",
    "GLPK": "Problem:    \nRows:       98\nColumns:    20 (20 integer, 20 binary)\n",
    "GLPK, plain": "s mip 98 20 o 0\ni 1 0\nj 1 1\ne o f\n",
    "SCIP": "solution status: optimal solution found\nobjective value:    0\nx1    1 \t(obj:0)\n",
    "SCIP, no status": "objective value:    0\nx1    1 \t(obj:0)\nx5    1 \t(obj:0)\n",
    "SCIP, infeasible": "solution status: infeasible\nno solution available\n",
    "SCIP, stopped": "no solution available\n",
    "Gurobi": "# Solution for model obj\n# Objective value = 0\nx1 1\nx9 0\n",
    "Gurobi, bare": "x1 1\nx9 0\n",
    "Gurobi, JSON": '{"SolutionInfo": {"Status": 2, "Runtime": 0, "ObjVal": 0}}',
    "HiGHS": "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 0\nx1 1 0\n",
    "HiGHS, stopped": "Model status\nTime limit reached\n\n# Primal solution values\nNone\n",
    "CP-SAT": "status: OPTIMAL\nsolution: 1\nsolution: 0\n",
    "CP-SAT, infeasible": "status: INFEASIBLE\n",
    "CP-SAT, stopped": "wall_time: 1.5\nuser_time: 1.5\ndeterministic_time: 0.9\n",
}


@pytest.mark.parametrize("solver", ANSWERS)
def test_answer(solver):
    with pytest.raises(InputError, match=r"output of a solver.*sepcodes decode MODEL ANSWER"):
        read(ANSWERS[solver], any_length=True)


@pytest.mark.parametrize("format", ["dimacs", "opb", "lp", "cpsat"])
def test_model(format):
    with pytest.raises(InputError, match=r"a model.*sepcodes decode MODEL ANSWER"):
        read(encode(2, 3, format))


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["certificate.json", "0.drup"], "a certificate alone, checked together with its result.json"),
        (["code.txt"], "'code.txt' is not an xlsx workbook; unpack it"),
        (["mimetype", "content.xml"], "save it as xlsx"),
        ([], "of nothing is not an xlsx workbook"),
    ],
)
def test_zip(names, message):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in names:
            archive.writestr(name, "")
    with pytest.raises(InputError, match=message):
        read(file.getvalue())
