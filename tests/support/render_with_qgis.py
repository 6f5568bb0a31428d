#!/usr/bin/python3
"""Draws a GeoPackage in QGIS with the styles that it holds, and prints the soundings' labels as JSON.

usage: render_with_qgis.py CHART.gpkg SCALE PICTURE.png
It exits with 77 if QGIS is not installed.
"""

import importlib
import json
import os
import sys
from typing import Any

DOTS_PER_INCH = 150


def render(qgis: Any, chart: str, scale: float, picture: str) -> list[dict[str, float]]:
    layers = [qgis.QgsVectorLayer(f"{chart}|layername={name}", name) for name in ("SOUNDG", "DEPCNT", "DEPARE")]
    metres_per_dot = scale * 0.0254 / DOTS_PER_INCH
    ground = layers[-1].extent().buffered(60 * metres_per_dot)
    settings = qgis.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[-1].crs())
    settings.setOutputDpi(DOTS_PER_INCH)
    size = settings.outputSize()
    size.setWidth(round(ground.width() / metres_per_dot))
    size.setHeight(round(ground.height() / metres_per_dot))
    settings.setOutputSize(size)
    settings.setExtent(ground)
    job = qgis.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(picture)
    results = job.takeLabelingResults()
    drawn = [label for label in results.allLabels() if label.layerID == layers[0].id() and not label.isUnplaced]
    return [{"figure": float(label.labelText), "depth": layers[0].getFeature(label.featureId)["DEPTH"]}
            for label in drawn]


def main() -> int:
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=os.getcwd(), LC_ALL="C.UTF-8")
    try:
        qgis = importlib.import_module("qgis.core")
    except ImportError:
        return 77
    application = qgis.QgsApplication([], False)
    application.initQgis()
    print(json.dumps({"labels": render(qgis, sys.argv[1], float(sys.argv[2]), sys.argv[3])}))
    application.exitQgis()
    return 0


if __name__ == "__main__":
    sys.exit(main())
