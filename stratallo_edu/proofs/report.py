"""Show a checked proof: a verdict, with the statement and the steps folded away beneath it."""

from collections.abc import Iterable
from html import escape
from typing import Any

import sympy as sp

from ..table import text
from .language import Abbreviation, Formula
from .theorem import Step, Theorem
from .typeset import latex

# JupyterLab's MyST styles hide the triangle that shows a reader that the line opens.
FOLD = 'style="display: list-item; list-style: revert; cursor: pointer"'


def _values(theorem: Theorem) -> str:
    assert theorem.counterexample
    names = {r"\mu": "μ", r"\lambda": "λ"}
    values = {symbol.name.removesuffix("_w"): value for symbol, value in theorem.counterexample.values.items()}
    return ", ".join(f"{names.get(name, name)} = {text(value)}" for name, value in values.items())


def _refusal(theorem: Theorem) -> str:
    assert theorem.failure
    found = "No counterexample with up to three strata was found: the claim may be true, but this does not prove it."
    if not theorem.failure.claims:
        found = ""
    if theorem.counterexample:
        found = f"Counterexample: {_values(theorem)}."
    return f"✗ {theorem.title}: refused at {theorem.failure.where}, because {theorem.failure.why}. {found}".strip()


def as_text(result: Any) -> str:
    """One line for an accepted result, and one for each part that is refused."""
    if not result:
        return "\n".join(_refusal(part) for part in result.parts if not part)
    return f"✓ {result.title}: checked for any number of strata"


def _math(formula: Formula) -> str:
    return rf'<span class="math">\(\displaystyle {escape(latex(formula))}\)</span>'


def _lines(lines: Iterable[str]) -> str:
    rows = "".join(f'<div style="margin: 0.35em 0">{line}</div>' for line in lines)
    return f'<div class="se-formulas" style="overflow-x: auto; overflow-y: hidden; padding-left: 1em">{rows}</div>'


def _step(step: Step) -> str:
    cited = [f"step “{name}”" for name in step.uses] + [f"“{use.theorem.title}”" for use in step.by]
    source = "From the hypotheses" + "".join(f", {name}" for name in dict.fromkeys(cited))
    given = "" if step.given is None else " These give" + _lines(map(_math, step.given)) + "and so"
    return (
        f"<li><b>{escape(step.name)}</b> (✓ {step.method}). {escape(step.reason)} <i>{escape(source)}.</i>"
        f"{given}{_lines(map(_math, step.claims))}</li>"
    )


def _part(theorem: Theorem) -> str:
    formulas = [*theorem.hypotheses.values(), *theorem.conclusion, *(c for step in theorem.steps for c in step.claims)]
    names: dict[str, Abbreviation] = {}
    for part in (part for formula in formulas for part in sp.postorder_traversal(formula)):
        if isinstance(part, Abbreviation):
            names.setdefault(part.name, part)
    return (
        "<div>Suppose, for every stratum:</div>"
        + _lines(f"“{escape(name)}”: &ensp;{_math(formula)}" for name, formula in theorem.hypotheses.items())
        + f"<ol>{''.join(map(_step, theorem.steps))}</ol><div>Therefore (✓ Z3, from all the steps):</div>"
        + _lines(map(_math, theorem.conclusion))
        + "<div>Abbreviations:</div>"
        + _lines(f"{_math(name)} &ensp;means&ensp; {_math(name.body)}" for name in names.values())
    )


def as_html(result: Any) -> str:
    blocks = []
    for part in result.parts:
        if part:
            blocks.append(f"<details><summary {FOLD}>{escape(as_text(part))}</summary>{_part(part)}</details>")
        else:
            broken = part.counterexample and f" There, this is false:{_lines([_math(part.counterexample.broken)])}"
            blocks.append(f"<div>{escape(_refusal(part))}{broken or ''}</div>")
    return '<div class="se-proof">' + "\n".join(blocks) + "</div>"
