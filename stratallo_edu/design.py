"""What `allocate` returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .inputs import Label
from .request import SMALLEST, Request
from .table import ShownAsTable, Table, text


def whole_sizes(log_ideal: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> np.ndarray:
    """The whole k within the bounds that makes ideal²/k + k least: the largest with k (k - 1) ≤ ideal²."""
    ideal = np.exp(np.minimum(log_ideal, 50))
    return np.clip(np.floor(0.5 + np.hypot(0.5, ideal)), lower, upper)


def duality_gap(request: Request, x: np.ndarray, log_level: float) -> float:
    """How far whole sizes x can at most be from the optimum: in variance for a budget, in cost for a precision.

    Charge μ = 1/level² for each unit of money, as in chapter 4. No allocation has less variance plus charge than
    the one that is best stratum by stratum. The bound holds at any level, and is tight at the right one.
    """
    log_ideal = request.log_weights() + log_level
    best = whole_sizes(log_ideal, request.lower, request.upper)
    with np.errstate(all="ignore"):
        excess = (request.cost * (x - best) * (1 - np.exp(2 * log_ideal) / (x * best))).sum(where=x != best)
        if request.goal == "budget":
            wasted = excess + request.amount - request.cost @ x
            # A gap too small for a float is still not none.
            gap = max(np.exp(np.log(wasted) - 2 * log_level), SMALLEST) if wasted > 0 else 0
        else:
            gap = excess + np.exp(np.log(max(request.amount - request.variance(x), 0)) + 2 * log_level)
    return max(float(gap), 0.0)


@dataclass(frozen=True, eq=False, repr=False)
class Design(ShownAsTable):
    """An allocation. `x` is an array of sizes in input order: integers if whole numbers were asked for."""

    x: np.ndarray
    _request: Request
    _log_level: float | None = None  # Kept only where the answer may fall short of the optimum.

    @property
    def labels(self) -> Sequence[Label]:
        """The strata's labels, in input order."""
        return self._request.labels

    @property
    def n(self) -> float:
        """The total sample size."""
        return self.x.sum().item()

    @property
    def cost(self) -> float:
        """The total cost, at 1 a unit if no costs were given."""
        return float(self._request.cost @ self.x)

    @cached_property
    def variance(self) -> float:
        """The variance of the estimated total."""
        return self._request.variance(self.x)

    @cached_property
    def gap(self) -> float:
        """0, except for whole numbers with unequal costs. Then the optimum is better by at most this much:
        in variance for a budget, and in cost for a precision."""
        return 0.0 if self._log_level is None else duality_gap(self._request, self.x, self._log_level)

    def _roles(self) -> list[str]:
        request = self._request
        bounds = [self.x >= request.N, self.x >= request.upper, self.x <= request.lower]
        return np.select(bounds, ["take-all", "maximum", "minimum"], "free").tolist()

    def _table(self) -> Table:
        caption = f"n = {text(self.n)}, standard error = {text(self.variance**0.5)}"
        caption += f", cost = {text(self.cost)}" * (self.cost != self.n and bool((self._request.cost != 1).any()))
        columns = (self._request.N, self._request.S, self.x)
        rows = zip(map(str, self.labels), *(column.tolist() for column in columns), self._roles(), strict=True)
        return Table(["stratum", "N", "S", "size x", "role"], rows, caption)
