"""Judge a counterexample: each function returns "" if it refutes the claim, or else why it does not."""

from statistics import variance
from typing import Any

from ..algorithms import rnabox
from ..algorithms.rna import rna
from ..certificate import certify
from ..engine.allocate import allocate
from ..problem import Problem, unpack
from ..table import text
from .mistakes import one_round, sorted_by_a


def D2(N: Any, S: Any, x: Any, finite: bool = True) -> Any:
    return sum((N_w * S_w) ** 2 * (1 / x_w - finite / N_w) for N_w, S_w, x_w in zip(N, S, x, strict=True))


def _unless(holds: Any, fault: str) -> str:
    return "" if holds else fault


def stratifying_loses(first: Any, second: Any) -> str:
    if len(first) != 2 or len(second) != 2:
        return "Give two lists, of two numbers each."
    stratified, simple = 2 * variance(first) + 2 * variance(second), 4 * variance([*first, *second])
    return _unless(stratified > simple, f"Stratified, D² is {text(stratified)}; unstratified, {text(simple)}.")


def one_repair_fails(problem: Problem) -> str:
    a, b, n = unpack(problem)
    if len(a) != 3 or any(value % 1 for value in (*a.values(), *b.values(), n)):
        return "Use three strata, and whole numbers."
    x = one_round(a, b, n)
    return _unless(any(x[w] > b[w] for w in a), f"One repair gives {text(tuple(x.values()))}, which fits the bounds.")


def has_a_tie(problem: Problem) -> str:
    best = rna(problem)
    lambdas = certify(problem, best).lambdas or {}
    return _unless(
        any(lambdas[w] == 0 for w in best.take_all), f"The optimum is {text(best.x)}: no bound is just touched."
    )


def feasible_not_optimal(problem: Problem, V: Any) -> str:
    unpack(problem)
    verdict = certify(problem, x := problem.allocation(V))
    return _unless(
        verdict.failed not in (None, "feasibility"), f"{text(x)} is {'optimal' if verdict else 'not feasible'}."
    )


def group_hides_a_member(problem: Problem, B: Any) -> str:
    a, b, _ = unpack(problem)
    if problem.s(B) < problem.s([]):
        return f"s(B) is {text(problem.s(B))}, below s(∅) = {text(problem.s([]))}, so the claim says nothing here."
    return _unless(any(a[w] * problem.s([]) < b[w] for w in B), "Every stratum in B reaches its bound.")


def four_rounds(problem: Problem) -> str:
    rounds, K = len(rna(problem).steps), len(problem.labels)
    return _unless(rounds == K == 4, f"Your problem has {K} strata, and takes {rounds} rounds.")


def order_matters(problem: Problem) -> str:
    x = tuple(sorted_by_a(*unpack(problem)).values())
    return _unless(not certify(problem, x), f"Sorted by a, SGa gives {text(x)}, which is optimal.")


def swallowed(big: Any, small: Any) -> str:
    if big % 1 or small % 1 or min(big, small) <= 0:
        return "Give two positive whole numbers."
    left = float(big) + float(small) - float(big)
    return _unless(left == 0, f"In floats that comes to {text(left)}.")


def far_from_fractional(problem: Problem) -> str:
    ideal = rna(problem).x
    whole = allocate(problem.b, problem.c, float(problem.n), integer=True).x.tolist()
    far = any(abs(size - one) >= 1 for size, one in zip(ideal, whole, strict=True))
    return _unless(far, f"{text(tuple(whole))} is {text(ideal)}, rounded.")


def minimum_frees(problem: Problem, least: Any) -> str:
    before, after = rna(problem), rnabox(problem, least).x or ()
    freed = any(w in before.take_all and x < b for w, x, b in zip(problem.labels, after, problem.b, strict=True))
    return _unless(freed, f"The sizes go from {text(before.x)} to {text(after)}: no take-all stratum is set free.")


def guess_loses(true_S: Any, guess: Any) -> str:
    if len(true_S) != 2 or len(guess) != 2 or min(*true_S, *guess) <= 0:
        return "Give two lists, of two positive numbers each."
    N = [100, 100]
    guessed, proportional = D2(N, true_S, allocate(N, guess, 20).x), D2(N, true_S, [10, 10])
    return _unless(
        guessed > proportional * (1 + 1e-9),
        f"The guess gives D² = {text(guessed)}; proportional, {text(proportional)}.",
    )
