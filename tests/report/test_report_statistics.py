"""The statistics against closed forms and published values."""
import math

import numpy as np
import pytest
from grundy_report import stats, text
from pytest import approx

pytestmark = pytest.mark.release_only


@pytest.mark.parametrize("successes, trials, low, high", [
    (5, 10, 0.187086, 0.812914),
    (81, 263, 0.2527, 0.3676),  # Newcombe 1998, table II
    (15, 148, 0.0578, 0.1617),
    (0, 20, 0, 1 - 0.025 ** (1 / 20)),
    (20, 20, 0.025 ** (1 / 20), 1),
    (1, 1, 0.025, 1),
])
def test_clopper_pearson(successes, trials, low, high):
    assert stats.clopper_pearson(successes, trials) == approx((low, high), abs=5e-5)


@pytest.mark.parametrize("trials", [1e7, 1e9, 1e12, 1e15])
@pytest.mark.parametrize("successes, low, high", [
    (0, 0, 3.68888), (1, 0.0253178, 5.57164), (10, 4.79539, 18.39036), (100, 81.364, 121.627)])
def test_rare_successes_give_the_poisson_interval(trials, successes, low, high):
    interval = np.array(stats.clopper_pearson(successes, trials)) * trials
    assert interval == approx([low, high], rel=1e-4)


@pytest.mark.parametrize("trials", [1e8, 1e10, 1e12])
@pytest.mark.parametrize("rate", [0.01, 0.5, 0.99])
def test_many_successes_give_the_normal_interval(trials, rate):
    margin = 1.959964 * math.sqrt(rate * (1 - rate) / trials)
    low, high = stats.clopper_pearson(rate * trials, trials)
    assert (rate - low, high - rate) == approx((margin, margin), rel=2e-3)


def test_trials_to_witness():
    assert list(stats.trials_to_witness([1, 0.9, 0.5, 0.01, 0])) == [1, 2, 7, 459, math.inf]
    assert stats.trials_to_witness(1e-18) == approx(math.log(100) * 1e18)


def test_the_bootstrap_matches_the_normal_interval_and_draws_whole_graphs():
    logs = np.random.RandomState(5).normal(1, 0.5, 400)
    mean = stats.geometric_mean(np.exp(logs), range(400))
    margin = 1.96 * logs.std() / 20
    assert np.log(mean) == approx(logs.mean() + np.array([0, -margin, margin]), abs=margin / 10)
    assert stats.geometric_mean(np.exp(logs).repeat(9), np.arange(400).repeat(9)) == approx(mean)


@pytest.mark.parametrize("graphs", [5, 10])
def test_intervals_over_few_graphs_cover_the_truth(graphs):
    draws = np.random.RandomState(2).normal(size=(600, graphs))
    means = [stats.mean_over_graphs(values, range(graphs)) for values in draws]
    assert np.mean([mean.low < 0 < mean.high for mean in means]) == approx(0.95, abs=0.025)


def test_intervals_over_samples_cover_the_truth_and_stay_open_after_timeouts():
    draws = np.random.RandomState(2).exponential(size=(300, 2, 7))
    ends = [stats.interval_over_samples([(3 * a, b)]) for a, b in draws]
    assert np.mean([low < 3 < high for low, high in ends]) > 0.92
    assert np.isnan(stats.interval_over_samples([([1, 2, 3, math.inf, math.inf], [1] * 5)])).all()


def test_few_graphs_give_no_interval():
    mean = stats.geometric_mean([2, 8] * 50, ["a", "b"] * 50)
    assert mean.value == approx(4) and math.isnan(mean.low) and math.isnan(mean.high)


def test_performance_ratios_keep_failures():
    ratios = stats.performance_ratios([[2, 6], [math.inf, 5], [math.inf, math.inf]])
    assert ratios.tolist() == [[1, 3], [math.inf, 1], [math.inf, math.inf]]


def test_growth_exponent():
    assert stats.growth_exponent([10, 100, 1000], [3, 300, 30000]) == approx((2, 2, 2))
    # Residuals (-1, 2, -1) / 3 give a standard error of 1 / √3, and t(0.975, 1) is 12.7062.
    fit = stats.growth_exponent(np.exp([0, 1, 2]), np.exp([0, 2, 2]))
    assert fit == approx((1, 1 - 12.7062 / 3 ** 0.5, 1 + 12.7062 / 3 ** 0.5), abs=1e-3)


@pytest.mark.parametrize("value, words", [
    (0, "0"), (1, "1"), (0.012345, "0.0123"), (12345, "12,300"), (99999, "100,000"),
    (1e6, "10⁶"), (9.99e-7, "10⁻⁶"), (2.54e-10, "2.5×10⁻¹⁰"), (-0.5, "−0.5"), (math.nan, "")])
def test_numbers_in_words(value, words):
    assert text.number(value) == words


def test_a_bound_below_every_float_is_still_a_number():
    assert text.from_log10(-4000.5) == "3.2×10⁻⁴⁰⁰¹"
    assert text.latex(text.from_log10(-4000.5)) == r"3.2$\times$10$^{-4001}$"
