"""Outpatient spending in the RAND Health Insurance Experiment. Public domain; see CREDITS.md."""

from importlib.resources import files

import numpy as np


def health_spending() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Dollars spent in study years 1, 2 and 3, by each person who took part in all three."""
    lines = files(__package__).joinpath("rand.csv").read_text(encoding="utf-8").splitlines()
    first, second, third = np.loadtxt(lines, delimiter=",", skiprows=1).T
    return first, second, third
