"""The paper's symbols and definitions. Each is written here once, for the page and for the checker."""

import sympy as sp
from sympy import Eq, Implies, Min, Ne
from sympy import Equivalent as iff

from .language import Choice, Formula, Local, Member, Total, named

__all__ = [
    "A",
    "B",
    "Eq",
    "Implies",
    "R",
    "Total",
    "V",
    "a",
    "b",
    "c",
    "f",
    "g",
    "iff",
    "lam",
    "mu",
    "n",
    "s",
    "t",
    "x",
    "y",
]

a, b, x, y, lam = map(Local, ["a_w", "b_w", "x_w", "y_w", r"\lambda_w"])
V, R, A, B = map(Member, "VRAB")
n, t, mu = sp.symbols(r"n t \mu")
c = named("c_w", a / b)


def s(V: Formula) -> Formula:
    return named("s(#0)", (n - Total(b, V)) / Total(a, ~V), V)


def f(x: Formula) -> Formula:
    return named("f(#0)", Total(a**2 / x), x)


def g(t: Formula) -> Formula:
    return named("g(#0)", Total(Min(b, a * t)), t)


def allocation(V: Formula) -> Formula:
    return named("x^{#0}_w", Choice(V, b, a * s(V)), V)


def count(V: Formula) -> Formula:
    return Total(1, V)


def proper(V: Formula) -> Formula:
    """Some weight lies outside V. The lemma `sets` shows that this means that some stratum does."""
    return named(r"#0 \ne W", Total(a, ~V) > 0, V)


def feasible(x: Formula) -> Formula:
    return named(r"#0 \text{ is feasible at } w", (x > 0) & (x <= b) & Eq(Total(x), n), x)


def beats(x: Formula, y: Formula) -> list[Formula]:
    """x is as good as y, and better if they differ in any stratum."""
    return [f(y) >= f(x), Implies(Ne(y, x), f(y) > f(x))]


def justified(V: Formula) -> dict[str, Formula]:
    return {"proper": proper(V), "members reach their bounds": Implies(V, c * s(V) >= 1)}


def others_fit(V: Formula) -> dict[str, Formula]:
    return {"the others fit": Implies(~V, c * s(V) <= 1)}


POSITIVE = {"a positive": a > 0, "b positive": b > 0}
PROBLEM = POSITIVE | {"n positive": n > 0, "not a census": n < Total(b)}
RIVAL = {"a rival": feasible(y)}
