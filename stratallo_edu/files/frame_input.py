"""Read a frame, with one row for each unit, and sum it up by stratum. Only numbers are kept, never the rows."""

import unicodedata
from array import array
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..inputs import InputError
from ..populations.strata import cumulative_root_boundaries, geometric_boundaries
from .cells import NumberColumn, decimal_mark, label_of, says_total
from .rows import Row, open_table
from .strata import Options, StrataTable, check_count, place, places

BLOCK = 2**18
RULES = {"geometric": geometric_boundaries, "cumroot": cumulative_root_boundaries}


def read_frame(source: Any, y: str, count: int | None, rule: str | None, options: Options) -> StrataTable:
    if bool(options.stratum) == (count is not None):
        raise InputError("With --y, give either --stratum COLUMN or --strata COUNT.")
    names = [*options.stratum, y]
    header, body, separator = open_table(
        source,
        lambda header: all(places(header, name) for name in names),
        f"It must have {', '.join(map(repr, names))}.",
        options.encoding,
        options.sheet,
    )
    *label_at, y_at = (place(header, name) for name in names)

    column, codes = NumberColumn(y), array("i")
    raw_codes: dict[tuple[Any, ...], int] = {}
    strata: dict[tuple[str, ...], tuple[int, int]] = {}  # label: code, first row
    last: Row | None = None
    for last in body:
        number, cells = last
        key = tuple([cells[i] for i in label_at])
        if key not in raw_codes:
            raw_codes[key], _ = strata.setdefault(tuple(map(label_of, key)), (len(strata), number))
            check_count(len(strata))
        codes.append(raw_codes[key])
        column.add(cells[y_at], number)
    if last is None:
        raise InputError("There is a header, but no unit under it.")
    values, stratum = column.values(decimal_mark([column], separator, options.decimal)), np.asarray(codes)

    notes = []
    label, (_, first_row) = next(reversed(strata.items()))
    alone = first_row == last[0]
    if _is_totals(last, label_at, y_at, alone, values, options.totals):
        notes.append(f"Row {last[0]} holds totals, and was left out.")
        values, stratum = values[:-1], stratum[:-1]
        if alone:
            del strata[label]
    for label, (_, row) in strata.items():
        if not all(label):
            raise InputError(f"Row {row} has no stratum label. Give it one.")
    labels = [" / ".join(label) for label in strata]
    spellings: dict[str, str] = {}
    for name in labels:
        if (other := spellings.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)) != name:
            notes.append(f"{other!r} and {name!r} were read as two strata. If they are one, spell them alike.")
            break

    missing = np.isnan(values)
    if missing.all():
        raise InputError(f"The column {y!r} holds no number.")
    if missing.any():
        fate = "they cannot be put in a stratum, and were left out" if count else "they count in N, but not in S"
        notes.append(f"{missing.sum():,} of {len(values):,} values of {y!r} are missing: {fate}.")
    if count is not None:
        values = values[~missing]
        labels, stratum = _cut(values, count, rule, notes)
    return StrataTable(labels, _summary(labels, stratum, values), notes)


def _is_totals(row: Row, label_at: list[int], y_at: int, alone: bool, values: np.ndarray, told: bool | None) -> bool:
    """Is the last row a totals row? `alone` says that no other row has its label."""
    if told is not None or len(values) < 3:
        return bool(told)
    number, cells = row
    adds_up = bool(
        np.isclose(values[-1], values[:-1].sum(where=~np.isnan(values[:-1])), rtol=1e-6, atol=0) and values[-1]
    )
    if label_at and not alone:
        return False
    worded = any(says_total(cells[i]) for i in (0, *label_at))
    bare = len(cells) > 1 and all(cell == "" for i, cell in enumerate(cells) if i != y_at)
    if adds_up and (worded or bare):
        return True
    if worded or (adds_up and len(values) > 10):
        raise InputError(
            f"Row {number} may be a totals row. Use --totals yes if it is, or --totals no if it is a unit."
        )
    return False


def _cut(values: np.ndarray, count: int, rule: str | None, notes: list[str]) -> tuple[list[str], np.ndarray]:
    rule = rule or ("geometric" if values.min() > 0 else "cumroot")
    if rule not in RULES:
        raise InputError(f"There is no rule {rule!r}. Choose from {', '.join(RULES)}.")
    cuts = RULES[rule](values, count)
    used, stratum = np.unique(np.searchsorted(cuts, values, side="right"), return_inverse=True)
    notes.append(
        f"The {rule} rule made {len(used)} strata"
        + f"; {count - len(used)} more were empty" * (len(used) < count)
        + "."
    )
    low, high = _extremes(stratum, values, len(used))
    return [f"{first:.12g} to {last:.12g}" for first, last in zip(low, high, strict=True)], stratum


def _extremes(stratum: np.ndarray, values: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    low, high = np.full(count, np.nan), np.full(count, np.nan)
    for w, y in _blocks(stratum, values):
        np.fmin.at(low, w, y)
        np.fmax.at(high, w, y)
    return low, high


def _blocks(stratum: np.ndarray, values: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """A part of the frame at a time, so that no second array of its full length is made."""
    for start in range(0, len(values), BLOCK):
        yield stratum[start : start + BLOCK], values[start : start + BLOCK]


def _summary(labels: list[str], stratum: np.ndarray, values: np.ndarray) -> dict[str, np.ndarray]:
    def sums(term: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> np.ndarray:
        totals = np.zeros(len(labels))
        for w, y in _blocks(stratum, values):
            totals += np.bincount(w, np.nan_to_num(term(w, y), posinf=np.inf), len(labels))
        return totals

    N, known = sums(lambda _, y: np.ones(len(y))), sums(lambda _, y: ~np.isnan(y))
    if (too_few := (known < 2) & (N > 1)).any():
        i = int(too_few.argmax())
        raise InputError(
            f"Stratum {labels[i]!r} has {N[i]:.0f} units but {known[i]:.0f} with a value, too few to give its S. "
            "Fill some in, or merge it with another stratum."
        )
    # Measured from the stratum's least value, a constant stratum has S exactly 0, and a large mean costs no digits.
    low, _ = _extremes(stratum, values, len(labels))
    with np.errstate(all="ignore"):
        above = sums(lambda w, y: y - low[w]) / known
        squares = sums(lambda w, y: (y - low[w] - above[w]) ** 2)
    return {"N": N, "S": np.sqrt(squares / np.maximum(known - 1, 1)), "mean": low + above}
