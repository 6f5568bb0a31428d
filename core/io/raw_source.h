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
    Sign sign_by_format = Sign::unknown; ///< the format's definition, or an attribute of the file
    Sign sign_by_name = Sign::unknown;   ///< of the column or band
    std::string unit;                    ///< of z, as the file spells it; empty if it does not

    Sign sign_by_crs = Sign::unknown;
    std::string unit_by_crs{};
    bool up_by_custom = false;   ///< z points up in its format, as in CAD, but people put depths there too
    std::string unit_hint{};     ///< of z, from something less than a statement
    std::string unit_hint_in{};  ///< such as "line 1"
    double metres_per_xy = 0;    ///< of its positions, where it states that apart from any CRS; else 0
    bool uncertainty_95 = false; ///< its uncertainty holds at 95 %, and is no standard deviation
    bool order_guessed = false;  ///< x is taken to be the first of two columns that have no names
    bool sign_guessed = false;   ///< once decided: nothing but the values spoke for it
};

/// One of several stretches of a file, which together hold each sounding once.
struct Portion {
    std::size_t index = 0;
    std::size_t count = 1;

    /// Where it starts and ends among so many bytes or rows.
    std::size_t begin(std::size_t total) const
    {
        return static_cast<std::size_t>(double(total) * double(index) / double(count));
    }
    std::size_t end(std::size_t total) const
    {
        return index + 1 == count ? total : Portion{index + 1, count}.begin(total);
    }
};

/// How large a file is, found without reading it.
struct Bulk {
    double soundings = 0; ///< roughly
    std::size_t most_portions = 1;
    bool gridded = false;
};

} // namespace leadline
