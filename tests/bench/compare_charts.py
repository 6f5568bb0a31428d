#!/usr/bin/python3
"""compare_charts.py SCALE LEVELS SOUNDINGS... [--picture OUT.png]: Leadline beside the usual ways to make contours.

SOUNDINGS are rows of x, y and depth in metres. Every chart is judged by the independent checker.
"""
import argparse
import json
import subprocess
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, ogr
from scipy.interpolate import griddata
from scipy.spatial import cKDTree
from shapely import wkb
from shapely.geometry import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import linemerge, unary_union

Array = NDArray[np.float64]
Shoals = dict[float, BaseGeometry]  # for each level, the water that is shoaler
ROOT = Path(__file__).resolve().parents[2]


def parts(shape: BaseGeometry) -> list[BaseGeometry]:
    return [part for part in getattr(shape, "geoms", [shape]) if not part.is_empty]


def shapes_in(layer: ogr.Layer, field: str) -> list[tuple[float, BaseGeometry]]:
    return [(feature[field], wkb.loads(bytes(feature.geometry().ExportToWkb()))) for feature in layer]


def shoals_of(areas: list[tuple[float, BaseGeometry]], levels: list[float]) -> Shoals:
    return {level: unary_union([area.buffer(0) for least, area in areas if least < level]) for level in levels}


def write_chart(path: Path, shoals: Shoals, hull: Polygon) -> None:
    package = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layers = {field: package.CreateLayer(name) for name, field in (("DEPARE", "DRVAL1"), ("DEPCNT", "VALDCO"))}
    for field, layer in layers.items():
        layer.CreateField(ogr.FieldDefn(field, ogr.OFTReal))

    def add(field: str, value: float, shape: BaseGeometry) -> None:
        for part in parts(shape):
            feature = ogr.Feature(layers[field].GetLayerDefn())
            feature[field] = value
            feature.SetGeometry(ogr.CreateGeometryFromWkb(part.wkb))
            layers[field].CreateFeature(feature)

    package.StartTransaction()
    left, least = hull, -99.0
    for level, shoal in shoals.items():
        add("DRVAL1", least, unary_union([part for part in parts(left & shoal) if part.area > 0]))
        lines = [part for part in parts(shoal.boundary & hull.buffer(-0.01)) if part.length > 0] if shoal else []
        if lines:
            add("VALDCO", level, linemerge(lines))
        left, least = left - shoal, level
    add("DRVAL1", least, left)
    package.CommitTransaction()


def gridded(rows: Array, cell: float, levels: list[float], method: str) -> Shoals:
    low = rows[:, :2].min(0) - 2 * cell
    columns, lines = np.ceil((rows[:, :2].max(0) - low) / cell).astype(int) + 2
    centres = low + cell * (np.dstack(np.meshgrid(np.arange(columns), np.arange(lines))).reshape(-1, 2) + 0.5)
    gaps, nearest = cKDTree(rows[:, :2]).query(centres, 12)
    if method == "idw":
        weights = 1 / np.maximum(gaps, 1e-6) ** 2
        depth = (weights * rows[nearest, 2]).sum(1) / weights.sum(1)
    else:
        depth = griddata(rows[:, :2] - low, rows[:, 2], centres - low)
        depth = np.where(np.isnan(depth), rows[nearest[:, 0], 2], depth)
    if method == "shoalest":
        column, line = ((rows[:, :2] - low) // cell).astype(int).T
        shoalest = np.full(len(depth), np.inf)
        np.minimum.at(shoalest, line * columns + column, rows[:, 2])
        depth = np.where(np.isinf(shoalest), depth, shoalest)
    raster = gdal.GetDriverByName("MEM").Create("", int(columns), int(lines), 1, gdal.GDT_Float64)
    raster.SetGeoTransform((low[0], cell, 0, low[1], 0, cell))
    raster.GetRasterBand(1).WriteArray(depth.reshape(lines, columns))
    memory = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = memory.CreateLayer("areas")
    layer.CreateField(ogr.FieldDefn("least", ogr.OFTReal))
    options = ["POLYGONIZE=YES", "ELEV_FIELD_MIN=0", "FIXED_LEVELS=" + ",".join(map(str, levels))]
    gdal.ContourGenerateEx(raster.GetRasterBand(1), layer, options=options)
    return shoals_of(shapes_in(layer, "least"), levels)


def draw(charts: dict[str, Path], picture: str) -> None:
    figure, panels = plt.subplots(2, 4, figsize=(12, 6.4))
    for panel, (name, path) in zip(panels.flat, charts.items()):
        package = ogr.Open(str(path))
        for _, line in shapes_in(package.GetLayerByName("DEPCNT"), "VALDCO"):
            panel.plot(*np.array(line.coords).T, color="#1d3c5a", linewidth=0.5)
        panel.set(title=name, aspect=1, xticks=[], yticks=[])
    figure.tight_layout()
    figure.savefig(picture)


def compare(arguments: argparse.Namespace, folder: Path) -> None:
    levels = [float(level) for level in arguments.levels.split(",")]
    text = [line.replace(",", " ").split()[:3] for name in arguments.soundings for line in open(name)]
    rows = np.array([row for row in text if row and row[0][0].isdigit()], dtype=float)
    hull = MultiPoint(rows[:, :2]).convex_hull
    millimetre = arguments.scale / 1000

    def leadline(*steps: str) -> Callable[[Path], object]:
        command = [ROOT / "build/bin/leadline", "contour", *arguments.soundings, "--boundary", "hull"]
        options = ["--levels", arguments.levels, *steps]
        return lambda path: subprocess.run([*command, *options, "-o", path], check=True, capture_output=True)

    def grid(method: str) -> Callable[[Path], object]:
        return lambda path: write_chart(path, gridded(rows, millimetre, levels, method), hull)

    def double_buffer(path: Path) -> None:
        package = ogr.Open(str(charts["as surveyed"]))
        shoals = shoals_of(shapes_in(package.GetLayerByName("DEPARE"), "DRVAL1"), levels)
        radius = 0.75 * millimetre
        write_chart(path, {level: shoal.buffer(radius).buffer(-radius) for level, shoal in shoals.items()}, hull)

    ways = {"as surveyed": leadline(), "linear grid": grid("linear"), "IDW grid": grid("idw"),
            "shoalest grid": grid("shoalest"), "double buffering": double_buffer,
            "100 uniform passes": leadline("--smooth", "100"), "1,000 uniform passes": leadline("--smooth", "1000"),
            "Leadline": leadline("--scale", str(arguments.scale))}
    charts = {name: folder / f"{number}.gpkg" for number, name in enumerate(ways)}
    print("| way | unsafe soundings | rings under 1.5 mm | corners over 30° | mean promised depth |")
    print("|---|---|---|---|---|")
    for name, make in ways.items():
        make(charts[name])
        checker = [ROOT / "../shared/tools/check_chart.py", charts[name], *arguments.soundings]
        found = json.loads(subprocess.run([*checker, "--scale", str(arguments.scale)], capture_output=True).stdout)
        print(f"| {name} | {found['unsafe']:,} | {found['rings_under_1.5_mm']:,} |",
              f"{found['corners_over_30_deg_percent']:.1f} % | {found['mean_promised_depth_m']:.2f} m |", flush=True)
    if arguments.picture:
        draw(charts, arguments.picture)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scale", type=int)
    parser.add_argument("levels")
    parser.add_argument("soundings", nargs="+")
    parser.add_argument("--picture")
    gdal.UseExceptions()
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        compare(parser.parse_args(), Path(folder))


if __name__ == "__main__":
    main()
