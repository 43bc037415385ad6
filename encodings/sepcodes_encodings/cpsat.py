"""A model for CP-SAT. Its variable number n − 1 is the model's variable n."""

from collections.abc import Iterable

from ortools.sat.python import cp_model

from .model import Model


def cpsat(model: Model) -> cp_model.CpModel:
    """Feasible if and only if the model is satisfiable."""
    problem = cp_model.CpModel()
    x = [problem.new_bool_var(f"x{n}") for n in range(1, model.count + 1)]
    for clause in model.clauses:
        add_clause(problem, clause)
    for literals, least, most in model.cardinalities:
        if least > most:
            add_clause(problem, ())
        else:
            terms = [x[n - 1] if n > 0 else 1 - x[-n - 1] for n in literals]
            problem.add_linear_constraint(cp_model.LinearExpr.sum(terms), least, most)
    return problem


def add_clause(problem: cp_model.CpModel, clause: Iterable[int]) -> None:
    # Straight into the proto, where the negation of variable i is −i − 1.
    problem.proto.constraints.add().bool_or.literals.extend([n - 1 if n > 0 else n for n in clause])
