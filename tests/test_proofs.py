"""The checker accepts the book's proofs, and refuses wrong ones. Counterexamples are confirmed without Z3."""

import re
import runpy
from dataclasses import replace

import pytest
import sympy as sp
import z3
from support import ROOT

from stratallo_edu import InputError, Problem, certify, proofs
from stratallo_edu.proofs import solver
from stratallo_edu.proofs.symbols import A, B, Eq, Implies, R, Total, V, a, b, c, count, iff, mu, n, proper, s, t, x
from stratallo_edu.proofs.theorem import Step, Theorem, Use
from stratallo_edu.proofs.typeset import latex

PARTS = [part for result in proofs.RESULTS for part in result.parts]


def witness(theorem):
    assert not theorem and "Counterexample: a = " in repr(theorem)
    values = theorem.counterexample.values
    return Problem(values[a], values[b], values[n]), values


def one_step(hypotheses, claim, method="Z3", **options):
    return Theorem("test", dict(enumerate(hypotheses)), [claim], [Step("only", "", [claim], method, **options)])


@pytest.mark.parametrize("theorem", PARTS, ids=lambda theorem: theorem.title)
def test_the_proof_is_accepted(theorem):
    assert theorem, repr(theorem)
    assert all(use.theorem in PARTS[: PARTS.index(theorem)] for step in theorem.steps for use in step.by)


def test_mu_is_not_s_squared():
    problem, values = witness(proofs.multipliers.assuming("mu", Eq(mu, s(V) ** 2)))
    assert values[mu] == problem.s(values[V]) ** 2 != certify(problem, problem.allocation(values[V])).mu


def test_a_reversed_inequality():
    problem, values = witness(proofs.a_round.claiming(s(V | R) <= s(V)))
    assert problem.s(values[V] | values[R]) > problem.s(values[V])


def test_a_dropped_hypothesis():
    problem, values = witness(proofs.theorem_1_1_if.without("members reach their bounds"))
    assert not certify(problem, problem.allocation(values[V]))


def test_the_printed_only_if_fails_on_a_tie():
    problem, values = witness(proofs.theorem_1_1_only_if.claiming(iff(V, c * s(V) >= 1)))
    assert certify(problem, problem.allocation(values[V]))
    assert any(c_w * problem.s(values[V]) == 1 for w, c_w in enumerate(problem.c, 1) if w not in values[V])


@pytest.mark.parametrize(
    ("theorem", "why"),
    [
        (one_step([a > 0, a < 0], a > 5), "contradict"),
        (one_step([a > 0, Total(a) < 0], a > 5), "contradict"),
        (one_step([a >= 0], 1 / a**2 >= 0), "denominator"),
        (one_step([a > 0], Eq((t**2 - 1) / (t - 1), t + 1), "SymPy"), "denominator"),
        (one_step([1 / t > 0], t >= 0), "denominator"),
        (one_step([a > 0], s(V) ** 2 >= 0), "denominator"),
        (one_step([a > 0], a > 1, given=[a > 2]), "own hypotheses"),
        (one_step([a > 0], a > 0, uses=["only"]), "no earlier step"),
        (one_step([a > 0], Eq((a + 1) ** 2, a**2 + 1), "SymPy"), "not an identity"),
        (one_step([a > 0], sp.sqrt(a) > 0), "cannot read"),
        (one_step([a > 0], Total(a) > 0), "does not follow"),
        (one_step([a > 0], Total(a, V) > 0, "induction"), "base fails"),
        (one_step([a > 0], Eq(Total(a), a), "induction"), "step fails"),
        (one_step([a > 0], count(sp.true) <= 100, "induction"), "step fails"),
        (one_step([a > 0, Eq(Total(a), n)], Eq(Total(a), n), "induction"), "base fails"),
        (one_step([], n >= 0, by=[Use(one_step([], t**2 >= 0), {t: sp.sqrt(n)})]), "cannot read"),
        (one_step([], n < 0, by=[Use(one_step([], t**2 >= 0), {t: sp.I})]), "cannot read"),
        (one_step([Eq(t, sp.Symbol("p", positive=True))], t > 0), "assumption of its own"),
        (one_step([], Eq((t + 1e-20) * (t + 1), t**2 + t + 1e-20), "SymPy"), "cannot read"),
        (one_step([a > 0], a > 0, by=[Use(proofs.lemma_2_1)]), "is not met"),
        (one_step([a > 0], a > 0, by=[Use(one_step([a > 0], a > 1))]), "not proved"),
        (one_step([a > 0], a > 0, by=[Use(one_step([t > 0], t > -1), {t: x})]), "cannot stand for"),
    ],
)
def test_the_checker_refuses(theorem, why):
    assert why in theorem.failure.why
    assert repr(theorem).startswith("✗") and "✓" not in theorem._repr_html_()


def test_a_step_knows_only_what_it_cites():
    steps = [replace(step, uses=[]) if step.name == "signs" else step for step in proofs.lemma_2_1.steps]
    broken = replace(proofs.lemma_2_1, steps=steps)
    assert "signs" in broken.failure.where


def test_a_time_out_is_a_failure(monkeypatch):
    monkeypatch.setattr(solver, "TIME_LIMIT", 1)
    values = sp.symbols("v:7")  # The means inequality: true, and far beyond a millisecond.
    with pytest.raises(solver.ProofError, match="no answer"):
        solver.by_z3([v > 0 for v in values], [sum(v**7 for v in values) >= 7 * sp.prod(values)])


def test_unknown_is_a_failure(monkeypatch):
    answers = iter([z3.sat, z3.unknown])
    monkeypatch.setattr(z3.Solver, "check", lambda _: next(answers))
    assert "no answer" in one_step([a > 0], a > -1).failure.why


def test_the_command_fails_if_one_result_does(monkeypatch, capsys):
    monkeypatch.setattr(proofs, "RESULTS", [proofs.lemma_2_1, proofs.lemma_2_1.without("no overlap")])
    with pytest.raises(SystemExit) as stop:
        runpy.run_module("stratallo_edu.proofs", run_name="__main__")
    assert stop.value.code == 1 and [line[0] for line in capsys.readouterr().out.splitlines()] == ["✓", "✗"]


def test_a_readers_slip_is_explained():
    with pytest.raises(InputError, match="no overlap"):
        proofs.lemma_2_1.without("disjoint")
    with pytest.raises(InputError, match="Eq"):
        proofs.lemma_2_1.claiming(s(A) == s(B))


def test_the_page_shows_what_is_checked():
    assert latex(Implies(~(V | R), proper(V | R))) == r"w \notin V \cup R \;\Rightarrow\; V \cup R \ne W"
    assert r"\left(a_w + b_w\right)" in latex(Total(a + b, V))
    assert latex(Total(a) ** 2) != latex(Total(a**2)) and latex(Total(a) ** -2) != latex(1 / Total(a**2))
    assert all(r"\mathtt" not in part._repr_html_() and "operatorname" not in part._repr_html_() for part in PARTS)


def test_every_tick_in_a_chapter_names_a_checked_step():
    for twin in sorted((ROOT / "notebooks").glob("0[1-7]*.md")):
        ticks = re.findall(r'\[✓\s(\w+)\]\(\S+ "(\w+): ([^"]+)"\)', twin.read_text("utf-8"))
        assert len(ticks) == twin.read_text("utf-8").count("[✓") > 0
        for method, name, step in ticks:
            theorem = getattr(proofs, name)
            assert theorem in PARTS and {one.name: one.method for one in theorem.steps}[step] == method
