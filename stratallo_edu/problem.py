"""Problem 1, the function s(V) and the V-allocation."""

from collections.abc import Iterable
from fractions import Fraction
from numbers import Rational
from typing import Any

from .inputs import InputError, Label, Number, align, each, positive, to_float
from .table import ShownAsTable, Table, text

Column = dict[Label, Fraction]

# A float n that was meant to equal the sum of the bounds may exceed it by this share, through rounding.
CENSUS_SLACK = Fraction(1, 10**12)


class Problem(ShownAsTable):
    """Problem 1: minimise the sum of a_w²/x_w, where the x_w add up to n and 0 < x_w ≤ b_w.

    `a` and `b` are lists, arrays, mappings or pandas Series; one number for `b` serves every stratum.
    Labelled inputs are matched by label. Otherwise the labels are 1, ..., K, unless `labels` names them.

    All arithmetic is exact. Results are Fractions if every input is an int or a Fraction,
    and are otherwise rounded to floats once, at the end.
    """

    def __init__(self, a: Any, b: Any, n: Any, labels: Iterable[Label] | None = None) -> None:
        order, columns = align({"a": a, "b": b}, labels)
        a, b = (each(column, len(order)) for column in columns)
        self._a = {w: positive(value, f"a of stratum {w!r}") for w, value in zip(order, a, strict=True)}
        self._b = {w: positive(value, f"b of stratum {w!r}") for w, value in zip(order, b, strict=True)}
        self._n = positive(n, "n")
        self._rational = all(isinstance(value, Rational) for value in (*a, *b, n))
        room = sum(self._b.values(), Fraction())
        rounded = not all(isinstance(value, Rational) for value in (*b, n))
        if self._n > room * (1 + CENSUS_SLACK * rounded):
            shown = room if room.denominator == 1 or not rounded else to_float(room)
            raise InputError(
                f"n = {n} is more than the strata can hold: their bounds b sum to {shown}. "
                f"Lower n to {shown} or less, or raise a bound."
            )
        self._n = min(self._n, room)

    @property
    def labels(self) -> tuple[Label, ...]:
        """The strata's labels, in input order."""
        return tuple(self._a)

    @property
    def a(self) -> tuple[Number, ...]:
        """The weights a_w, in input order."""
        return tuple(map(self._number, self._a.values()))

    @property
    def b(self) -> tuple[Number, ...]:
        """The upper bounds b_w, in input order."""
        return tuple(map(self._number, self._b.values()))

    @property
    def c(self) -> tuple[Number, ...]:
        """The ratios c_w = a_w / b_w, in input order."""
        return tuple(self._number(self._a[w] / self._b[w]) for w in self._a)

    @property
    def n(self) -> Number:
        """The total sample size."""
        return self._number(self._n)

    def exact(self) -> tuple[Column, Column, Fraction]:
        """Return a, b and n as Fractions, a and b in dictionaries by label."""
        return dict(self._a), dict(self._b), self._n

    def s(self, V: Iterable[Label]) -> Number:
        """Sample per unit of a, once the strata in V are taken whole. For the set of all strata, 0."""
        return self._number(self._s(self._subset(V)))

    def allocation(self, V: Iterable[Label]) -> tuple[Number, ...]:
        """The V-allocation: b_w for the strata in V, and a_w s(V) for the others. It need not be feasible."""
        V = self._subset(V)
        s = self._s(V)
        return tuple(self._number(self._b[w] if w in V else self._a[w] * s) for w in self._a)

    def f(self, x: Any) -> Number:
        """The objective at the sizes x."""
        sizes = dict(zip(self._a, self._sizes(x), strict=True))
        value = sum((self._a[w] ** 2 / positive(sizes[w], f"x of stratum {w!r}") for w in sizes), Fraction())
        return value if self._is_exact(sizes.values()) else to_float(value)

    def _s(self, V: frozenset[Label]) -> Fraction:
        weight = sum(self._a[w] for w in self._a if w not in V)
        return (self._n - sum(self._b[w] for w in V)) / weight if weight else Fraction(0)

    def _subset(self, V: Iterable[Label]) -> frozenset[Label]:
        if not isinstance(V, Iterable):
            raise InputError(f"A set of strata is needed, not {V!r}. For one stratum, write {{{V!r}}}.")
        V = frozenset(V)
        if unknown := V - self._a.keys():
            raise InputError(f"No stratum has the label {min(map(repr, unknown))}. See the problem's labels.")
        return V

    def _sizes(self, x: Any) -> list[Any]:
        sizes = getattr(x, "x", x) if isinstance(x, ShownAsTable) else x  # A result stands for its sizes.
        return each(align({"x": sizes}, self._a, "the problem")[1][0], len(self._a))

    def _is_exact(self, sizes: Iterable[Any]) -> bool:
        return self._rational and all(isinstance(size, Rational) for size in sizes)

    def _number(self, value: Fraction) -> Number:
        return value if self._rational else to_float(value)

    def _table(self) -> Table:
        rows = zip(map(str, self.labels), self.a, self.b, self.c, strict=True)
        return Table(["stratum", "a", "b", "c = a/b"], rows, f"Problem 1 with n = {text(self.n)}")


def unpack(problem: Problem) -> tuple[Column, Column, Fraction]:
    """`problem.exact()`, with a helpful error for a caller who passed something else."""
    if not isinstance(problem, Problem):
        raise InputError(f"The first argument must be a Problem(a, b, n), not a {type(problem).__name__}.")
    return problem.exact()
