"""What the baseline needs of docs/model.md, in NumPy: intact elements and ideal phase shifters."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Design:
    columns: int
    rows: int
    subarray: int
    dy: float
    dz: float
    edges: np.ndarray  # G + 1 sub-interval edges, in sin(elevation)
    grouping: np.ndarray  # each column's group, from 1

    @staticmethod
    def from_json(file: dict) -> "Design":
        array, spacing = file["array"], file["array"]["spacing"]
        size = array["columns"], array["rows"], array["subarraySize"]
        edges = np.sin(np.radians(file["beams"]["elevationEdgesDeg"]))
        return Design(*size, spacing["horizontal"], spacing["vertical"], edges, np.array(file["grouping"]))


def weights(d: Design) -> np.ndarray:
    """w[column, chain, element]"""
    centres = (d.edges[1:] + d.edges[:-1]) / 2
    by_group = np.exp(-2j * np.pi * d.dz * np.outer(centres, np.arange(d.subarray)))
    return np.repeat(by_group[d.grouping - 1][:, None, :], d.rows // d.subarray, axis=1)


def steering(d: Design, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """One column for each direction; the element's index is column * rows + row."""
    horizontal = np.exp(2j * np.pi * d.dy * np.outer(np.arange(d.columns), u))
    vertical = np.exp(2j * np.pi * d.dz * np.outer(np.arange(d.rows), v))
    return (horizontal[:, None, :] * vertical[None]).reshape(d.columns * d.rows, len(u))
