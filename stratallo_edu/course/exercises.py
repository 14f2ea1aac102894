"""The check for each exercise that has one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction as F
from html import escape
from itertools import product
from typing import Any

from ..algorithms import greedy, rnabox
from ..algorithms.rna import rna
from ..certificate import certify
from ..inputs import InputError
from ..populations import random_problems
from ..problem import Column, Problem
from . import counterexamples
from .checking import Code, Numbers, Unanswered
from .counterexamples import D2
from .mistakes import ALLOCATION

SQUARED = "Did you use S² where S belongs? The weight is N·S."


def _problems(names: str = "a b n") -> Iterator[dict[str, Any]]:
    chosen = [Problem([9, 4, 1], [5, 7, 20], 20), Problem([2, 1], [20, 1], 12), Problem([3, 1], [6, 10], 12)]
    for problem in *chosen, *random_problems(25, seed=0):
        a, b, n = problem.exact()
        lower = {w: min(b[w], n / len(a)) * F(3, 4) for w in a}
        yield {name: {"a": a, "b": b, "n": n, "lower": lower}[name] for name in names.split()}


def _candidates() -> Iterator[dict[str, Any]]:
    for given in _problems():
        problem = Problem(**given)
        best = rna(problem)
        short = [size / 2 for size in best.x]
        for x in best.x, short, *map(problem.allocation, [set(), *({w} for w in problem.labels[1:])]):
            yield given | {"x": dict(zip(problem.labels, x, strict=True))}


def _whole_sizes() -> Iterator[dict[str, Any]]:
    for a in (6, 3, 1), (2, 2, 5), (29, 171, 20):
        for x in product(range(1, 5), repeat=3):
            yield {"a": dict(enumerate(map(F, a), 1)), "b": {1: 4, 2: 4, 3: 4}, "x": dict(enumerate(x, 1))}


def _optimum(a: Column, b: Column, n: F) -> Any:
    return rna(Problem(a, b, n)).x


def _is_best(a: Column, b: Column, x: Column) -> bool:
    problem = Problem(a, b, sum(x.values()))
    return problem.f(x) == problem.f(greedy(problem).x)


def _alone(a: Column, b: Column, x: Column) -> bool:
    """Does every move of one unit change f?"""
    gains = {a[w] ** 2 / (x[w] * (x[w] + 1)) for w in a if x[w] < b[w]}
    return not any(a[w] ** 2 / (x[w] * (x[w] - 1)) in gains for w in a if x[w] > 1)


def _rounds_without_ties(a: Column, b: Column, n: F) -> int:
    return len(rna(Problem(a, {w: b[w] * (1 + F(1, 10**9)) for w in b}, n)).steps)


def _by_hand(a: list[int], b: list[int], n: int) -> Numbers:
    given = Problem(a, b, n).exact()
    in_queue = [x for *_, x in sorted(zip(map(F, b, a), _optimum(*given), strict=True))]
    return Numbers(
        _optimum(*given),
        {words: slip(*given) for words, slip in ALLOCATION.items()}
        | {"Give the sizes in the strata's original order.": in_queue},
    )


SURVEYS: list[dict[str, Any]] = [
    {"N": [100, 20], "S": [2, 10], "x": [10, 10]},
    {"N": [9, 30, 4], "S": [3, 0.5, 7], "x": [2, 5, 4]},
]
NO_CORRECTION = "The 1/N in the formula is missing."

EXERCISES: dict[str, Callable[..., str]] = {
    "1.1": Numbers(
        D2(**SURVEYS[0]),
        {NO_CORRECTION: D2(**SURVEYS[0], finite=False), "That is D. Square it.": D2(**SURVEYS[0]) ** 0.5},
    ),
    "1.2": Code(
        lambda: SURVEYS,
        lambda N, S, x: D2(N, S, x) ** 0.5,
        {
            "That is the variance. Take its square root.": D2,
            NO_CORRECTION: lambda N, S, x: D2(N, S, x, finite=False) ** 0.5,
            SQUARED: lambda N, S, x: D2(N, [S_w**2 for S_w in S], x) ** 0.5,
            "Did you use S where S² belongs?": lambda N, S, x: D2(N, [S_w**0.5 for S_w in S], x) ** 0.5,
        },
    ),
    "1.4": counterexamples.stratifying_loses,
    "2.1": Numbers(
        _optimum({1: F(100), 2: F(200), 3: F(300)}, dict.fromkeys([1, 2, 3], F(30)), F(30)),
        {
            SQUARED: [30 * weight / 9900 for weight in (100, 800, 9000)],
            "That is proportional allocation, which ignores S.": [30 * N / 160 for N in (100, 50, 10)],
            "Ignore the bounds in this exercise.": _optimum(
                {1: F(1), 2: F(2), 3: F(3)}, {1: F(100), 2: F(50), 3: F(10)}, F(30)
            ),
        },
    ),
    "2.2": Code(
        lambda: _problems("a b"),
        lambda a, b: sum(a.values()) * min(b[w] / a[w] for w in a),
        {
            "The first stratum to fill has the largest c, not the smallest.": lambda a, b: (
                sum(a.values()) * max(b[w] / a[w] for w in a)
            ),
            "That is the level s. How much sample does it use?": lambda a, b: min(b[w] / a[w] for w in a),
        },
    ),
    "2.4": counterexamples.one_repair_fails,
    "3.1": Numbers(
        (F(1, 4), 2), {"μ is the gain, 1/s², and not s².": (4, -1.75), "λ is the gain less μ.": (0.25, 2.25)}
    ),
    "3.2": Code(
        _candidates,
        lambda a, b, n, x: bool(certify(Problem(a, b, n), x)),
        {
            "Is x feasible? Test the sum and the bounds.": lambda a, b, n, x: (
                certify(Problem(a, b, n), x).failed == "feasibility"
            ),
            "A stratum at its bound needs a gain of at least μ, and may have more.": lambda a, b, n, x: (
                certify(Problem(a, b, n), x).failed == "λ ≥ 0"
            ),
        },
    ),
    "3.3": counterexamples.has_a_tie,
    "4.1": _by_hand([8, 3, 2, 1], [4, 9, 9, 9], 16),
    "4.2": counterexamples.feasible_not_optimal,
    "4.4": Code(_problems, _optimum, ALLOCATION),
    "5.1": Numbers(
        4, {"That is the change in s. Add it to s(A).": 2, "Spread the surplus over the weight that remains.": 2.75}
    ),
    "5.2": Code(
        lambda: ({"s": F(s), "a_B": F(5), "b_B": F(4), "free_weight": F(d)} for s, d in [(2, 8), (-1, 7), (3, 15)]),
        lambda s, a_B, b_B, free_weight: s + (s * a_B - b_B) / (free_weight - a_B),
        {
            "Did you forget to reduce n, by b(B)?": lambda s, a_B, b_B, free_weight: (
                s * free_weight / (free_weight - a_B)
            ),
            "B's weight leaves too.": lambda s, a_B, b_B, free_weight: s - b_B / free_weight,
        },
    ),
    "5.3": counterexamples.group_hides_a_member,
    "6.1": _by_hand([10, 6, 3, 1], [4, 8, 20, 20], 24),
    "6.2": Code(_problems, _optimum, ALLOCATION),
    "6.4": counterexamples.four_rounds,
    "7.1": _by_hand([3, 12, 1, 8], [20, 4, 20, 10], 22),
    "7.2": Code(_problems, _optimum, ALLOCATION),
    "7.3": counterexamples.order_matters,
    "8.1": Numbers(
        0,
        {"That is the true weight. Round after each addition.": 7, "Round after each addition, not only the last.": 10},
    ),
    "8.2": Code(
        _problems,
        lambda a, b, n: len(rna(Problem(a, b, n)).steps),
        {
            "Count the last round too, which finds nothing.": lambda a, b, n: len(rna(Problem(a, b, n)).steps) - 1,
            "A stratum that is exactly at its bound is taken too.": _rounds_without_ties,
        },
    ),
    "8.3": counterexamples.swallowed,
    "9.1": Numbers((4, 2, 1), {"Every stratum starts with one unit.": (5, 2, 0)}),
    "9.2": Code(
        _whole_sizes,
        _is_best,
        {
            "A stratum at its bound has no next unit.": lambda a, b, x: _is_best(a, dict.fromkeys(b, F(99)), x),
            "A gain that only equals a loss is no improvement.": lambda a, b, x: _is_best(a, b, x) and _alone(a, b, x),
        },
    ),
    "9.4": counterexamples.far_from_fractional,
    "10.1": Numbers(
        (30, 15),
        {
            "That is the money. How many units does it buy?": (30, 60),
            "Sizes go as a/√cost, not a/cost.": (45, 11.25),
            "That ignores the costs.": (18, 18),
        },
    ),
    "10.2": Code(
        lambda: _problems("a lower b n"),
        lambda a, lower, b, n: rnabox(Problem(a, b, n), lower).x,
        {
            "That ignores the minimums.": lambda a, lower, b, n: _optimum(a, b, n),
            "Raising sizes afterwards spends more than n.": lambda a, lower, b, n: list(
                map(max, _optimum(a, b, n), lower.values())
            ),
        },
    ),
    "10.3": counterexamples.minimum_frees,
    "11.1": Numbers(
        480,
        {
            "That gives every answer the same weight.": 1320,
            "That is the sample's sum. Weight it.": 66,
            "That is the mean.": 4.8,
        },
    ),
    "11.2": Code(
        lambda: [{"N": [90, 10], "samples": [[1, 2, 3], [20, 40]]}, {"N": [5, 8, 2], "samples": [[4], [0, 1], [7, 9]]}],
        lambda N, samples: sum(N_w * sum(y) / len(y) for N_w, y in zip(N, samples, strict=True)),
        {
            "That gives every answer the same weight.": lambda N, samples: (
                sum(N) * sum(map(sum, samples)) / sum(map(len, samples))
            )
        },
    ),
    "11.3": counterexamples.guess_loses,
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """True if the answer is right."""

    right: bool
    message: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        return f'<p class="se-feedback tex2jax_ignore mathjax_ignore">{escape(self.message)}</p>'


def check(number: str, *answer: Any) -> Feedback:
    """Mark the answer to an exercise. A wrong or missing answer gets a message, never an exception."""
    if number not in EXERCISES:
        raise InputError(f"Exercise {number!r} has no check. These have one: {', '.join(EXERCISES)}.")
    try:
        if any(part is ... for part in answer):
            raise Unanswered
        fault = EXERCISES[number](*answer)
    except Unanswered:
        return Feedback(False, "No answer yet. When you are ready, replace the dots, and run the cell.")
    except InputError as error:
        fault = str(error)
    except (TypeError, ValueError, ArithmeticError, LookupError) as error:
        fault = f"The answer is not of the form that the exercise asks for ({error})."
    return Feedback(False, f"Not yet. {fault}") if fault else Feedback(True, "✓ Right.")
