#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace leadline {

inline constexpr double seconds_in_hour = 3600;
inline constexpr double seconds_in_day = 24 * seconds_in_hour;

/// The seconds by which a clock is ahead of UTC, from Z, UTC, +01:00, -0500, GMT+1, or a usual abbreviation such as
/// CEST. Nothing for other text.
std::optional<double> fixed_zone(std::string_view text);

/// Brings times from a zone to UTC. It is a fixed one, or a place such as Europe/Berlin, whose summer time is followed.
/// Throws OptionNeeded if there is no such zone.
void convert_to_utc(std::span<double> times, const std::string& zone);

/// As 2025-01-17T16:03:35.2, without a zone; to the millisecond at most.
std::string iso_time(double seconds_since_1970);

} // namespace leadline
