"""Search problems with up to three strata: for one that meets some hypotheses, or one that breaks a claim."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

import sympy as sp
import z3

from .language import Formula, Local, Member, Total, defined, mentions_w
from .solver import World

SIZES = (1, 2, 3)
SEARCH_LIMIT = 2000  # milliseconds for one try
SMALL = [*range(1, 13), 0, *(Fraction(p, q) for q in (2, 3, 4) for p in (1, 3, 5))]


class SmallWorld(World):
    """K numbered strata, with every sum written out."""

    def __init__(self, K: int) -> None:
        super().__init__()
        self.strata = range(1, K + 1)

    def total(self, total: Total) -> Any:
        return z3.Sum([self.share(total, w) for w in self.strata])

    def everywhere(self, formulas: list[Formula]) -> Any:
        return z3.And([self.read(formula, w) for formula in formulas for w in self.strata])


@dataclass(frozen=True)
class Counterexample:
    """Values that meet the hypotheses and make `broken` false: a number, a tuple or a set for each symbol."""

    values: dict[sp.Symbol, Any]
    broken: Formula


def has_example(hypotheses: list[Formula]) -> bool:
    worlds = map(SmallWorld, SIZES)
    return any(world.solve([world.everywhere(hypotheses)])[0] == z3.sat for world in worlds)


def counterexample(hypotheses: list[Formula], claims: list[Formula]) -> Counterexample | None:
    """Prefer a claim that is false to one that divides by zero, and few strata to many."""
    symbols = sorted(set().union(*(formula.atoms(sp.Symbol) for formula in hypotheses + claims)), key=_order)
    for targets in claims, defined(claims + hypotheses):
        for K, claim in product(SIZES, targets):
            world = SmallWorld(K)
            sound = defined([claim, *hypotheses]) if targets is claims else []
            conditions = [world.everywhere(hypotheses + sound), z3.Not(world.everywhere([claim]))]
            if world.solve(conditions, SEARCH_LIMIT)[0] == z3.sat:
                return Counterexample(_small_values(world, conditions, symbols), claim)
    return None


def _order(symbol: sp.Symbol) -> tuple[bool, bool, str]:
    """The problem's data first, then the sets, then the rest."""
    return symbol.name not in ("a_w", "b_w", "n"), not isinstance(symbol, Member), symbol.name


def _small_values(world: SmallWorld, conditions: list[Any], symbols: list[sp.Symbol]) -> dict[sp.Symbol, Any]:
    """Fix one unknown after another, each at the first simple value that leaves a solution."""

    def settle(unknown: Any) -> Any:
        for value in (False, True) if z3.is_bool(unknown) else SMALL:
            if world.solve([*conditions, unknown == value], SEARCH_LIMIT)[0] == z3.sat:
                break
        else:
            found = world.solve(conditions)[1].model().eval(unknown, model_completion=True)
            conditions.append(unknown == found)
            return found.as_fraction() if z3.is_rational_value(found) else float(found.approx(17).as_fraction())
        conditions.append(unknown == value)
        return value

    values: dict[sp.Symbol, Any] = {}
    for symbol in symbols:
        settled = tuple(settle(world.read(symbol, w)) for w in (world.strata if mentions_w(symbol) else [1]))
        if isinstance(symbol, Member):
            values[symbol] = {w for w in world.strata if settled[w - 1]}
        else:
            values[symbol] = settled if isinstance(symbol, Local) else settled[0]
    return values
