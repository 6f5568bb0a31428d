#pragma once

#include "core/io/grid/raster_writer.h"
#include "core/pipeline/document.h"

// With a water level, depths count from that, and only heights from the datum of the survey's files.

namespace leadline {

/// What a chart's depths lie below, such as "MLLW" or "the water level, 380 m above NAVD88". May be empty.
std::string depth_datum_of(const Document& document);

/// `named` is the datum of the depths, if the user gave one.
Heights heights_of(const Survey& survey, std::span<const SourceFile> files, const std::string& named);
Heights heights_of(const Document& document);

} // namespace leadline
