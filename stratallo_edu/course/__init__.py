"""Exercise checks, worksheets, and the students' copy of the notebooks."""

from .exercises import check

__all__ = ["check"]
