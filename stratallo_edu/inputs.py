"""Line up the columns that a caller passes, one value a stratum, and say what is wrong with bad ones."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from math import inf
from numbers import Rational, Real
from typing import Any

import numpy as np

Label = Hashable
Number = Fraction | float


class InputError(ValueError):
    """Input that poses no problem to solve. The message names the cause and the remedy."""


def align(
    columns: Mapping[str, Any], labels: Iterable[Label] | None = None, owner: str = "labels"
) -> tuple[Sequence[Label], list[Any]]:
    """Return the labels, and each column in their order.

    A mapping or a pandas Series is matched by label. A sequence is read by position.
    A single number is returned as it is: it stands for every stratum.
    """
    keys = {name: _distinct(column.keys(), name) for name, column in columns.items() if hasattr(column, "keys")}
    order: Sequence[Label] | None = next(iter(keys.values()), None)
    source = next(iter(keys), "")
    if isinstance(labels, range):
        order, source = labels, owner
    elif labels is not None:
        order, source = _distinct(labels, owner), owner
    aligned = []
    for name, column in columns.items():
        values = _values(column, name)
        if np.ndim(values) if isinstance(values, np.ndarray) else isinstance(values, Sequence):
            if order is None:
                order, source = range(1, len(values) + 1), name
            if name in keys and keys[name] != order:
                values = _reorder(dict(zip(keys[name], values, strict=True)), name, order, source)
            if len(values) != len(order):
                first = min(len(values), len(order))
                unmatched = repr(order[first]) if first < len(order) else first + 1
                raise InputError(
                    f"{source} has length {len(order)} but {name} has length {len(values)}, so stratum "
                    f"{unmatched} is incomplete. Give one value for each stratum."
                )
        aligned.append(values)
    if order is None:
        raise InputError(f"{next(iter(columns))} must be a list, with one value for each stratum.")
    if not order:
        raise InputError("There are no strata. Give at least one.")
    return order, aligned


def exact(value: Any, what: str) -> Fraction:
    """The exact value of a finite number. `what` names it in the error."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f"{what} is {value!r}, which is not a number. Give a number.")
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        return Fraction(value if isinstance(value, Decimal) else float(value))
    except ValueError:
        raise InputError(f"{what} is NaN, a missing value. Give a number.") from None
    except OverflowError:
        raise InputError(f"{what} is {value}. Give a finite number.") from None


def positive(value: Any, what: str) -> Fraction:
    """The exact value of a finite number above zero."""
    number = exact(value, what)
    if number <= 0:
        raise InputError(f"{what} is {value}, which is not positive. Give a number above 0.")
    return number


def each(column: Any, count: int) -> list[Any]:
    """An aligned column as a list, a single number repeated."""
    values = column.tolist() if isinstance(column, np.ndarray) else column
    return list(values) if isinstance(values, Sequence) else [values] * count


def to_float(value: Number) -> float:
    """The nearest float, or infinity for a number beyond their range."""
    try:
        return float(value)
    except OverflowError:
        return inf if value > 0 else -inf


def _distinct(labels: Iterable[Label], name: str) -> tuple[Label, ...]:
    plain = tuple(label.item() if isinstance(label, np.generic) else label for label in labels)
    if len(set(plain)) < len(plain):
        repeated = Counter(plain).most_common(1)[0][0]
        raise InputError(f"Stratum {repeated!r} appears more than once in {name}. Give each its own label.")
    return plain


def _values(column: Any, name: str) -> Any:
    if isinstance(column, str | bytes | Set):
        raise InputError(f"{name} is a {type(column).__name__}. Give a list of numbers, one for each stratum.")
    if isinstance(column, Mapping):
        return list(column.values())
    if np.ma.isMaskedArray(column):
        return column.tolist()  # A masked entry becomes None, and is refused as missing.
    if hasattr(column, "__array__"):
        array = np.asarray(column)
        if array.ndim > 1:
            raise InputError(f"{name} has shape {array.shape}. Give one number for each stratum.")
        return array
    return list(column) if isinstance(column, Iterable) else column


def _reorder(column: dict[Label, Any], name: str, order: Sequence[Label], source: str) -> list[Any]:
    for labels, among, here, there in (order, column, source, name), (column, set(order), name, source):
        for w in labels:
            if w not in among:
                raise InputError(f"Stratum {w!r} is in {here} but not in {there}. Give both the same labels.")
    return [column[w] for w in order]
