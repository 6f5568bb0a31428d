#!/usr/bin/python3
"""Prints how Leadline's charts of Miami and Caputh read, beside NOAA's chart of Miami. Runs from the project's root."""

import json
import subprocess
import tempfile
from pathlib import Path

DATA = Path("../shared/data")
GRID = str(DATA / "miami/flats.tif")
MIAMI = ["--scale", "45000", "--window", "581000,2821000,590000,2837000", "--grid", GRID]
COLUMNS = {"turning": ("turning_per_100_mm", "{:,}"), "bends": ("bends_per_100_mm", "{:.1f}"),
           "cut figures": ("cut_figures_percent", "{:.1f} %"), "channels open": ("channels_percent", "{:.1f} %"),
           "reading error": ("reading_error_m", "{:.3f} m"), "promised depth": ("mean_promised_depth_m", "{:.2f} m"),
           "unsafe cells": ("unsafe_cells_percent", "{:g} %"), "figures": ("figures", "{:,}")}


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def print_row(name: str, chart: str, options: list[str]) -> None:
    figures = json.loads(output_of("../shared/tools/judge_drawing.py", chart, *options))
    cells = [form.format(figures[key]) if key in figures else "" for key, form in COLUMNS.values()]
    print(f"| {name} | {' | '.join(cells)} |")


def main() -> None:
    print(f"| | {' | '.join(COLUMNS)} |\n{'|---' * (len(COLUMNS) + 1)}|")
    with tempfile.TemporaryDirectory() as folder:
        miami, caputh = f"{folder}/miami.gpkg", f"{folder}/caputh.gpkg"
        output_of("build/bin/leadline", "contour", GRID, "--levels", "0,1.8,3.6,5.4,9.1,18.2", "--scale", "45000",
                  "-o", miami)
        output_of("build/bin/leadline", "contour", *map(str, sorted(DATA.glob("caputh/day_*.csv"))), "--crs", "25833",
                  "--shoreline", str(DATA / "caputh/waterbody.shp"), "--interval", "1", "--scale", "5000", "-o", caputh)
        print_row("Miami, NOAA", str(DATA / "miami/noaa_chart.gpkg"), MIAMI)
        print_row("Miami, Leadline", miami, MIAMI)
        print_row("Caputh, Leadline", caputh, ["--scale", "5000"])


if __name__ == "__main__":
    main()
