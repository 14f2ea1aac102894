"""Optimal sizes as whole numbers, for strata whose S is positive.

Rank every unit by the variance that it saves for its price. The answer is a top part of that ranking.
Only the few units near the cut are ever listed, so the time does not depend on n.
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..design import whole_sizes
from ..request import ROUNDING, Request
from .fractional import spend


def whole(request: Request) -> tuple[np.ndarray, float | None]:
    """Return the sizes and, if they are not known to be optimal, the logarithm of the level at the cut."""
    amount, cost = request.amount, request.cost
    if request.goal == "n":
        # Rounding at any level moves each stratum by less than 1, so these two levels bracket the cut.
        K = len(request.N)
        low = request.lower if amount - K <= request.lower.sum() else np.floor(spend(request, amount - K))
        high = request.upper if amount + K >= request.upper.sum() else np.ceil(spend(request, amount + K))
        strata, _ = _ranking(request.log_weights(), low, high)
        return low + np.bincount(strata[: round(amount - low.sum())], minlength=K), None

    if request.goal == "variance":
        _, x, log_level = _cut(request, request.meets)
    else:

        def too_dear(x: np.ndarray) -> bool:
            return bool(cost @ x > amount * (1 + ROUNDING))

        x, _, log_level = _cut(request, too_dear)
        # The next unit in the ranking was too dear. Cheaper ones further down may still fit.
        while (fits := (x < request.upper) & (cost <= amount - cost @ x)).any():
            x, *_ = _cut(replace(request, lower=x, upper=np.where(fits, request.upper, x)), too_dear)
    return x, log_level if request.is_knapsack else None


def _levels(log_weight: np.ndarray, size: np.ndarray) -> np.ndarray:
    """The logarithm of the level at which a stratum goes from this size to the next."""
    return 0.5 * np.log(size * (size + 1)) - log_weight


def _ranking(log_weight: np.ndarray, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The stratum and the level of each unit between two allocations, best first."""
    counts = (high - low).astype(np.intp)
    strata = np.repeat(np.arange(len(low)), counts)
    sizes = np.arange(len(strata)) + (low + counts - counts.cumsum())[strata]
    levels = _levels(log_weight[strata], sizes)
    order = levels.argsort(kind="stable")
    return strata[order], levels[order]


def _cut(request: Request, enough: Callable[[np.ndarray], bool]) -> tuple[np.ndarray, np.ndarray, float | None]:
    """The allocations just before and just after the unit that makes `enough` true, and that unit's level."""
    low, high, log_weight = request.lower, request.upper, request.log_weights()
    if enough(low) or not enough(high):
        end = low if enough(low) else high
        return end, end, None
    below, above = _levels(log_weight, low).min() - 1, _levels(log_weight, high).max() + 1
    while (high - low).sum() > 2 * len(low) and below < (middle := (below + above) / 2) < above:
        x = whole_sizes(log_weight + middle, low, high)
        below, low, above, high = (below, low, middle, x) if enough(x) else (middle, x, above, high)
    strata, levels = _ranking(log_weight, low, high)

    def after(count: int) -> np.ndarray:
        return low + np.bincount(strata[:count], minlength=len(low))

    count = bisect_left(range(len(strata)), True, key=lambda count: enough(after(count)))
    return after(count - 1), after(count), float(levels[count - 1])
