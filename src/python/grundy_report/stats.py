"""The statistics. An unsolved run has an infinite time, which no function here averages away."""
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Floats = NDArray[np.float64]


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


def geometric_mean(ratios: ArrayLike, graphs: ArrayLike) -> Estimate:
    """With a 95% percentile bootstrap interval. It draws whole graphs, since the ratios of one
    graph are not independent, and takes at least five of them."""
    logs = np.log(np.asarray(ratios, float))
    if logs.size == 0:
        return Estimate(np.nan, np.nan, np.nan)
    graph = np.unique(np.asarray(graphs), return_inverse=True)[1]
    sums, sizes = np.bincount(graph, logs), np.bincount(graph)
    low = high = np.nan
    if len(sums) >= 5:
        random = np.random.RandomState(1)  # the one stream that NumPy promises never to change
        means = []
        for _ in range(8 if len(sums) > 1000 else 40):
            drawn = random.randint(len(sums), size=(50, len(sums)))
            means.append(sums[drawn].sum(axis=1) / sizes[drawn].sum(axis=1))
        low, high = np.exp(np.quantile(means, [0.025, 0.975]))
    return Estimate(float(np.exp(logs.mean())), low, high)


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
