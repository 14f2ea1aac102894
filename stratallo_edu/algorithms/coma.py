"""The change-of-monotonicity algorithm."""

from fractions import Fraction
from itertools import chain, pairwise

from ..inputs import Label
from ..problem import Problem, unpack
from .result import Result, result
from .sga import sorted_strata


def coma(problem: Problem) -> Result:
    """Solve Problem 1 by coma: go down the strata in order of c, and stop where s is about to fall."""
    _, b, n = unpack(problem)
    census = n == sum(b.values())  # The paper leaves this case out. In it, the last stratum is taken too.
    walk = chain(sorted_strata(problem), [(None, Fraction(0), Fraction(0))])  # Steps 1 and 2, with s(W) = 0
    rounds: list[tuple[Fraction, list[Label]]] = []
    for (w, _c, s), (_w, _c, s_next) in pairwise(walk):  # Step 3
        if s > s_next and not census:  # Step 4
            rounds.append((s, []))
            break
        rounds.append((s, [w]))
    return result(problem, rounds)  # Step 5
