#include "core/survey/time_zone.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <unicode/timezone.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <limits>
#include <memory>

namespace leadline {
namespace {

/// Those that tide services write, in hours. CST and BST mean other things elsewhere, but not in tide tables.
constexpr std::array<std::pair<std::string_view, double>, 30> zone_abbreviations{
    {{"z", 0},     {"utc", 0},  {"gmt", 0},  {"ut", 0},    {"bst", 1},   {"cet", 1},   {"cest", 2},  {"mez", 1},
     {"mesz", 2},  {"eet", 2},  {"eest", 3}, {"jst", 9},   {"awst", 8},  {"aest", 10}, {"aedt", 11}, {"nzst", 12},
     {"nzdt", 13}, {"ast", -4}, {"adt", -3}, {"est", -5},  {"edt", -4},  {"cst", -6},  {"cdt", -5},  {"mst", -7},
     {"mdt", -6},  {"pst", -8}, {"pdt", -7}, {"akst", -9}, {"akdt", -8}, {"hst", -10}}};

/// +1, +01, +0100 or +01:00.
std::optional<double> signed_hours(std::string_view text)
{
    if (text.size() < 2 || (text[0] != '+' && text[0] != '-'))
        return std::nullopt;
    std::string figures(text.substr(1));
    if (figures.size() > 3 && figures[figures.size() - 3] == ':')
        figures.erase(figures.size() - 3, 1);
    if (figures.size() > 4 || figures.find_first_not_of("0123456789") != std::string::npos)
        return std::nullopt;
    const int number = std::stoi(figures) * (figures.size() > 2 ? 1 : 100);
    const int hours = number / 100;
    const int minutes = number % 100;
    if (hours > 14 || minutes > 59)
        return std::nullopt;
    return (text[0] == '-' ? -60.0 : 60.0) * (60 * hours + minutes);
}

} // namespace

std::optional<double> fixed_zone(std::string_view text)
{
    const std::size_t sign = std::min(text.find_first_of("+-"), text.size());
    const std::string name = lower_case(trimmed(text.substr(0, sign)));
    const auto* known = std::ranges::find(zone_abbreviations, name, [](const auto& zone) { return zone.first; });
    if (sign == text.size())
        return known == zone_abbreviations.end() ? std::nullopt : std::optional(known->second * seconds_in_hour);
    return name.empty() || name == "utc" || name == "gmt" ? signed_hours(text.substr(sign)) : std::nullopt;
}

void convert_to_utc(std::span<double> times, const std::string& zone)
{
    if (const std::optional<double> ahead = fixed_zone(zone)) {
        for (double& time : times)
            time -= *ahead;
        return;
    }
    const std::unique_ptr<icu::TimeZone> place(icu::TimeZone::createTimeZone(icu::UnicodeString::fromUTF8(zone)));
    if (zone.find('/') == std::string::npos || *place == icu::TimeZone::getUnknown())
        throw OptionNeeded(
            "time-zone",
            fmt::format("\"{}\" is no time zone. Write UTC, +01:00, or a place such as Europe/Berlin.", zone));
    // When summer time ends, an hour comes twice, and ICU takes the second. Going backward shows which rows are in the
    // first: they seem later than what follows, by less than an hour.
    const auto ahead_at = [&](double local) {
        std::int32_t standard = 0;
        std::int32_t summer = 0;
        UErrorCode status = U_ZERO_ERROR;
        place->getOffset(1000 * local, 1, standard, summer, status);
        return (standard + summer) / 1000.0;
    };
    double following = std::numeric_limits<double>::infinity();
    for (std::size_t i = times.size(); i-- > 0;) {
        if (std::isnan(times[i]))
            continue;
        const double usual = times[i] - ahead_at(times[i]);
        const double earlier = times[i] - ahead_at(times[i] - seconds_in_hour);
        following = times[i] = usual >= following && earlier < following ? earlier : usual;
    }
}

std::string iso_time(double seconds_since_1970)
{
    using namespace std::chrono;
    constexpr double farthest = 2.5e11; // the year 9892
    const sys_time<milliseconds> time{
        milliseconds(std::llround(1000 * std::clamp(seconds_since_1970, -6e10, farthest)))};
    const year_month_day date{floor<days>(time)};
    const hh_mm_ss clock{time - floor<days>(time)};
    std::string text =
        fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", int(date.year()), unsigned(date.month()),
                    unsigned(date.day()), clock.hours().count(), clock.minutes().count(), clock.seconds().count());
    if (clock.subseconds().count() != 0)
        text += fmt::format(".{:03}", clock.subseconds().count());
    return text;
}

} // namespace leadline
