"""Small random problems that hold the awkward cases: ties, equal c, and sets with a negative s."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from ..problem import Problem


def random_problems(count: int, seed: int) -> Iterator[Problem]:
    """Yield problems of one to six strata in exact numbers, none of them a census.

    The optimal level is chosen first. That makes it easy to put a bound exactly on it, which is a tie.
    """
    rng = Random(seed)
    while count > 0:
        level = Fraction(rng.randint(1, 8), rng.randint(1, 3))
        a = [rng.randint(1, 12) for _ in range(rng.randint(1, 6))]
        b = [a_w * level if rng.random() < 0.2 else Fraction(rng.randint(1, 40)) for a_w in a]
        n = sum(min(b_w, a_w * level) for a_w, b_w in zip(a, b, strict=True))
        if n < sum(b):
            count -= 1
            yield Problem(a, b, n)
