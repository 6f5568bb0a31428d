#!/usr/bin/python3
"""Checks that includes point one way. usage: includes.py FILE..."""

import re
import sys
from pathlib import Path

# A folder includes only itself and those before it.
LAYERS = ["leadline", "core/base", "core/platform", "core/geometry", "core/survey", "core/tin", "core/clean",
          "core/edit", "core/optimize", "core/simplify", "core/bed", "core/chart", "core/generalize", "core/measure",
          "core/dredge", "core/live", "core/spline", "core/screen", "core/io", "core/sheet", "core/pipeline",
          "core/store", "core/products", "core/tiles", "core/api", "app/cli", "render", "ui/worker", "ui/model", "ui",
          "app/editor", "app", "packaging", "examples", "tests"]
QT = r"Q[A-Zt]"
VTK = r"vtk"
BARRED = {"core": f"{QT}|{VTK}", "app/cli": f"{QT}|{VTK}", "render": f"{QT}|app/", "ui/worker": f"{QT}|{VTK}|render/",
          "ui": "app/"}


def layer_of(path: str) -> int | None:
    return next((rank for rank, folder in enumerate(LAYERS) if path.startswith(folder + "/")), None)


def is_forwarder(name: str) -> bool:
    return name.startswith("core/") and not Path(name).exists()


def faults_in(path: str) -> list[str]:
    own = layer_of(path.removeprefix("core/include/"))
    if own is None:
        return [f"{path} is in no layer"]
    barred = [pattern for folder, pattern in BARRED.items() if path.startswith(folder + "/")]
    return [f"{path} may not include {name}"
            for name in re.findall(r'^#\s*include\s*["<](.+?)[">]', Path(path).read_text(), re.MULTILINE)
            if (layer_of(name) or 0) > own or ".." in name or any(re.match(pattern, name) for pattern in barred)
            or (is_forwarder(name) and not path.startswith("packaging/compat/"))]


if __name__ == "__main__":
    sys.exit("\n".join(fault for path in sys.argv[1:] for fault in faults_in(path)) or None)
