#!/usr/bin/python3
"""Prints the area of some CSV soundings' hull and the water in it, from SciPy's triangulation."""

import json
import sys

import numpy as np
from scipy.spatial import Delaunay


def main() -> None:
    rows = np.vstack([np.loadtxt(name, delimiter=",", skiprows=1, usecols=(0, 1, 2)) for name in sys.argv[1:]])
    rows = rows[np.argsort(rows[:, 2])]
    rows = rows[np.unique(rows[:, :2], axis=0, return_index=True)[1]]  # the shoalest at each position
    rows[:, :2] -= rows[:, :2].mean(axis=0)
    corners = rows[Delaunay(rows[:, :2]).simplices]
    areas = np.abs(np.linalg.det(corners[:, 1:, :2] - corners[:, :1, :2])) / 2
    print(json.dumps({"area": areas.sum(), "volume": areas @ corners[:, :, 2].mean(axis=1)}))


main()
