#pragma once

#include "core/io/grid/raster_writer.h" // moved here
#include "core/survey/survey.h"

namespace leadline {

inline void write_bag(const std::filesystem::path& path, const Raster& depths, const Crs& crs)
{
    write_bag_surface(path, {depths, crs});
}

} // namespace leadline
