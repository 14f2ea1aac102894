"""noptcond, after Gabler, Ganninger and Münnich (2012)."""

from typing import Any

from ..problem import Problem
from .outcome import Outcome, judged, with_lower


def noptcond(problem: Problem, lower: Any = 0) -> Outcome:
    """Fix ever more strata at their bounds, and stop at the first feasible allocation. It need not be optimal.

    Each step is the pair (how many at the lower bound, how many at the upper).
    """
    a, low, b, n = with_lower(problem, lower)
    first_to_empty = sorted((w for w in a if low[w]), key=lambda w: a[w] / low[w])
    first_to_fill = sorted(a, key=lambda w: b[w] / a[w])
    steps = []
    for count in range(len(a)):
        for at_lower in range(min(count, len(first_to_empty)), -1, -1):
            steps.append((at_lower, count - at_lower))
            fixed = {w: low[w] for w in first_to_empty[:at_lower]} | {
                w: b[w] for w in first_to_fill[: count - at_lower]
            }
            s = (n - sum(fixed.values())) / sum(a[w] for w in a if w not in fixed)
            if len(fixed) == count and all(low[w] <= a[w] * s <= b[w] for w in a if w not in fixed):
                return judged(problem, low, {w: fixed.get(w, a[w] * s) for w in a}, steps)
    return Outcome(problem.labels, None, steps, "No answer: none of the allocations tried was feasible.")
