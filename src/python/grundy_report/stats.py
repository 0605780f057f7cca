"""The statistics. An unsolved run has an infinite time, which no function here averages away."""
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Floats = NDArray[np.float64]

FEWEST_SAMPLES = 5  # for a bootstrap


class Estimate(NamedTuple):
    value: float
    low: float
    high: float


def clopper_pearson(successes: ArrayLike, trials: ArrayLike,
                    alpha: float = 0.05) -> tuple[Floats, Floats]:
    """The exact two-sided interval of one coin's rate."""
    hits, total = np.asarray(successes, float), np.asarray(trials, float)
    low = special.betaincinv(hits, total - hits + 1, alpha / 2)
    high = special.betaincinv(hits + 1, total - hits, 1 - alpha / 2)
    # Where 1 - rate loses digits, the Poisson limit is the more accurate.
    rare = hits + 1 < total * 1e-9
    low = np.where(rare, special.gammaincinv(hits, alpha / 2) / total, low)
    high = np.where(rare, special.gammaincinv(hits + 1, 1 - alpha / 2) / total, high)
    return np.where(hits == 0, 0, low), np.where(hits == total, 1, high)


def trials_to_witness(rate: ArrayLike, confidence: float = 0.99) -> Floats:
    """The fewest trials of which one succeeds with the given probability."""
    with np.errstate(divide="ignore"):
        trials = -np.log1p(-confidence) / np.abs(np.log1p(-np.asarray(rate, float)))
    return np.asarray(np.maximum(np.ceil(trials * (1 - 1e-12)), 1))


def mean_over_graphs(values: ArrayLike, graphs: ArrayLike) -> Estimate:
    """With a 95% bootstrap interval. It draws whole graphs, since the values of one
    graph are not independent."""
    every = np.asarray(values, float)
    if every.size == 0:
        return Estimate(np.nan, np.nan, np.nan)
    graph = np.unique(np.asarray(graphs), return_inverse=True)[1]
    sums, sizes = np.bincount(graph, every), np.bincount(graph)
    mean, low, high = float(every.mean()), np.nan, np.nan
    if len(sums) >= FEWEST_SAMPLES:
        random, count = _stream(), len(sums)
        means = []
        for rows in [2000] if count <= 100 else [50] * (40 if count <= 1000 else 8):
            drawn = random.randint(count, size=(rows, count))
            means.append(sums[drawn].sum(axis=1) / sizes[drawn].sum(axis=1))
        # Few graphs understate their own spread, so the percentiles move out as Student's t does.
        wider = special.stdtrit(count - 1, 0.975) / special.ndtri(0.975) / np.sqrt(1 - 1 / count)
        low, high = mean + wider * (np.quantile(means, [0.025, 0.975]) - mean)
    return Estimate(mean, low, high)


def geometric_mean(ratios: ArrayLike, graphs: ArrayLike) -> Estimate:
    return Estimate(*np.exp(mean_over_graphs(np.log(np.asarray(ratios, float)), graphs)))


def interval_over_samples(questions: Sequence[tuple[Floats, Floats]]) -> tuple[float, float]:
    """For the geometric mean of A's median over B's, where graphs are too few to draw: each side's
    samples of each question are drawn instead. NaN where unsolved samples leave an end open."""
    if not questions or min(len(side) for pair in questions for side in pair) < FEWEST_SAMPLES:
        return np.nan, np.nan
    random = _stream()
    with np.errstate(invalid="ignore"):
        means = np.mean([np.subtract(*(
            np.log(np.median(random.choice(side, (2000, len(side))), axis=1)) for side in pair))
            for pair in questions], axis=0)
    ends = (np.sort(np.where(np.isnan(means), -np.inf, means))[50], np.sort(means)[-51])
    return (np.exp(ends[0]), np.exp(ends[1])) if np.isfinite(ends).all() else (np.nan, np.nan)


def _stream() -> np.random.RandomState:
    return np.random.RandomState(1)  # the one stream that NumPy promises never to change


def performance_ratios(seconds: ArrayLike) -> Floats:
    """Dolan and Moré: each time over the best of its row. Infinite where it is."""
    times = np.asarray(seconds, float)
    best = times.min(axis=1, keepdims=True)
    return np.asarray(times / np.where(np.isfinite(best), best, 1))


def growth_exponent(sizes: ArrayLike, seconds: ArrayLike) -> Estimate:
    """The least-squares e in seconds = c · sizeᵉ, with its 95% interval. Takes three sizes."""
    x, y = np.log(np.asarray(sizes, float)), np.log(np.asarray(seconds, float))
    x, y = x - x.mean(), y - y.mean()
    slope = float(x @ y / (x @ x))
    error = np.sqrt(((y - slope * x) ** 2).sum() / (len(x) - 2) / (x @ x))
    margin = float(special.stdtrit(len(x) - 2, 0.975) * error)
    return Estimate(slope, slope - margin, slope + margin)
