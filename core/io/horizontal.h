#pragma once

#include "core/io/raw_source.h"

namespace leadline {

/// Turns the depth of rows with a coordinate of 0 into NaN where the other rows are far from there, and counts them.
void drop_pings_without_fix(Source& source);

/// Settles a file's CRS. One that is `given` is for a file that states none, unless it `overrides`.
void settle_crs(RawSource& raw, const std::optional<Crs>& given, bool overrides);

/// A metric CRS that suits files whose own are settled. Throws OptionNeeded if one without a CRS cannot join the
/// others.
Crs choose_working_crs(const std::vector<RawSource>& raws, const std::optional<Crs>& given);

/// Converts a file whose CRS is settled.
void convert_positions(RawSource& raw, const Crs& working);

/// The same for a portion of a file, as was `decided` for a sample of it.
void convert_portion(RawSource& raw, const RawSource& decided, const Crs& working);

/// Converts the survey's boundary from `crs` to the survey's CRS. A survey that has none adopts a projected one.
void place_boundary(Survey& survey, const Crs& crs);
/// One that states no CRS, and misses the survey as it stands, is in the coordinates that the `first` file had.
void place_boundary(Survey& survey, const Crs& crs, const RawSource& first);

} // namespace leadline
