#include "core/base/text.h"

#include <cpl_string.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace leadline {

std::string_view trimmed(std::string_view text)
{
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && blank(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && blank(text.back()))
        text.remove_suffix(1);
    return text;
}

std::string lower_case(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z')
            c = static_cast<char>(c - 'A' + 'a');
    return lower;
}

std::string with_commas(std::size_t number)
{
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3)
        digits.insert(end - 3, ",");
    return digits;
}

std::string rounded_with_commas(double number, int decimals)
{
    std::string plain = fmt::format("{:.{}f}", std::abs(number), decimals);
    const std::size_t point = std::min(plain.find('.'), plain.size());
    constexpr double largest_whole = 1e18; // that fits 64 bits
    if (!(std::abs(number) < largest_whole))
        return plain;
    // What rounds to zero has no sign.
    const bool negative = number < 0 && plain.find_first_not_of("0.") != std::string::npos;
    return (negative ? "-" : "") + with_commas(std::stoull(plain.substr(0, point))) + plain.substr(point);
}

std::string counted(std::size_t number, std::string_view noun, std::string_view plural)
{
    const std::string text = with_commas(number) + " ";
    if (number == 1)
        return text + std::string(noun);
    if (plural.empty())
        return text + std::string(noun) + "s";
    return text + std::string(plural);
}

std::string xml_escaped(std::string_view text)
{
    std::string escaped;
    for (const char c : text) {
        if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'')
            escaped += "&#" + std::to_string(int{c}) + ";";
        else if (c >= 0 && c < ' ') // XML allows hardly any control characters
            escaped += ' ';
        else
            escaped += c;
    }
    return escaped;
}

std::string valid_utf8(std::string text)
{
    if (CPLIsUTF8(text.c_str(), -1) == 0)
        std::ranges::replace_if(
            text, [](char c) { return (c & 0x80) != 0; }, '?');
    return text;
}

} // namespace leadline
