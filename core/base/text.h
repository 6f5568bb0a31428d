#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace leadline {

std::string_view trimmed(std::string_view text);

/// Lowers ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);

/// 43153 becomes "43,153".
std::string with_commas(std::size_t number);
/// -43153.46 becomes "-43,153.5" with one decimal.
std::string rounded_with_commas(double number, int decimals = 0);
/// Text that stays text in XML and HTML, within attributes too. Control characters become spaces.
std::string xml_escaped(std::string_view text);
/// File names need not be UTF-8. If one is not, its bytes beyond ASCII become question marks.
std::string valid_utf8(std::string text);

/// "1 sounding", "43,153 soundings". Give `plural` where adding an s is wrong.
std::string counted(std::size_t number, std::string_view noun, std::string_view plural = {});

} // namespace leadline
