"""Many small problems at once: rNa, with each round done for thousands of problems in one step."""

from typing import Any

import numpy as np

from ..inputs import InputError
from ..request import ROUNDING
from .allocate import allocate
from .level import SAFE_SHARE

BLOCK = 40_000  # numbers at a time: few enough to stay in the processor's cache


def allocate_many(N: Any, S: Any, n: Any) -> np.ndarray:
    """Solve `allocate(N[i], S[i], n[i])` for every row i, and return the sizes in the shape (problems, K).

    `n` may be one number, and N or S one row, for all problems. N may be 0, for a stratum that a problem lacks.
    """
    N, S, n = _arrays(N, S, n)
    x = np.empty(N.shape)
    rows = max(1, BLOCK // N.shape[1])
    for start in range(0, len(N), rows):
        block = slice(start, start + rows)
        # With a stratum to a row, every operation runs along the long side.
        columns = (np.ascontiguousarray(array[block].T, dtype=float) for array in (N, S))
        sizes, doubtful = _rounds(next(columns), next(columns), n[block])
        x[block] = sizes.T
        for i in (np.flatnonzero(doubtful) + start).tolist():
            x[i] = _one(N[i], S[i], n[i], i)
    return x


def _rounds(N: np.ndarray, S: np.ndarray, n: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the sizes, and which problems are invalid or may have lost digits."""
    with np.errstate(all="ignore"):
        a, free, count, room = N * S, np.ones(N.shape), -1, N.sum(axis=0)
        level, left = np.zeros(len(n)), n
        while count != (count := int(np.count_nonzero(still := S * level <= 1))):
            np.copyto(free, still)
            weight = np.einsum("kp,kp->p", a, free)
            left = n - (room - np.einsum("kp,kp->p", N, free))
            level = np.fmax(level, left / weight)
        x = np.minimum(a * level, N)
        sound = (weight > 1e-250) & (weight < 1e250) & (left > SAFE_SHARE * room) & (n <= room * (1 + ROUNDING))
        if not (N.min() >= 0 and S.min() >= 0 and a.max() < np.inf):
            sound &= ((N >= 0) & (S >= 0) & (a < np.inf)).all(axis=0)
    return x, ~sound


def _one(N: np.ndarray, S: np.ndarray, n: float, row: int) -> np.ndarray:
    x, present = np.zeros(len(N)), (N != 0) | ~(np.isfinite(S) & (S >= 0))
    try:
        x[present] = allocate(N[present], S[present], n, labels=np.flatnonzero(present) + 1).x
    except InputError as error:
        raise InputError(f"In row {row}, counting from 0: {error}") from None
    return x


def _arrays(N: Any, S: Any, n: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    if tables := [one for one in (N, S) if hasattr(one, "columns")]:
        # pandas objects are matched by label. A label that one lacks becomes NaN, and is refused.
        rows, strata = tables[0].index, tables[0].columns
        try:
            N, S = (_by_label(one, rows, strata) for one in (N, S))
            n = _by_label(n, rows, rows)
        except ValueError as error:
            raise InputError(f"N, S and n cannot be matched by label: {error}.") from None
    N, S = (np.ma.filled(one.astype(float), np.nan) if np.ma.isMaskedArray(one) else one for one in (N, S))
    try:
        N, S = (array if (array := np.asarray(one)).dtype.kind in "iuf" else array.astype(float) for one in (N, S))
        N, S, n = np.broadcast_arrays(N, S, np.asarray(n, dtype=float)[..., None])
    except (TypeError, ValueError) as error:
        raise InputError(
            f"N and S must be numbers in the shape (problems, K), with one n or one a row: {error}"
        ) from None
    if N.ndim != 2 or not N.shape[1]:
        raise InputError(f"N and S have shape {N.shape}. Give one row a problem, and at least one column.")
    return N, S, n[:, 0]


def _by_label(values: Any, rows: Any, entries: Any) -> Any:
    if not hasattr(values, "reindex"):
        return values
    if len(values.keys()) != len(entries):
        raise ValueError(f"one has {len(entries)} labels and another {len(values.keys())}")
    return values.reindex(index=rows, columns=entries) if values.ndim == 2 else values.reindex(entries)
