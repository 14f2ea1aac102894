"""Draw running times."""

from collections.abc import Mapping, Sequence
from itertools import cycle

from matplotlib.ticker import StrMethodFormatter

from .picture import FAINT, FAULT, FREE, INK, MINIMUM, TAKE_ALL, Picture, canvas, finish


def plot_timings(fractions: Sequence[float], seconds: Mapping[str, Sequence[float]], title: str) -> Picture:
    """One line for each method: its running time against the sample fraction."""
    axes = canvas("sample fraction, n / ΣN", "milliseconds (logarithmic scale)", 3.4)
    for (name, times), color, marker in zip(
        seconds.items(), cycle([FREE, TAKE_ALL, MINIMUM, FAULT, INK, FAINT]), cycle("osD^vx")
    ):
        axes.plot(fractions, [1000 * time for time in times], marker=marker, color=color, label=name, markersize=5)
    axes.set(yscale="log", title=title)
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    order = ", ".join(sorted(seconds, key=lambda name: sum(seconds[name])))
    return finish(axes, f"Running times for {title}. From fastest to slowest in all: {order}.", "Lower is faster.")
