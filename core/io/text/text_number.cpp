#include "core/io/text/text_number.h"

#include "core/base/text.h"
#include "core/io/vertical.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace leadline {
namespace {

bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

std::optional<double> parse_plain(std::string_view field)
{
    if (field.size() > 1 && field[0] == '+' && field[1] != '-')
        field.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
    if (error != std::errc{} || end != field.data() + field.size())
        return std::nullopt;
    return value;
}

/// Rewrites a number with a decimal point and without thousands separators, which must stand three digits apart.
std::optional<std::string> normalised(std::string_view field, char decimal_mark)
{
    std::string plain;
    std::size_t digits = 0;
    bool grouped = false;
    while (!field.empty() && field[0] != decimal_mark) {
        const char c = field[0];
        field.remove_prefix(1);
        if (c == '.' || c == ',' || c == ' ' || c == '\'') {
            if (grouped ? digits != 3 : digits == 0 || digits > 3 || plain[plain.size() - digits] == '0')
                return std::nullopt;
            grouped = true;
            digits = 0;
        } else {
            digits = is_digit(c) ? digits + 1 : 0;
            plain += c;
        }
    }
    if (grouped && digits != 3)
        return std::nullopt;
    if (!field.empty())
        plain.append(".").append(field.substr(1));
    return plain;
}

bool skip_any(std::string_view& text, std::initializer_list<std::string_view> marks)
{
    const auto* found = std::ranges::find_if(marks, [&](std::string_view mark) { return text.starts_with(mark); });
    if (found != marks.end())
        text = trimmed(text.substr(found->size()));
    return found != marks.end();
}

} // namespace

std::optional<double> parse_number(std::string_view field, char decimal_mark)
{
    if (decimal_mark == '.')
        if (const auto value = parse_plain(field))
            return value;
    const auto plain = normalised(field, decimal_mark);
    return plain ? parse_plain(*plain) : std::nullopt;
}

std::optional<double> parse_angle(std::string_view field)
{
    const auto is_hemisphere = [](char c) { return c == 'N' || c == 'S' || c == 'E' || c == 'W'; };
    char hemisphere = 0;
    if (!field.empty() && is_hemisphere(field.back())) {
        hemisphere = field.back();
        field = trimmed(field.substr(0, field.size() - 1));
    } else if (!field.empty() && is_hemisphere(field.front())) {
        hemisphere = field.front();
        field = trimmed(field.substr(1));
    }
    const bool negative = skip_any(field, {"-"}) || hemisphere == 'S' || hemisphere == 'W';
    bool marked = hemisphere != 0;
    double angle = 0;
    int part = 0;
    for (; part < 3 && !field.empty(); ++part) {
        std::string digits(field.substr(0, field.find_first_not_of("0123456789.,")));
        field = trimmed(field.substr(digits.size()));
        std::ranges::replace(digits, ',', '.');
        const auto value = parse_plain(digits);
        if (!value || *value > (part == 0 ? 360 : 60))
            return std::nullopt;
        angle += *value / std::pow(60, part);
        if (part == 0)
            marked = skip_any(field, {"°", "º", "d"}) || marked;
        else if (part == 1)
            skip_any(field, {"'", "′", "’"});
        else
            skip_any(field, {"\"\"", "\"", "''", "″", "”"});
    }
    if (!marked || part == 0 || !field.empty())
        return std::nullopt;
    return negative ? -angle : angle;
}

char evident_decimal_mark(std::string_view field)
{
    const bool with_point = parse_number(field, '.').has_value();
    const bool with_comma = parse_number(field, ',').has_value();
    return with_point == with_comma ? '\0' : with_point ? '.' : ',';
}

std::pair<std::string_view, std::string_view> split_off_unit(std::string_view field)
{
    const std::size_t end = field.find_last_of("0123456789") + 1;
    if (end == 0 || end == field.size() || !metres_per(field.substr(end)))
        return {field, {}};
    return {field.substr(0, end), trimmed(field.substr(end))};
}

bool is_numeric(std::string_view field)
{
    return parse_number(field, '.') || parse_number(field, ',') || parse_angle(field);
}

} // namespace leadline
