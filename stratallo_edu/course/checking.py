"""The three kinds of exercise that can be checked. Each returns "" for a right answer, or what is wrong."""

import sys
from collections.abc import Callable, Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from math import inf, isclose
from numbers import Real
from typing import Any

import numpy as np

from ..table import text

MOST_LINES = 300_000


class Unanswered(Exception):
    pass


class Endless(BaseException):
    """Not an Exception, so that the reader's own `except` does not swallow it."""


def _plain(value: Any) -> Any:
    """Sizes may come as a dictionary by label, or as any sequence in order."""
    if isinstance(value, Mapping):
        return tuple(value.get(w) for w in range(1, len(value) + 1))
    value = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
    return tuple(value) if isinstance(value, list | tuple) else value


def same(given: Any, expected: Any, tolerance: float = 1e-6) -> bool:
    given, expected = _plain(given), _plain(expected)
    if isinstance(expected, tuple):
        fits = isinstance(given, tuple) and len(given) == len(expected)
        return fits and all(same(*pair, tolerance) for pair in zip(given, expected, strict=True))
    return hasattr(given, "__float__") and (tolerance == inf or isclose(float(given), expected, rel_tol=tolerance))


def _briefly(function: Callable[..., Any], arguments: Iterable[Any]) -> Any:
    """Call the reader's function on a copy of the arguments, and stop it if it runs on and on."""
    lines = iter(range(MOST_LINES))

    def count(frame: Any, _event: str, _argument: Any) -> Any:
        if next(lines, None) is None:
            raise Endless
        return count if frame.f_globals is getattr(function, "__globals__", None) else None

    copied, before = deepcopy(list(arguments)), sys.gettrace()
    sys.settrace(count)
    try:
        return function(*copied)
    finally:
        sys.settrace(before)


@dataclass(frozen=True)
class Numbers:
    """An answer worked by hand. `mistakes` maps a piece of advice to the answer that calls for it."""

    right: Any
    mistakes: Mapping[str, Any] = field(default_factory=dict)

    def __call__(self, answer: Any) -> str:
        if same(answer, self.right):
            return ""
        advice = (words for words, wrong in self.mistakes.items() if same(answer, wrong, 5e-3))
        if not same(answer, self.right, inf):
            return f"Give {f'a list of {len(self.right)} numbers' if isinstance(self.right, tuple) else 'one number'}."
        return f"{text(_plain(answer))} is not it. " + next(advice, "Try the hint.")


@dataclass(frozen=True)
class Code:
    """A function, tried on small inputs first. `mistakes` maps a piece of advice to a function that calls for it."""

    inputs: Callable[[], Iterable[dict[str, Any]]]
    right: Callable[..., Any]
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)

    def __call__(self, function: Callable[..., Any]) -> str:
        if not callable(function):
            return "Give the function itself, by its name and without brackets."
        trials = []
        for given in self.inputs():
            shown = ", ".join(f"{name}={text(_plain(value))}" for name, value in given.items())
            try:
                trials.append((given, shown, _briefly(function, given.values())))
            except Endless:
                return (
                    f"On {shown} your function does not stop in good time. Does its loop end, and need it be so long?"
                )
            except Exception as error:  # The reader's code may raise anything.
                if all(same(result, self.right(**earlier)) for earlier, _, result in trials):
                    return f"On {shown} your function stops with {type(error).__name__}: {error}."
        if all(result is None or result is ... for *_, result in trials):
            raise Unanswered
        wrong = [trial for trial in trials if not same(trial[2], self.right(**trial[0]))]
        if not wrong:
            return ""
        # Several mistakes can give the same result on one input. Name the one that explains the most.
        given, shown, result = wrong[0]
        fits = {
            words: sum(same(got, slip(**tried)) for tried, _, got in trials)
            for words, slip in self.mistakes.items()
            if same(result, slip(**given))
        }
        likely = max(fits, key=fits.__getitem__, default="")
        return f"On {shown} you get {_shown(result)}, and it should be {_shown(self.right(**given))}. {likely}".strip()


def _shown(result: Any) -> str:
    return (
        text(_plain(result)) if isinstance(result, Real | Iterable) and not isinstance(result, bool) else repr(result)
    )
