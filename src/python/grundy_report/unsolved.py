"""A log scale of times, with a band past its end for the runs that have none."""
import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .axes import log_scale

_BAND = "#EEEEEE"


class TimeScale:
    def __init__(self, times: ArrayLike, thickness: float = 0.09) -> None:
        """Has a band, of that share of the axis, if one of the times is infinite."""
        every = np.asarray(times, float)
        finite = every[np.isfinite(every)]
        low, high = (finite.min(), finite.max()) if finite.size else (1.0, 1.0)
        ratio = max(high / low, 10)
        margin = max(ratio ** 0.05, (4 * low / high) ** 0.5)
        self.bottom, self.top = low / margin, high * margin
        self.has_band = bool(np.isinf(every).any())
        self.end = self.top * (self.top / self.bottom) ** (thickness * self.has_band)

    def in_band(self, offset: float = 0) -> float:
        """The offset runs from -0.5 to 0.5."""
        return float(self.top * (self.end / self.top) ** (0.5 + offset))

    def place(self, times: pd.Series) -> pd.Series:
        return times.replace(np.inf, self.in_band())

    def apply(self, axes: Axes, which: str, most_ticks: int = 0) -> None:
        axes.set(**{f"{which}lim": (self.bottom, self.top)})
        log_scale(axes, which, most_ticks)
        if not self.has_band:
            return
        axis = getattr(axes, f"{which}axis")
        label = axis.get_major_formatter()
        crowded = self.in_band(-1.2 if which == "x" else -1.0)
        ticks = [tick for tick in axis.get_majorticklocs() if tick <= crowded]
        axis.set_major_locator(ticker.FixedLocator([*ticks, self.in_band()]))
        axis.set_major_formatter(lambda value, _: "∞" if value > self.top else label(value))
        (axes.axvspan if which == "x" else axes.axhspan)(
            self.top, self.end, color=_BAND, linewidth=0, zorder=0.6)
        axes.set(**{f"{which}lim": (self.bottom, self.end)})
