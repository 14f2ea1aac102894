"""The fixed-point iteration, after Münnich, Sachs and Wagner (2012)."""

from fractions import Fraction
from typing import Any

from ..problem import Problem
from ..table import text
from .outcome import Outcome, judged, with_lower


def fixed_point(problem: Problem, lower: Any = 0, *, bracketed: bool = False) -> Outcome:
    """Fix the strata that are at a bound at level s, compute s again from the others, and repeat.

    Plain, it can stall or cycle. `bracketed` keeps an interval around the right level, and goes to its middle
    whenever the iteration would leave it; that always ends. Each step is a value of s.
    """
    a, low, b, n = with_lower(problem, lower)
    below, above = Fraction(0), max(b[w] / a[w] for w in a)
    s = n / sum(a.values())
    steps: list[Any] = []
    while True:
        steps.append(s)
        x = {w: min(max(low[w], a[w] * s), b[w]) for w in a}
        if not (missing := n - sum(x.values())):
            return judged(problem, low, x, steps)
        free_weight = sum(a[w] for w in a if low[w] < x[w] < b[w])
        proposal = s + missing / free_weight if free_weight else None
        if bracketed:
            below, above = (s, above) if missing > 0 else (below, s)
            s = proposal if proposal is not None and below < proposal <= above else (below + above) / 2
        elif proposal is None:
            return Outcome(problem.labels, None, steps, f"No answer: at s = {text(s)} no stratum is free.")
        elif proposal in steps:
            return Outcome(
                problem.labels, None, steps, f"No answer: s goes round in a circle, back to {text(proposal)}."
            )
        else:
            s = proposal
