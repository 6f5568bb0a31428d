#pragma once

#include "core/spline/deconflict.h"

#include <filesystem>

namespace leadline {

/// Writes x, y, depth, survey and status for every sounding as CSV, in place; `corrected` takes the offsets out.
void write_verdicts(const std::filesystem::path& path, const Survey& survey, const Deconfliction& found,
                    bool corrected);

} // namespace leadline
