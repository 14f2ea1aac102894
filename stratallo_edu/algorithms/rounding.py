"""Optimal rounding, after Cont and Heidari (2014)."""

from fractions import Fraction
from math import floor

from ..inputs import InputError
from ..problem import Problem, unpack
from .outcome import Outcome, judged
from .rna import rna


def rounded(problem: Problem) -> Outcome:
    """Round the optimum down, and give the units left over to the largest fractional parts.

    No whole numbers with the same sum are nearer to the optimum. Others may have less variance.
    Each step is a stratum that was rounded up.
    """
    a, b, n = unpack(problem)
    if any(value % 1 for value in (n, *b.values())):
        raise InputError("To round, n and every bound b must be whole numbers.")
    ideal = dict(zip(a, rna(Problem(a, b, n)).x, strict=True))
    x = {w: Fraction(floor(ideal[w])) for w in a}
    steps = sorted(a, key=lambda w: x[w] - ideal[w])[: int(n - sum(x.values()))]
    return judged(problem, dict.fromkeys(a, Fraction(1)), x | {w: x[w] + 1 for w in steps}, steps, unit=1)
