#pragma once

#include <optional>
#include <string_view>

namespace leadline {

/// Seconds since 1970 for a date as in ISO 8601, with or without a time and a zone: 2025-01-17T16:03:35.2+01:00.
/// Seconds since midnight for a time alone. Nothing for other text, such as a date whose day and month could be
/// swapped.
std::optional<double> parse_time(std::string_view text);

} // namespace leadline
