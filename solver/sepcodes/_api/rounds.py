"""How `solve` goes about a user's own problem: in rounds of finding and of proving, each twice as long."""

import logging
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import count
from typing import cast

from sepcodes_encodings.problem import Orbits, Problem
from sepcodes_verifier import Unreadable, Word
from sepcodes_verifier.counting import shape_bound
from sepcodes_verifier.exhaustion.completions import CodeExists
from sepcodes_verifier.limits import MAX_LADDER_Q

from .._exact.engines import sat
from .._exact.engines.interface import Found
from .._exact.problems.holding import Holding, TooManyCodes
from .._exact.problems.maximise import maximise
from .._exact.problems.tree import SPLIT, Tree, name_of
from .._exact.refute import engine_named, write_certificate
from .._model.code import Code, as_words
from .._model.problem import ProblemResult
from .._runtime.workspace import Settings
from .._search import QUICK_STEPS
from .._search.pinned import anneal_problem
from .plan import EXACT_REACH, plan_for, plan_for_problem
from .run import Run, conduct_from

CPSAT_BUDGET = 2.0  # in the first round, in deterministic seconds
CODES_A_CUBE = 200  # that an exhaustion may go through, in the first round
MANY_ORBITS = 600  # of words; past this a solver takes seconds to start, so annealing goes first
LONGEST_TASK = 16  # times as long as in the first round
LONG_LADDERS = 4  # after the round of this effort, a bare shape past quick reach is left to its ladder


def solve_problem(least: Code, engine: str, settings: Settings, command: str) -> ProblemResult:
    """Solve the problem of which this is the least code."""
    problem = cast(Problem, least._problem)
    plan = plan_for_problem(problem, engine, settings.time_limit)
    first = ProblemResult(least, shape_bound(problem.shape))
    limited = replace(settings, time_limit=plan.time_limit)
    result = conduct_from(
        first, least, lambda run: Rounds(run, problem, plan.engine).work(), limited, command
    )
    if result.status != "optimal" and settings.time_limit is None:
        logging.getLogger("sepcodes").warning("stopped after %d s; --time-limit allows more", plan.time_limit)
    return result


class Rounds:
    def __init__(self, run: Run[ProblemResult], problem: Problem, engine: str) -> None:
        self.run, self.problem, self.engine = run, problem, engine
        self.bare = Problem(problem.shape)
        self.large = len(Orbits(problem.shape, problem.generators).representatives) > MANY_ORBITS
        self.closed = False  # by CP-SAT's word, so all the time goes to the proof
        self.tree: Tree | None = None  # for one word more than the best code has
        self.hard = 0  # the largest size that a quick try from above has left open

    def work(self) -> None:
        run = self.run
        if run.q > EXACT_REACH:
            run.copy_shipped_bound()
        run.pool.prepare(sat.warm_up)
        solvers = [self._maximise, self._refute]
        steps = [self._anneal, *solvers] if self.large else [*solvers, self._anneal]
        steps += [self._ladder, self._holding, self._from_above]
        try:
            for effort in (2**n for n in count()):
                for step in steps:
                    if run.best.status == "optimal":
                        return
                    step(effort)
        finally:
            if self.tree:
                self.tree.close()

    def _maximise(self, effort: int) -> None:
        if self.engine == "cpsat" and not self.closed:
            run, budget = self.run, CPSAT_BUDGET * min(effort, LONGEST_TASK)
            asked = (run.best.lower + 1, run.seed + effort, budget)
            task = ("maximise", name_of(self.problem), asked), partial(maximise, self.problem, *asked)
            logging.getLogger("sepcodes").info("%d words; CP-SAT looks for more", run.best.lower)
            with run.pool.phase("maximise", solver="CP-SAT"):
                [(_, (words, closed))] = run.space.remembered([task])
            self._offer(words, "CP-SAT")
            if closed:
                self.closed = True
                run.record("cpsat", {"reported_optimum": run.best.lower})

    def _refute(self, effort: int) -> None:
        """Go on with the proof that the best code is optimal. Where it is not, take the larger code."""
        run = self.run
        while run.best.status != "optimal" and self.engine != "native":
            if self.tree and self.tree.size <= run.best.lower:
                self.tree.close()
                self.tree = None
            self.tree = self.tree or Tree(run.space, self.problem, run.best.lower + 1, run.seed)
            if not self._try(self.tree, 1 if effort == 1 else effort * 2 ** (SPLIT - 1)):
                return

    def _anneal(self, effort: int) -> None:
        if self.closed:
            return
        if self.problem == self.bare and len(set(self.problem.shape)) == 1:
            self.run.search(steps=QUICK_STEPS * effort)  # it is free to choose groups, which pays
        else:
            self._offer(self._annealed(self.problem, effort), "annealing")

    def _ladder(self, effort: int) -> None:
        """Lower the bound for the bare shape, which holds for every problem of that shape."""
        run, sides = self.run, sorted(self.problem.shape)
        if sides[0] < 2 or sides[-1] > MAX_LADDER_Q:
            return
        try:
            if sides[-1] <= EXACT_REACH and effort == 1:
                start = [] if self.problem == self.bare else self._annealed(self.bare, 1)
                size = max(run.best.lower, len(start)) + 1
                while size <= run.best.upper and (larger := self._climb(size)):
                    size = len(larger) + 1
            elif self.problem == self.bare and effort == LONG_LADDERS:
                while run.best.status != "optimal":
                    self._climb(run.best.upper)
        except (MemoryError, Unreadable) as error:
            logging.getLogger("sepcodes").warning("the ladder of this shape is given up: %s", error)

    def _holding(self, effort: int) -> None:
        """Come down from the bound for the bare shape, for as long as a size has few codes."""
        run, (shape, fixed, generators) = self.run, self.problem
        if not fixed or generators or min(shape) < 2 or max(shape) > EXACT_REACH:
            return
        engine = Holding(self.problem, CODES_A_CUBE * effort)
        try:
            while run.best.status != "optimal":
                with run.draft() as path:
                    write_certificate(run.space, engine, run.q, run.best.upper, run.seed, path, self.problem)
                    run.certify(run.best.upper, path, "native")
        except Found as found:
            self._offer(found.words, "an exhaustion")
        except TooManyCodes:
            pass

    def _from_above(self, effort: int) -> None:
        """Bisect for a size that is quick to refute, to better the interval of a run that is cut short."""
        run = self.run
        while effort > 1 and not self.closed and (low := max(self.hard, run.best.lower + 1)) < run.best.upper:
            with closing(Tree(run.space, self.problem, (low + run.best.upper + 1) // 2, run.seed)) as tree:
                if not self._try(tree, 1 + effort // 8 * 2**SPLIT):
                    self.hard = tree.size
        self.hard *= effort < 4  # from here on each round tries harder

    def _try(self, tree: Tree, cases: int) -> bool:
        """Work on a tree, and tell whether that gave a better code or a better bound."""
        try:
            if not tree.advance(cases):
                return False
        except Found as found:
            self._offer(found.words, "CaDiCaL")
            return True
        with self.run.draft() as path:
            tree.write(self.run.q, path)
            self.run.certify(tree.size, path, "sat")
        return True

    def _climb(self, size: int) -> tuple[Word, ...]:
        """Certify that the bare shape has no code of this size, or give such a code."""
        run, shape = self.run, self.problem.shape
        order = sorted(range(3), key=shape.__getitem__)
        engine = plan_for(run.q, "auto" if self.engine == "cpsat" else self.engine).engine
        try:
            with run.draft() as path:
                write_certificate(run.space, engine_named(engine), run.q, size, run.seed, path, self.bare)
                run.certify(size, path, engine)
        except (Found, CodeExists) as found:
            words = as_words([w[order.index(axis)] for axis in range(3)] for w in found.words)
            if self.problem == self.bare:
                self._offer(words, f"the {engine} engine")
            return words
        return ()

    def _annealed(self, problem: Problem, effort: int) -> list[Word]:
        run, length = self.run, min(effort, LONGEST_TASK)
        seeds = [f"{run.seed}:{effort}:{n}" for n in range((16 if self.large else 4) * effort // length)]
        tasks = (
            (("anneal", name_of(problem), s), partial(anneal_problem, problem, s, length)) for s in seeds
        )
        with run.pool.phase("search", solver="annealing"):
            return max((words for _, words in sorted(run.space.remembered(tasks))), key=len)

    def _offer(self, words: Sequence[Word], method: str) -> None:
        if len(words) > self.run.best.lower:
            self.closed = False
            self.run.offer(Code(self.run.q, tuple(words), method))
