#!/usr/bin/python3
"""Writes a CSV of x, y and depth in another format, from that format's specification and with no code of Leadline's.

usage: write_format.py IN.csv OUT.{las,las14,obj,ply,2dm,xml,h5,h5v3}
A TIN gets SciPy's triangles after x is stretched, so they are not Delaunay. S-102 takes a CSV that is a full grid.
"""

import struct
import sys
from pathlib import Path

import h5py
import meshio
import numpy as np
from numpy.typing import NDArray
from osgeo import osr
from scipy.spatial import Delaunay

Rows = NDArray[np.float64]
EPSG = 25833


def las(rows: Rows, new: bool) -> bytes:
    """Besides the bed it has a withheld point and a noise point, both far too high."""
    origin = np.floor(rows[:, :2].min(axis=0))
    whole = np.rint(np.c_[rows[:, :2] - origin, -rows[:, 2]] * 100).astype(int).tolist()
    points = [(*xyz, 40 if new else 2, 0) for xyz in whole] + [(5, 5, 900, 2, 1), (7, 9, 900, 7, 0)]
    if new:
        body = b"".join(struct.pack("<3i3xBB13x", x, y, z, 4 * held, kind) for x, y, z, kind, held in points)
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(EPSG)
        record = crs.ExportToWkt().encode() + b"\0"
    else:
        body = b"".join(struct.pack("<3i3xB4x", x, y, z, kind | 128 * held) for x, y, z, kind, held in points)
        record = struct.pack("<12H", 1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, EPSG)
    record = struct.pack("<2x16sHH32x", b"LASF_Projection", 2112 if new else 34735, len(record)) + record
    size = 375 if new else 227
    header = struct.pack("<4s20xBB68xHIIBHI20x6d48x", b"LASF", 1, 4 if new else 2, size, size + len(record), 1,
                         6 if new else 0, 30 if new else 20, 0 if new else len(points), 0.01, 0.01, 0.01, *origin, 0)
    return header + (struct.pack("<20xQ120x", len(points)) if new else b"") + record + body


def s102(rows: Rows, path: Path, third_edition: bool) -> None:
    xs, ys = np.unique(rows[:, 0]), np.unique(rows[:, 1])
    values = np.full((len(ys), len(xs)), 1e6, dtype=[("depth", "f4"), ("uncertainty", "f4")])
    for x, y, depth in rows:
        values[np.searchsorted(ys, y), np.searchsorted(xs, x)] = (depth, 0.25)
    with h5py.File(path, "w") as file:
        file.attrs["productSpecification"] = "INT.IHO.S-102." + ("3.0.0" if third_edition else "2.1")
        file.attrs["horizontalCRS" if third_edition else "horizontalDatumValue"] = np.int32(EPSG)
        instance = file.create_group("BathymetryCoverage/BathymetryCoverage.01")
        instance.attrs.update(gridOriginLongitude=xs[0], gridOriginLatitude=ys[0], numPointsLongitudinal=len(xs),
                              numPointsLatitudinal=len(ys), gridSpacingLongitudinal=xs[1] - xs[0],
                              gridSpacingLatitudinal=ys[1] - ys[0])
        instance.create_dataset("Group_001/values", data=values, compression="gzip")


def tin(rows: Rows, path: Path) -> None:
    rows = rows[np.argsort(rows[:, 2], kind="stable")]
    rows = rows[np.unique(rows[:, :2], axis=0, return_index=True)[1]] * [1, 1, -1]
    faces = Delaunay((rows[:, :2] - rows[0, :2]) * [3, 1]).simplices
    if path.suffix in (".obj", ".ply"):
        meshio.write_points_cells(path, rows, [("triangle", faces)])
    elif path.suffix == ".2dm":
        path.write_text("MESH2D\n" + "".join(f"E3T {i} {a} {b} {c} 1\n" for i, (a, b, c) in enumerate(faces + 1, 1))
                        + "".join(f"ND {i} {x} {y} {z}\n" for i, (x, y, z) in enumerate(rows, 1)))
    else:
        path.write_text('<LandXML><Units><Metric linearUnit="meter"/></Units><Surfaces><Surface name="bed"><Definition>'
                        + "<Pnts>" + "".join(f'<P id="{i}">{y} {x} {z}</P>' for i, (x, y, z) in enumerate(rows, 1))
                        + "</Pnts><Faces>" + "".join(f"<F>{a} {b} {c}</F>" for a, b, c in faces + 1)
                        + "</Faces></Definition></Surface></Surfaces></LandXML>")


def main() -> None:
    rows = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(0, 1, 2))
    path = Path(sys.argv[2])
    if path.suffix.startswith(".las"):
        path.write_bytes(las(rows, path.suffix == ".las14"))
    elif path.suffix.startswith(".h5"):
        s102(rows, path, path.suffix == ".h5v3")
    else:
        tin(rows, path)


main()
