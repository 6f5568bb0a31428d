#!/usr/bin/python3
"""judge_tin.py TIN RASTER: reads a TIN with other people's code, and prints its errors against a raster as JSON."""
import json
import sys
from xml.etree import ElementTree

import meshio
import numpy as np
from osgeo import gdal, ogr
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader


def triangles_in(path):
    """An array of triangles, each three rows of x, y and z."""
    if path.endswith(".vtp"):
        reader = vtkXMLPolyDataReader()
        reader.SetFileName(path)
        reader.Update()
        data = reader.GetOutput()
        return vtk_to_numpy(data.GetPoints().GetData())[vtk_to_numpy(data.GetPolys().GetData()).reshape(-1, 4)[:, 1:]]
    if path.endswith(".xml"):
        root = ElementTree.parse(path)
        points = {p.get("id"): [float(p.text.split()[i]) for i in (1, 0, 2)] for p in root.findall(".//{*}P")}
        return np.array([[points[i] for i in face.text.split()] for face in root.findall(".//{*}F")])
    if path.endswith(".2dm"):
        with open(path) as file:
            cards = [line.split() for line in file]
        points = {card[1]: [float(value) for value in card[2:]] for card in cards if card[0] == "ND"}
        return np.array([[points[i] for i in card[2:5]] for card in cards if card[0] == "E3T"])
    if path.endswith(".gpkg"):
        package = ogr.Open(path)
        return np.array([feature.geometry().GetGeometryRef(0).GetPoints()[:3] for feature in package.GetLayer("TIN")])
    mesh = meshio.read(path)
    return mesh.points[mesh.cells_dict["triangle"]]


def main():
    raster = gdal.Open(sys.argv[2])
    measured = raster.GetRasterBand(1).ReadAsArray().astype(float)
    left, width, _, top, _, height = raster.GetGeoTransform()
    errors = np.full(measured.shape, np.nan)
    triangles = triangles_in(sys.argv[1])
    for triangle in triangles:
        cells = (triangle[:, :2] - (left, top)) / (width, height) - 0.5
        low, high = np.ceil(cells.min(0) - 1e-6).astype(int), np.floor(cells.max(0) + 1e-6).astype(int)
        column, row = (grid.ravel() for grid in np.mgrid[low[0]:high[0] + 1, low[1]:high[1] + 1])
        shares = np.linalg.solve(np.vstack([cells.T, np.ones(3)]), np.vstack([column, row, np.ones(len(row))]))
        held = (shares > -1e-7).all(0)
        errors[row[held], column[held]] = measured[row[held], column[held]] - triangle[:, 2] @ shares[:, held]
    found = errors[np.isfinite(errors)]
    report = {"triangles": len(triangles), "soundings": len(found), "rmse": np.sqrt(np.mean(found**2)),
              "max_error": abs(found).max(), "within": np.mean(abs(found) <= 0.1)}
    if len(sys.argv) > 3:
        written = gdal.Open(sys.argv[3])
        report["raster_differs_by"] = np.nanmax(abs(written.GetRasterBand(1).ReadAsArray() - errors))
    print(json.dumps(report))


if __name__ == "__main__":
    main()
