"""The workbench: sliders for n and each c_w, which drive a function that the reader wrote."""

from collections.abc import Callable, Iterable, Mapping, Set
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from html import escape
from itertools import islice
from math import ceil, floor, log10
from typing import Any

import ipywidgets as widgets

from ..certificate import certify
from ..engine.allocate import allocate
from ..inputs import InputError
from ..problem import Column, Problem
from ..table import text
from .picture import Picture
from .plots import plot_allocation

Method = Callable[[Column, Column, Fraction], Iterable[Any]]

MAX_STEPS = 1024
MAX_STRATA = 50


class Workbench(widgets.VBox):
    """The controls are `n`, `c` (by label) and `step`. `report` is the text of what is shown."""

    def __init__(self, method: Method, problem: Problem, demands: dict[str, Any]) -> None:
        self._method, self._demands = method, demands
        self._picture: Picture | None = None
        a, self._b, n = problem.exact()
        room = sum(self._b.values())
        look = {"continuous_update": False, "style": {"description_width": "3.5em"}}
        if n.denominator == 1 and room >= 2:
            self.n = widgets.IntSlider(int(n), 1, floor(room), description="n", **look)
        else:
            low, high = float(min(n, room / 100)), float(room)
            self.n = widgets.FloatSlider(float(n), min=low, max=high, step=high / 100, description="n", **look)
        c = {w: a[w] / self._b[w] for w in a}
        span = {"min": floor(log10(min(c.values()))) - 1, "max": ceil(log10(max(c.values()))) + 1, "step": 0.02}
        self.c = {w: widgets.FloatLogSlider(float(c[w]), description=f"c[{w}]", **span, **look) for w in c}
        # Until a slider moves it stands for the problem's exact value, so that a tie stays a tie.
        self._start = {self.n: n} | {self.c[w]: c[w] for w in c}
        self.step = widgets.IntSlider(1, 1, 1, description="step", **look)
        self._view = widgets.HTML()
        wrapped = widgets.Layout(flex_flow="row wrap")
        rows = [widgets.Box(list(row), layout=wrapped) for row in ((self.n, self.step), self.c.values())]
        super().__init__([rows[0], self._view, rows[1]])
        for slider in self._start:
            slider.observe(self._run, "value")
        self.step.observe(self._draw, "value")
        self._run()

    def _read(self, slider: Any) -> Fraction:
        if slider.value == float(start := self._start[slider]):
            return start
        return Fraction(repr(slider.value) if slider is self.n else f"{slider.value:.3g}")

    def _run(self, _change: Any = None) -> None:
        a = {w: self._read(slider) * self._b[w] for w, slider in self.c.items()}
        room = sum(self._b.values())
        self._problem = Problem(a, self._b, min(self._read(self.n), room))
        self._steps: list[Any] = []
        self._trouble = ""
        try:
            self._steps.extend(islice(self._method(*self._problem.exact()), MAX_STEPS + 1))
            if len(self._steps) > MAX_STEPS:
                self._trouble = f"Your function was stopped after {MAX_STEPS} steps. Does its loop end?"
            elif not self._steps:
                self._trouble = "Your function gave no step. It should yield a set V, or sizes by label."
        except Exception as error:  # The reader's code may raise anything.
            self._trouble = f"Your function stopped with {type(error).__name__}: {error}."
        if self._problem.n == room:
            self._steps = [(self._b, "")]
            self._trouble = (
                "n equals the sum of the bounds, so every stratum is taken whole. The book sets this census aside."
            )
        follow = self.step.value == self.step.max
        self.step.unobserve(self._draw, "value")
        self.step.max = max(len(self._steps), 1)
        self.step.value = self.step.max if follow else self.step.value
        self.step.observe(self._draw, "value")
        self._draw()

    def _draw(self, _change: Any = None) -> None:
        lines, self._picture = [self._trouble], None
        if self._steps:
            try:
                x, said = self._sizes(self._steps[self.step.value - 1])
                verdict = certify(self._standard(), x)._table().caption
                self._picture = plot_allocation(self._problem, x, lower=self._demands.get("lower", 0))
                lines += [f"Step {self.step.value} of {self.step.max}. {said}".strip(), verdict]
            except (InputError, TypeError) as error:
                lines.append(f"Step {self.step.value} cannot be shown. {error}")
        self.report = " ".join(filter(None, lines))
        image = self._picture._repr_html_() if self._picture else ""
        style = "line-height: 1.4; min-height: 4.2em; max-width: 620px"
        self._view.value = (
            f'{image}<p role="status" class="tex2jax_ignore mathjax_ignore" style="{style}">{escape(self.report)}</p>'
        )

    def _standard(self) -> Any:
        """What the sizes are judged against."""
        problem = self._problem
        if not self._demands:
            return problem
        return allocate(problem.b, problem.c, float(problem.n), labels=problem.labels, **self._demands)

    def _sizes(self, step: Any) -> tuple[Any, str]:
        value, said = step if isinstance(step, tuple) and len(step) == 2 else (step, "")
        if isinstance(value, Set):
            return self._problem.allocation(value), f"V = {text(value)}, s(V) = {text(self._problem.s(value))}. {said}"
        if isinstance(value, Mapping):
            return value, str(said)
        raise InputError("Yield a set V or a dictionary of sizes, alone or in a pair with a remark.")

    def __repr__(self) -> str:
        return f"Workbench. {self.report}"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        """The widget, and a still picture for wherever no kernel runs."""
        bundle = super()._repr_mimebundle_(**kwargs) | {"text/plain": repr(self)}
        if self._picture:
            pointer = "This is a still of the workbench. Run the chapter in JupyterLab to get its sliders."
            bundle["text/html"] = replace(self._picture, caption=f"{self.report} ({pointer})")._repr_html_()
        return bundle


def _frozen(method: Method) -> Method:
    """Copy each step as it is yielded: a loop with `V |= R` yields the same set again and again."""

    def steps(a: Column, b: Column, n: Fraction) -> Iterable[Any]:
        produced = method(a, b, n)
        return map(deepcopy, [produced] if isinstance(produced, Set | Mapping) else produced)

    return steps


def workbench(method: Method, problem: Problem, *, lower: Any = None, integer: bool = False) -> Workbench:
    """Show the steps of `method(a, b, n)`, with sliders that start at `problem`.

    `a` and `b` are dictionaries of Fractions. The method yields, for each step, a set V or a dictionary
    of sizes, alone or in a pair with a remark. Moving c_w changes a_w and keeps b_w.
    `lower` and `integer` are further demands on the sizes, as in `allocate`.
    """
    if len(problem.labels) > MAX_STRATA:
        raise InputError(f"The workbench has room for {MAX_STRATA} strata, not {len(problem.labels)}.")
    demands = ({} if lower is None else {"lower": lower}) | ({"integer": True} if integer else {})
    return Workbench(_frozen(method), problem, demands)
