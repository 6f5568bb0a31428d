#pragma once

#include "core/io/raw_source.h"

#include <map>

namespace leadline {

/// Takes the CRS, the units and the direction of z from the WKT or the GeoTIFF keys of a LAS file. `records` are its
/// LASF_Projection records, by their ids.
void note_las_crs(RawSource& raw, const std::map<int, std::string>& records, const ReadOptions& options);

} // namespace leadline
