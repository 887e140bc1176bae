"""Plots and counts the calibration suite's errors against their estimates, for docs/accuracy.md."""

import csv
import sys

import numpy as np
from matplotlib.figure import Figure

from page import DOCS, write_table

with open(sys.argv[1], newline="") as file:
    rows = list(csv.DictReader(file))
kinds = np.array([row["Kind"] for row in rows])
errors, estimates = (np.array([float(row[name]) for row in rows]) for name in ("Error", "Estimate"))
groups = {str(kind): kinds == kind for kind in dict.fromkeys(kinds)}

figure = Figure(figsize=(7, 5), layout="constrained")
axes = figure.subplots()
span = np.array([estimates.min() / 2, estimates.max() * 2])
axes.fill_between(span, span / 10, 2 * span, color="0.92",
                  label="A tenth of the estimate to twice it")
axes.loglog(span, span, "k:", label="Error = estimate")
for (kind, chosen), marker in zip(groups.items(), "os^vDP*X<"):
    axes.loglog(estimates[chosen], errors[chosen], marker, label=kind, markersize=5)
axes.set(xlabel="Error estimate, relative", ylabel="True error, relative", xlim=span)
axes.legend(fontsize=8)
figure.savefig(DOCS / "images" / "calibration.png", dpi=90, metadata={"Software": None})

ratios = {kind: (errors / estimates)[chosen] for kind, chosen in groups.items()}
ratios["All"] = errors / estimates
write_table("calibration",
            ["Problems", "Number", "Error at most twice the estimate", "Largest error / estimate",
             "Estimate at most ten times the error"],
            [[kind, len(ratio), f"{np.mean(ratio <= 2):.0%}", f"{ratio.max():.2f}",
              f"{np.mean(ratio >= 0.1):.0%}"] for kind, ratio in ratios.items()], "accuracy.md")
