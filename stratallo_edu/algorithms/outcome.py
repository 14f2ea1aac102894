"""What the methods for two bounds and for whole numbers share: their input, and an honest verdict."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..inputs import InputError, Number, exact
from ..problem import Column, Problem, unpack
from ..table import ShownAsTable, Table, text


@dataclass(frozen=True, repr=False)
class Outcome(ShownAsTable):
    """Sizes `x` in input order (None if the method found none), and one record a step.

    `optimal` is true only if the sizes have been checked to be. `reason` says why not.
    """

    labels: tuple[Any, ...]
    x: tuple[Number, ...] | None
    steps: Sequence[Any]
    reason: str = ""

    @property
    def optimal(self) -> bool:
        return not self.reason

    def _table(self) -> Table:
        rows = zip(map(str, self.labels), self.x or (), strict=False)
        return Table(["stratum", "size x"], rows, self.reason or "Optimal.")


def with_lower(problem: Problem, lower: Any) -> tuple[Column, Column, Column, Fraction]:
    """Return a, the lower bounds, b and n. One number for `lower` is capped at each b."""
    a, b, n = unpack(problem)
    given = dict(zip(a, problem._sizes(lower), strict=True))
    low = {w: exact(given[w], f"The lower bound of stratum {w!r}") for w in a}
    if not hasattr(lower, "__len__"):
        low = {w: min(low[w], b[w]) for w in a}
    for w in a:
        if not 0 <= low[w] <= b[w]:
            raise InputError(f"Stratum {w!r} has a lower bound of {text(low[w])}. Give one from 0 to {text(b[w])}.")
    if (needed := sum(low.values())) > n:
        raise InputError(f"n = {text(n)} cannot cover the minimums, which need {text(needed)}. Raise n, or lower them.")
    return a, low, b, n


def judged(problem: Problem, lower: Column, x: Column, steps: Sequence[Any], unit: int = 0) -> Outcome:
    """Feasible sizes are optimal unless moving a `unit` of sample (0: a very little) would lower f."""
    a, b, _ = problem.exact()
    sizes = tuple(int(x[w]) if unit else problem._number(x[w]) for w in a)
    reason = ""
    if empty := {w for w in a if x[w] == 0}:
        reason = f"Not optimal: {len(empty)} of the strata get no unit, so the variance is infinite."
    else:
        gain = {w: a[w] ** 2 / (x[w] * (x[w] + unit)) for w in a if x[w] < b[w]}
        loss = {w: a[w] ** 2 / (x[w] * (x[w] - unit)) for w in a if x[w] > lower[w] and x[w] > unit}
        if gain and loss:
            source = min(loss, key=loss.__getitem__)
            target = max(gain, key=gain.__getitem__)
            if gain[target] > loss[source]:
                reason = f"Not optimal: moving sample from stratum {source!r} to stratum {target!r} lowers f."
    return Outcome(problem.labels, sizes, steps, reason)


def in_whole_numbers(problem: Problem, lower: Any) -> tuple[Column, Column, Column, Fraction]:
    """As `with_lower`, for a method that hands out whole units."""
    a, low, b, n = with_lower(problem, lower)
    for w in a:
        if low[w] % 1 or b[w] % 1 or low[w] < 1:
            raise InputError(
                f"Stratum {w!r} has bounds {text(low[w])} and {text(b[w])}. Give whole numbers, from 1 up."
            )
    if n % 1:
        raise InputError(f"n = {text(n)} is not a whole number. Round it.")
    return a, low, b, n
