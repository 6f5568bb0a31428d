#pragma once

#include "core/chart/chart.h"
#include "core/io/chart/chart_file.h" // moved here

namespace leadline {

bool is_chart_format(const std::filesystem::path& path);

} // namespace leadline
