"""What rNa, SGa and coma return: the allocation, and the rounds that led to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ..inputs import Label, Number
from ..problem import Problem
from ..table import ShownAsTable, Table, text


@dataclass(frozen=True)
class Step:
    """Round `r` starts from the set `take_all`, computes its `s`, and moves the strata `added` into it."""

    r: int
    s: Number
    added: frozenset[Label]
    # All rounds share one list, so that K rounds do not hold K sets.
    _taken: Sequence[Label] = field(repr=False, compare=False)
    _before: int = field(repr=False)

    @property
    def take_all(self) -> frozenset[Label]:
        """V_r, the strata taken whole before this round."""
        return frozenset(self._taken[: self._before])


@dataclass(frozen=True, repr=False)
class Result(ShownAsTable):
    """The optimal sizes `x` in input order, the set `take_all`, the final `s`, and one Step a round.

    In a census (n equal to the sum of the bounds) every stratum is in `take_all`,
    and `s` is the least value that fills them all.
    """

    problem: Problem = field(compare=False)
    x: tuple[Number, ...]
    take_all: frozenset[Label]
    s: Number
    steps: tuple[Step, ...]

    def _table(self) -> Table:
        rows = [
            [str(w), b, x, "take-all" if w in self.take_all else "free"]
            for w, b, x in zip(self.problem.labels, self.problem.b, self.x, strict=True)
        ]
        caption = f"n = {text(self.problem.n)}, s = {text(self.s)}, after round {len(self.steps)}"
        return Table(["stratum", "bound b", "size x", "role"], rows, caption)


def result(problem: Problem, rounds: Sequence[tuple[Fraction, Sequence[Label]]]) -> Result:
    """Build a Result from each round's s and the strata that it added."""
    taken: list[Label] = []
    steps = []
    for r, (s, added) in enumerate(rounds, start=1):
        steps.append(Step(r, problem._number(s), frozenset(added), taken, len(taken)))
        taken.extend(added)
    return Result(problem, problem.allocation(taken), frozenset(taken), steps[-1].s, tuple(steps))
