"""Tables, plots and the workbench: how the chapters show what the mathematics returns."""

from ..table import Table
from .bench import workbench
from .ledger import plot_dependencies
from .plots import plot_allocation, plot_estimates, plot_g, plot_lemma, plot_peak, plot_strata, plot_two_strata
from .printed import beside_print

__all__ = [
    "Table",
    "beside_print",
    "plot_allocation",
    "plot_dependencies",
    "plot_estimates",
    "plot_g",
    "plot_lemma",
    "plot_peak",
    "plot_strata",
    "plot_two_strata",
    "workbench",
]
