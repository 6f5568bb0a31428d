#pragma once

#include "core/survey/survey.h"

#include <optional>
#include <string_view>

namespace leadline {

/// Seconds since 1970 for a date as in ISO 8601, with or without a time and a zone: 2025-01-17T16:03:35.2+01:00.
/// Seconds since midnight for a time alone. Nothing for other text, such as a date whose day and month could be
/// swapped.
std::optional<double> parse_time(std::string_view text);

/// How a file writes dates such as 03/04/2025.
enum class DayOrder {
    unknown,
    day_first,
    month_first,
    one_day, ///< all are the same and could be either, so only the times of day count
};

/// From all such dates in a text: by a number over 12, or else by which of the two changes.
DayOrder day_order_in(std::string_view text);

struct Moment {
    double seconds;
    Clock clock;
    bool has_time_of_day;
};

/// Like parse_time(), but also with the day first, a month's name, AM and PM, or a zone such as CET.
std::optional<Moment> parse_moment(std::string_view text, DayOrder order);

/// The zone in a name or a remark, as in "Time (UTC)" or "Date Time, GMT-05:00".
std::optional<double> zone_named_in(std::string_view text);

/// For times that were plain numbers: if they are seconds or milliseconds since 1970, it leaves seconds, and says so.
Clock settle_numeric_times(std::span<double> times);

/// Brings times that state no zone to UTC, if their file names one elsewhere.
void take_stated_zone(std::span<double> times, Clock& clock, std::optional<double> zone);

/// Gives times the day and the zone that their file leaves open, as far as the options tell them.
void settle_clock(std::span<double> times, Clock& clock, const std::string& date, const std::string& zone);

} // namespace leadline
