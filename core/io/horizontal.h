#pragma once

#include "core/io/raw_source.h"

namespace leadline {

/// Turns the depth of rows at position 0, 0 into NaN where the other rows are far from there, and counts them.
void drop_pings_without_fix(Source& source);

/// Settles each file's CRS, with what the user has `given`, and converts all of them to the metric CRS that it returns.
Crs bring_into_one_crs(std::vector<RawSource>& raws, const std::optional<Crs>& given);

/// Converts a file whose CRS is settled.
void convert_positions(RawSource& raw, const Crs& working);

/// Converts the survey's boundary from `crs` to the survey's CRS. A survey that has none adopts a projected one.
void place_boundary(Survey& survey, const Crs& crs);

} // namespace leadline
