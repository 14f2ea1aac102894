"""Optimal allocation of a stratified sample: the library behind the book."""

from .algorithms.coma import coma
from .algorithms.rna import rna
from .algorithms.sga import sga
from .certificate import certify
from .engine.allocate import allocate
from .engine.many import allocate_many
from .files.plan import allocate_file
from .inputs import InputError
from .problem import Problem

__all__ = ["InputError", "Problem", "allocate", "allocate_file", "allocate_many", "certify", "coma", "rna", "sga"]
