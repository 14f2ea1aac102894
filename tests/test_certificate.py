from fractions import Fraction as F
from itertools import combinations

import pytest
from support import brute_force

from stratallo_edu import InputError, Problem, certify
from stratallo_edu.populations import random_problems

PROBLEM = Problem([3, 1], [6, 10], 12)


def test_the_multipliers():
    certificate = certify(PROBLEM, [6, 6])
    assert (certificate.mu, certificate.lambdas) == (F(1, 36), {1: F(2, 9), 2: 0})


@pytest.mark.parametrize(
    ("x", "failed", "words"),
    [
        ([9, 3], "feasibility", "Stratum 1 has size 9, which is 3 above"),
        ([6, 3], "feasibility", "3 less than n"),
        ([0, 12], "feasibility", "not positive"),
        ([5, 7], "stationarity", "from stratum 2"),
        ([2, 10], "λ ≥ 0", "from stratum 2"),
        ([6 - F(1, 10**30), 6 + F(1, 10**30)], "stationarity", "to stratum 1"),
        ([6 - 1e-6, 6 + 1e-6], "stationarity", "to stratum 1"),
    ],
)
def test_it_names_the_condition_that_fails(x, failed, words):
    certificate = certify(PROBLEM, x)
    assert not certificate and certificate.failed == failed and words in certificate.reason


def test_floats_are_forgiven_their_rounding():
    assert certify(PROBLEM, [6 - 1e-12, 6 + 1e-12])


@pytest.mark.parametrize("x", [[6], [6, float("nan")], {1: 6, 3: 6}])
def test_bad_sizes(x):
    with pytest.raises(InputError):
        certify(PROBLEM, x)


def test_it_accepts_the_optimum_and_nothing_else():
    for problem in random_problems(60, seed=2):
        best = brute_force(problem)
        for size in range(len(best)):
            for x in map(problem.allocation, combinations(problem.labels, size)):
                assert bool(certify(problem, x)) == (x == best)
