"""The paper's worked example, and its tables as printed."""

import json
from fractions import Fraction
from importlib.resources import files
from typing import Any

from ..inputs import InputError
from ..problem import Problem


def _facts() -> Any:
    return json.loads(files(__package__).joinpath("paper_tables.json").read_text(encoding="utf-8"))


def table1_problem() -> Problem:
    """The 20 strata of Tables 1 and 2, with each c_w recovered to four decimals."""
    return Problem(a=[1000 * Fraction(c) for c in _facts()["c_recovered"]], b=1000, n=8000)


def printed_table(number: int) -> list[list[str]]:
    """The rows of Table 1, 2 or 3. Cells are text, so that they keep their printed digits."""
    if number not in (1, 2, 3):
        raise InputError(f"Table {number!r} is not stored. Ask for 1, 2 or 3.")
    return _facts()[f"table{number}"]
