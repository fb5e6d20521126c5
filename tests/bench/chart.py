"""Draws the benchmark's chart."""

from pathlib import Path

import matplotlib  # type: ignore
from matplotlib.figure import Figure  # type: ignore

COLOURS = ["#9aa0a6", "#1a73e8", "#e8710a", "#188038", "#a142f4"]


def draw_chart(path: Path, workloads: list[str], nanoseconds: dict[str, list[float]]) -> None:
    """One panel per workload, each with a linear scale of its own."""
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "sync2-compat", "font.size": 9})
    figure = Figure(figsize=(8, 0.4 + len(workloads) * (0.2 + 0.1 * len(nanoseconds))), layout="constrained")
    figure.suptitle("Nanoseconds per call (shorter is better)", fontweight="bold")
    panels = figure.subplots((len(workloads) + 1) // 2, 2).flat
    for index, (workload, panel) in enumerate(zip(workloads, panels)):
        bars = panel.barh(list(nanoseconds), [times[index] for times in nanoseconds.values()], color=COLOURS)
        panel.bar_label(bars, fmt="%.1f", padding=3)
        panel.set_title(workload, loc="left", fontsize=10)
        panel.invert_yaxis()
        panel.margins(x=0.15)
        panel.set_xticks([])
        panel.tick_params(left=False)
        panel.spines[["top", "right", "bottom"]].set_visible(False)
    figure.savefig(path, metadata={"Date": None, "Creator": None} if path.suffix == ".svg" else None)
