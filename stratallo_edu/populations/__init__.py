"""Real data, the paper's examples, and rules that cut a population into strata."""

from .generated import random_problems
from .lognormal import lognormal_population
from .paper import printed_table, table1_problem
from .places import poland, poland_strata
from .strata import Strata, geometric_boundaries

__all__ = [
    "Strata",
    "geometric_boundaries",
    "lognormal_population",
    "poland",
    "poland_strata",
    "printed_table",
    "random_problems",
    "table1_problem",
]
