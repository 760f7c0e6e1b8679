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
design = Design.from_json(json.loads((folder / "design.json").read_text()))
pilots = int(sys.argv[2])
estimate = Nomp(design, weights(design)) if pilots == 1 else WidebandNomp(design, weights(design), pilots)
antennas = design.columns * design.rows
errors, times = [], []
with open(folder / "trials.bin", "rb") as trials:
    for variance in json.loads((folder / "noise.json").read_text()):
        y, h = (
            np.fromfile(trials, complex, pilots * length)
            for length in (antennas // design.subarray, antennas)
        )
        start = time.perf_counter()
        found = estimate(y if pilots == 1 else np.ascontiguousarray(y.reshape(pilots, -1).T), variance)
        times.append(1e3 * (time.perf_counter() - start))
        channel = steering(design, *found[:2]) @ found[2] if pilots == 1 else found.T.ravel()
        errors.append(np.sum(np.abs(channel - h) ** 2) / np.sum(np.abs(h) ** 2))
print(json.dumps({"errors": errors, "times": times}))
