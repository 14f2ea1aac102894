"""RNABOX, of Wesołowski, Wieczorkowski and Wójciak (arXiv:2304.07034)."""

from typing import Any

from ..problem import Column, Problem
from .outcome import Outcome, judged, with_lower
from .rna import rna


def rnabox(problem: Problem, lower: Any = 0) -> Outcome:
    """Run rNa, fix the strata that it leaves at or under their lower bounds, and start again on the rest.

    Each step is the pair (the result of rNa, the strata then fixed at their lower bounds).
    """
    a, low, b, n = with_lower(problem, lower)
    fixed: Column = {}
    x: Any = {}
    steps = []
    while rest := [w for w in a if w not in fixed]:
        result = rna(Problem([a[w] for w in rest], [b[w] for w in rest], n - sum(fixed.values()), rest))
        x = dict(zip(rest, result.x, strict=True))
        short = frozenset(w for w in rest if x[w] <= low[w])
        steps.append((result, short))
        if not short:
            break
        fixed |= {w: low[w] for w in short}
    return judged(problem, low, x | fixed, steps)
