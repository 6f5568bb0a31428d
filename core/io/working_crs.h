#pragma once

#include "core/io/raw_source.h"
#include "core/io/vector/polygon_file.h"

namespace leadline {

/// The value of Inputs::working_crs that keeps the surveys' own CRS.
inline constexpr std::string_view own_working_crs = "own";

/// What choose_working_crs() gives, improved where that would mislead: a badly distorted CRS is replaced, and neither
/// stray fixes nor soundings outside the `boundary`, which may have no polygons, choose the UTM zone.
Crs choose_true_working_crs(const std::vector<RawSource>& raws, const std::optional<Crs>& given,
                            const PolygonFile& boundary);

/// Raises a doubt if the working CRS is badly distorted where a source, which is in it, lies.
void doubt_distortion(Source& source, const Crs& working);

/// Skips, with a doubt, the strays of a file in degrees that lie too far round the globe to be projected with the rest.
void drop_fixes_beyond_reach(RawSource& raw);

} // namespace leadline
