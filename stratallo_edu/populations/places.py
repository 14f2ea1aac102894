"""Poland's places with at least 500 inhabitants. Data: GeoNames, CC BY 4.0; see CREDITS.md."""

import csv
from importlib.resources import files

import numpy as np

from .strata import Strata, geometric_boundaries


def poland() -> tuple[list[str], np.ndarray]:
    """The places' names and their numbers of inhabitants, largest first."""
    lines = files(__package__).joinpath("poland.csv").read_text(encoding="utf-8").splitlines()
    _header, *rows = csv.reader(lines)
    return [name for name, _ in rows], np.array([int(count) for _, count in rows])


def poland_strata() -> Strata:
    """The book's running example: the places in six geometric strata."""
    _, inhabitants = poland()
    return Strata(inhabitants, geometric_boundaries(inhabitants, 6))
