"""Measures the NumPy baseline on a folder of trials, as measure.js does an estimator of ours."""

import json
import sys
import time
from pathlib import Path

import numpy as np

from model import Design, steering, weights
from nomp import Nomp
from wideband import WidebandNomp

folder = Path(sys.argv[1])
saved = json.loads((folder / "design.json").read_text())
design, ports, pilots = Design.from_json(saved), saved["array"].get("polarizations", 1), int(sys.argv[2])
# A cell's rays reach further past the edges, and the baseline does best on them with a wider search.
margin = 0.15 if ports > 1 else 0.1
w = weights(design)
estimate = Nomp(design, w) if pilots == 1 else WidebandNomp(design, w, pilots, ports, margin)
antennas = design.columns * design.rows
errors, times = [], []
with open(folder / "trials.bin", "rb") as trials:
    for variance in json.loads((folder / "noise.json").read_text()):
        y, h = (
            np.fromfile(trials, complex, pilots * ports * length)
            for length in (antennas // design.subarray, antennas)
        )
        start = time.perf_counter()
        by_port = np.ascontiguousarray(y.reshape(pilots, ports, -1).transpose(1, 2, 0))
        found = estimate(y if pilots == 1 else by_port, variance)
        times.append(1e3 * (time.perf_counter() - start))
        channel = steering(design, *found[:2]) @ found[2] if pilots == 1 else found.transpose(2, 0, 1).ravel()
        errors.append(np.sum(np.abs(channel - h) ** 2) / np.sum(np.abs(h) ** 2))
print(json.dumps({"errors": errors, "times": times}))
