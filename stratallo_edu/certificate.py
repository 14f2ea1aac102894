"""Is this x optimal, and if not, why not? The KKT conditions decide; no algorithm is run."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .inputs import Label, Number, exact, to_float
from .problem import Problem, unpack
from .table import ShownAsTable, Table, text

# The relative error that is forgiven when a float is involved. Ints and Fractions are judged exactly.
TOLERANCE = Fraction(1, 10**9)
NEAR = Fraction(1001, 1000)


@dataclass(frozen=True, repr=False)
class Certificate(ShownAsTable):
    """True if the sizes are optimal. Then `mu` and `lambdas` (by label) are the KKT multipliers.

    Otherwise `failed` names the condition that fails. `reason` says it in words, either way.
    """

    failed: str | None
    reason: str
    mu: Number | None = None
    lambdas: dict[Label, Number] | None = None

    def __bool__(self) -> bool:
        return self.failed is None

    def _table(self) -> Table:
        verdict = f"Not optimal: {self.failed} fails." if self.failed else "Optimal."
        rows = [[str(w), value] for w, value in (self.lambdas or {}).items()]
        return Table(["stratum", "λ"], rows, f"{verdict} {self.reason}")


def certify(problem: Problem, x: Any) -> Certificate:
    """Check the sizes x, a sequence in input order or a mapping by label, against the KKT conditions."""
    a, b, n = unpack(problem)
    sizes = problem._sizes(x)
    x = {w: exact(size, f"x of stratum {w!r}") for w, size in zip(a, sizes, strict=True)}
    slack = Fraction(0) if problem._is_exact(sizes) else TOLERANCE
    number = to_float if slack else Fraction

    for w in a:
        if x[w] <= 0:
            return Certificate("feasibility", f"Stratum {w!r} has size {text(x[w])}, which is not positive.")
        if x[w] > b[w] * (1 + slack):
            over = f"{text(number(x[w] - b[w]))} above its bound of {text(number(b[w]))}"
            return Certificate("feasibility", f"Stratum {w!r} has size {text(number(x[w]))}, which is {over}.")
    if abs(excess := sum(x.values()) - n) > n * slack:
        off = f"{text(number(abs(excess)))} {'more' if excess > 0 else 'less'} than n = {text(number(n))}"
        return Certificate("feasibility", f"The sizes add up to {off}.")

    # Stationarity says gain_w = μ + λ_w. Below its bound a stratum has λ_w = 0, so its gain is μ.
    gain = {w: (a[w] / x[w]) ** 2 for w in a}
    free = {w: gain[w] for w in a if x[w] < b[w] * (1 - slack)}
    least = min(gain, key=gain.__getitem__)
    most = max(free, key=free.__getitem__, default=least)
    mu = gain[most]
    if mu > gain[least] * (1 + slack) ** 4:  # Two sizes, each off by the slack, each squared.
        return Certificate(
            "stationarity" if least in free else "λ ≥ 0",
            f"Move sample from stratum {least!r}, where a²/x² is {text(number(gain[least]))}, "
            f"to stratum {most!r}, where it is {text(number(mu))}."
            + " The two are so close that the sizes may only have been rounded."
            * (mu < gain[least] * NEAR),
        )
    lambdas = {w: number(Fraction(0) if w in free else max(gain[w] - mu, Fraction(0))) for w in a}
    return Certificate(None, f"The KKT conditions hold with μ = {text(number(mu))}.", number(mu), lambdas)
