"""Real data, the paper's examples, and rules that cut a population into strata."""

from .generated import random_problems
from .health import health_spending
from .lognormal import lognormal_population
from .paper import printed_table, table1_problem
from .places import poland, poland_strata
from .strata import Strata, cumulative_root_boundaries, geometric_boundaries

__all__ = [
    "Strata",
    "cumulative_root_boundaries",
    "geometric_boundaries",
    "health_spending",
    "lognormal_population",
    "poland",
    "poland_strata",
    "printed_table",
    "random_problems",
    "table1_problem",
]
