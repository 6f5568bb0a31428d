#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

// GDAL's plain KML driver passes over ExtendedData, and its other one follows links, so soundings are parsed here.

namespace leadline {

/// Reads the points and tracks of placemarks, or else their lines or polygons. `options.layer` lists folders.
RawSource parse_kml(std::string bytes, const ReadOptions& options, Progress& progress);

/// Whether it has soundings, and not only an outline.
bool kml_holds_soundings(std::string bytes);

} // namespace leadline
