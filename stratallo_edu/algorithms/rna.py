"""The recursive Neyman algorithm."""

from ..problem import Problem, unpack
from .result import Result, result


def rna(problem: Problem) -> Result:
    """Solve Problem 1 by rNa: take whole every stratum that reaches its bound, share out the rest, repeat."""
    a, b, n = unpack(problem)
    rounds = []
    free = list(a)  # Step 1: V is empty, so every stratum is free and all of n is left.
    left = n
    while free:  # Only a census uses up the strata.
        s = left / sum(a[w] for w in free)  # Step 2
        R = [w for w in free if a[w] * s >= b[w]]  # Step 3
        rounds.append((s, R))
        if not R:  # Step 4
            break
        left -= sum(b[w] for w in R)
        free = list(set(free).difference(R))
    return result(problem, rounds)  # Step 5
