#pragma once

#include "core/survey/survey.h"

namespace leadline {

enum class Sign { unknown, depth, elevation };

/// A file as read: `source` still has the file's own coordinates and z values. The rest is what the file says of them.
struct RawSource {
    enum class Axes { unnamed, x_and_y, easting_and_northing, longitude_and_latitude };

    Source source;
    Crs crs;
    Axes axes = Axes::easting_and_northing;
    Sign sign_by_format = Sign::unknown;
    Sign sign_by_name = Sign::unknown; ///< of the column or band
    std::string unit;                  ///< of z, as the file spells it; empty if it does not
};

} // namespace leadline
