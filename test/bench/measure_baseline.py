"""Measures the NumPy baseline on a folder of trials, as measure.js does an estimator of ours."""

import json
import sys
import time
from pathlib import Path

import numpy as np

from model import Design, steering, weights
from nomp import Nomp

folder = Path(sys.argv[1])
design = Design.from_json(json.loads((folder / "design.json").read_text()))
estimate = Nomp(design, weights(design))
antennas = design.columns * design.rows
errors, times = [], []
with open(folder / "trials.bin", "rb") as trials:
    for variance in json.loads((folder / "noise.json").read_text()):
        y, h = (np.fromfile(trials, complex, length) for length in (antennas // design.subarray, antennas))
        start = time.perf_counter()
        u, v, gains = estimate(y, variance)
        times.append(1e3 * (time.perf_counter() - start))
        errors.append(np.sum(np.abs(steering(design, u, v) @ gains - h) ** 2) / np.sum(np.abs(h) ** 2))
print(json.dumps({"errors": errors, "times": times}))
