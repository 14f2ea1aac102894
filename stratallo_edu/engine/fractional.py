"""Optimal sizes as real numbers, for strata whose S is positive."""

import numpy as np

from ..request import ROUNDING, SMALLEST, Request
from .level import careful_fill, quick_fill


def spend(request: Request, amount: float) -> np.ndarray:
    """The least variance for this many units, or this much money. Counted in money, a budget is a fixed n."""
    lower, upper, price = request.lower, request.upper, request.price
    if amount >= (upper.sum() if request.goal == "n" else price @ upper):
        return upper.copy()
    with np.errstate(over="ignore", under="ignore"):
        weight = request.N * request.S
        if request.goal == "budget":
            weight, lower, upper = weight * np.sqrt(price), lower * price, upper * price
        spent = quick_fill(weight, lower, upper, amount) if weight.min() > 1e-100 else None
    if spent is None:
        log_weight = request.log_weights()
        low, full, log_level = careful_fill(log_weight + np.log(price), lower, upper, np.array([amount]))
        return _sizes(request, log_weight + log_level, low, full)
    if request.goal == "n":
        return spent
    return np.select([spent >= upper, spent <= lower], [request.upper, request.lower], spent / price)


def reach(request: Request) -> np.ndarray:
    """The least cost for a given variance. The strata share out the variance, each taking a²/x: Problem 1 again."""
    N, target = request.N, request.amount
    if not target or not request.meets(request.upper, -ROUNDING):
        return request.upper.copy()
    # In units of the target. A stratum whose S passes the cap is a census to every digit, with or without it.
    log_S = np.minimum(np.log(request.S) - 0.5 * np.log(target), 230)
    with np.errstate(all="ignore"):
        constant = N * np.exp(2 * log_S)
        most = np.where(request.lower > 0, constant * (N / request.lower), np.inf)
    log_a, log_root_cost = np.log(N) + log_S, 0.5 * np.log(request.cost)
    full, low, log_level = careful_fill(
        log_a + log_root_cost, constant * (N / request.upper), most, np.append(constant, 1)
    )
    return _sizes(request, log_a - log_root_cost - log_level, low, full)


def _sizes(request: Request, log_ideal: np.ndarray, low: np.ndarray, full: np.ndarray) -> np.ndarray:
    with np.errstate(over="ignore"):
        free = np.clip(np.maximum(np.exp(log_ideal), SMALLEST), request.lower, request.upper)
    # Rounding must not leave a stratum a hair short of a census: with a huge S, that hair is a huge variance.
    return np.select([low, full | (free > request.upper * (1 - ROUNDING))], [request.lower, request.upper], free)
