#pragma once

#include "core/io/format.h"

namespace leadline {

/// Whether GDAL knows the format by that name.
inline bool has_driver(const Format& format, std::string_view name)
{
    const auto is_it = [&](const char* driver) { return driver == name; };
    return std::ranges::any_of(format.vector_drivers, is_it) || std::ranges::any_of(format.raster_drivers, is_it);
}

} // namespace leadline
