"""The methods that the book teaches, written to be read. rNa, SGa and coma are at the package's top level."""

from .fixed_point import fixed_point
from .greedy import capacity_scaling, greedy, greedy_with_cost
from .noptcond import noptcond
from .rnabox import rnabox
from .rounding import rounded

__all__ = ["capacity_scaling", "fixed_point", "greedy", "greedy_with_cost", "noptcond", "rnabox", "rounded"]
