"""A proof as data, and the rules by which it is checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import sympy as sp

from ..inputs import InputError
from .language import Formula, Member, defined, mentions_w
from .solver import METHODS, ProofError, follows, is_statement
from .witness import Counterexample, counterexample, has_example


@dataclass(frozen=True)
class Use:
    """An earlier theorem, with some of its symbols replaced."""

    theorem: "Theorem"
    substitution: Mapping[sp.Symbol, Formula] = field(default_factory=dict)

    def apply(self, facts: list[Formula]) -> list[Formula]:
        """Show the theorem's hypotheses from the facts, and return its conclusion."""
        if self.theorem.failure:
            raise ProofError(f"it uses “{self.theorem.title}”, which is not proved")
        for symbol, value in self.substitution.items():
            alike = symbol.is_Symbol and is_statement(symbol) == is_statement(value)
            if not alike or (mentions_w(value) and not mentions_w(symbol)):
                raise ProofError(f"{symbol} cannot stand for {value}")
        follows(facts, defined(list(self.substitution.values())), "a denominator may be zero")
        needed = [formula.xreplace(self.substitution) for formula in self.theorem.hypotheses.values()]
        follows(facts, needed, f"a hypothesis of “{self.theorem.title}” is not met")
        return [formula.xreplace(self.substitution) for formula in self.theorem.conclusion]


@dataclass(frozen=True)
class Step:
    """One move. Its hypotheses are the theorem's and the claims of the steps that it `uses`.

    `given` may restate them, and must then follow from them. `by` lists earlier theorems to apply.
    """

    name: str
    reason: str
    claims: Sequence[Formula]
    method: str = "Z3"
    uses: Sequence[str] = ()
    by: Sequence[Use] = ()
    given: Sequence[Formula] | None = None

    def check(self, hypotheses: list[Formula], proved: Mapping[str, Sequence[Formula]]) -> None:
        if missing := [name for name in self.uses if name not in proved]:
            raise ProofError(f"it cites “{missing[0]}”, which is no earlier step")
        if not all(map(is_statement, self.claims)):
            raise ProofError("it claims a number, not a statement")
        facts = hypotheses + [claim for name in self.uses for claim in proved[name]]
        if self.given is not None:
            follows(facts, [*defined(list(self.given)), *self.given], "its own hypotheses do not follow")
            facts = list(self.given)
        for use in self.by:
            facts += use.apply(facts)
        follows(facts, defined(list(self.claims)), "a denominator may be zero")
        METHODS[self.method](facts, list(self.claims))


@dataclass(frozen=True)
class Failure:
    """Where a proof breaks, and why."""

    where: str
    why: str
    claims: Sequence[Formula] = ()


class Shown:
    """Displays as its checked proof."""

    def __repr__(self) -> str:
        from .report import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from .report import as_html

        return as_html(self)


@dataclass(frozen=True, eq=False, repr=False)
class Theorem(Shown):
    """Named hypotheses, a conclusion, and the steps between them. True if the proof is accepted."""

    title: str
    hypotheses: Mapping[str, Formula]
    conclusion: Sequence[Formula]
    steps: Sequence[Step]

    def __bool__(self) -> bool:
        return self.failure is None

    rests_on = ()

    @property
    def parts(self) -> Sequence["Theorem"]:
        return [self]

    @cached_property
    def failure(self) -> Failure | None:
        """Check the proof, and return the first thing that is wrong with it."""
        hypotheses = list(self.hypotheses.values())
        try:
            for i, hypothesis in enumerate(hypotheses):
                follows(hypotheses[:i], defined([hypothesis]), "a denominator may be zero")
            if not has_example(hypotheses):  # From a contradiction anything would follow.
                raise ProofError("no small problem meets them all, so they may contradict each other")
        except ProofError as error:
            return Failure("the hypotheses", str(error))
        proved: dict[str, Sequence[Formula]] = {}
        last = Step("conclusion", "", self.conclusion, uses=[step.name for step in self.steps])
        for step in *self.steps, last:
            try:
                step.check(hypotheses, proved)
            except ProofError as error:
                return Failure("the conclusion" if step is last else f"step “{step.name}”", str(error), step.claims)
            proved[step.name] = step.claims
        return None

    @cached_property
    def counterexample(self) -> Counterexample | None:
        """For a refused proof: a small problem that breaks the conclusion, or else the step that failed."""
        if self.failure is None:
            return None
        hypotheses = list(self.hypotheses.values())
        try:
            return counterexample(hypotheses, list(self.conclusion)) or counterexample(
                hypotheses, list(self.failure.claims)
            )
        except ProofError:  # The failure already says which formula cannot be read.
            return None

    def without(self, name: str) -> "Theorem":
        """The same proof, with one hypothesis dropped."""
        if name not in self.hypotheses:
            raise InputError(f"There is no hypothesis {name!r}. Choose from {list(self.hypotheses)}.")
        kept = {key: formula for key, formula in self.hypotheses.items() if key != name}
        return replace(self, title=f"{self.title}, without “{name}”", hypotheses=kept)

    def assuming(self, name: str, formula: Formula) -> "Theorem":
        """The same proof, with one hypothesis changed or added."""
        hypotheses = {**self.hypotheses, name: _statement(formula)}
        return replace(self, title=f"{self.title}, with a new “{name}”", hypotheses=hypotheses)

    def claiming(self, *conclusion: Formula) -> "Theorem":
        """The same proof, with another conclusion."""
        claims = [_statement(claim) for claim in conclusion or [None]]
        return replace(self, title=f"{self.title}, with a new conclusion", conclusion=claims)


def _statement(formula: Formula) -> Formula:
    is_number = isinstance(formula, sp.Expr) and not isinstance(formula, Member)
    if is_number or not isinstance(formula, sp.logic.boolalg.Boolean):
        raise InputError(f"{formula} is not a statement about the symbols. For an equation write Eq(p, q), not p == q.")
    return formula


@dataclass(frozen=True, eq=False, repr=False)
class Result(Shown):
    """A result of the book that is checked in several parts. True if all are accepted."""

    title: str
    parts: Sequence[Theorem]
    rests_on: Sequence[Theorem] = ()  # These show that the parts' hypotheses hold in every round.

    def __bool__(self) -> bool:
        return all(self.parts)
