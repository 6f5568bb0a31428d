#pragma once

#include "core/io/horizontal.h"

namespace leadline {

/// Settles each file's CRS, with what the user has `given`, and converts all of them to the metric CRS that it returns.
inline Crs bring_into_one_crs(std::vector<RawSource>& raws, const std::optional<Crs>& given)
{
    const bool all_stated = std::ranges::all_of(raws, [](const RawSource& raw) { return raw.crs.known(); });
    for (RawSource& raw : raws)
        settle_crs(raw, given, all_stated);
    Crs working = choose_working_crs(raws, given);
    for (RawSource& raw : raws)
        convert_positions(raw, working);
    return working;
}

} // namespace leadline
