"""What every topic starts from."""
from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd

from ..comparisons import Curve, Variant
from ..style import Look, Looks


class Data(NamedTuple):
    runs: pd.DataFrame   # a row for each record
    rates: pd.DataFrame  # for each method, graph and k
    times: pd.DataFrame  # for each variant and question
    looks: Looks
    variants: dict[int, Variant]  # by `variant_index`
    titles: dict[str, str]  # of the problems
    unit: str  # of times: seconds or CPU seconds
    curves: list[Curve]
    curve_looks: list[Look]
    costs: pd.DataFrame  # for each goal, curve, variant and question
    cells: pd.DataFrame  # their medians over like graphs


def groups(frame: pd.DataFrame, *keys: str) -> Iterator[tuple[Any, pd.DataFrame]]:
    """The groups that have rows, in the order of their keys."""
    by = list(keys) if len(keys) > 1 else keys[0]
    return iter(frame.sort_values(list(keys), kind="stable").groupby(by, observed=True, sort=False))


def spread(items: list[Any], most: int) -> list[Any]:
    """At most so many items, evenly spaced from the first to the last."""
    if len(items) <= most:
        return items
    return [items[round(i * (len(items) - 1) / (most - 1))] for i in range(most)]
