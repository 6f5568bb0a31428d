#pragma once

#include <optional>
#include <string_view>

namespace leadline {

/// A whole field as a number with the given decimal mark. The other mark, a space or an apostrophe may separate
/// thousands. "NaN" gives NaN.
std::optional<double> parse_number(std::string_view field, char decimal_mark);

/// Degrees with a degree sign or a hemisphere, and optionally minutes and seconds: 52° 20' 32.37" N, or 12.5W.
std::optional<double> parse_angle(std::string_view field);

/// The decimal mark that a field can only be read with; 0 if it has none or, like 1,234, allows both.
char evident_decimal_mark(std::string_view field);

/// "6.6 ft" gives "6.6" and "ft". Without a unit of length at its end, the second is empty.
std::pair<std::string_view, std::string_view> split_off_unit(std::string_view field);

/// Whether a field is a number with either mark, or an angle.
bool is_numeric(std::string_view field);

} // namespace leadline
