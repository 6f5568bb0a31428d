#include "core/io/logs/deeper_log.h"

#include "core/base/text.h"
#include "core/io/logs/fixes.h"
#include "core/io/logs/log_bytes.h"
#include "core/io/logs/log_soundings.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/vertical.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

using DeeperFields = std::vector<std::string_view>;

/// Latitude, longitude, depth, temperature and milliseconds since 1970. Early exports have no temperature.
struct DeeperColumns {
    std::string_view separators;
    std::size_t count = 0;
    std::size_t latitude = 0;
    std::size_t longitude = 1;
    std::size_t depth = 2;
    std::size_t time = 0;
    std::size_t first_line = 0; ///< of the header, or else of the first row
    std::string_view header{};

    std::size_t last() const { return std::max({latitude, longitude, depth, time}); }
};

struct DeeperPing {
    std::size_t line = 0;
    double time = 0;
    double depth = 0;
    std::optional<Point> fix{};
};

/// An empty field is 0, as the app writes either for a missing value.
double deeper_number(std::string_view field)
{
    return field.empty() ? 0 : parse_decimal(field).value_or(no_value);
}

/// In seconds. A spreadsheet may have grouped the figures, or rounded them to 1.7E+12, which tells no ping from the
/// next.
double deeper_time(std::string_view field)
{
    if (field.find_first_of("eE") != std::string_view::npos)
        return no_value;
    const std::optional<double> milliseconds = parse_number(field, '.');
    return (milliseconds ? *milliseconds : parse_number(field, ',').value_or(no_value)) / 1000;
}

void split_deeper_row(std::string_view line, std::string_view separators, DeeperFields& fields)
{
    split_fields(line, separators, fields);
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
}

bool has_deepers_spelling(std::string_view header)
{
    return lower_case(header).find("longtitude") != std::string::npos;
}

std::optional<DeeperPing> ping_in_row(const DeeperFields& fields, const DeeperColumns& columns, std::size_t line)
{
    if (fields.size() > columns.count || fields.size() <= columns.last())
        return std::nullopt;
    const double time = deeper_time(fields[columns.time]);
    const double latitude = deeper_number(fields[columns.latitude]);
    const double longitude = deeper_number(fields[columns.longitude]);
    const double depth = deeper_number(fields[columns.depth]);
    if (!is_date_of_a_log(time) || !(std::abs(latitude) <= 90 && std::abs(longitude) <= 180 && depth >= 0))
        return std::nullopt;
    const bool half_a_fix = fields[columns.latitude].empty() || fields[columns.longitude].empty();
    return DeeperPing{line, time, depth, half_a_fix ? std::nullopt : fix_at(longitude, latitude)};
}

/// Other names, such as "Depth (ft)", say something that only the reader of tables heeds.
bool take_deeper_header(const DeeperFields& names, DeeperColumns& columns)
{
    const auto place = [&](std::initializer_list<std::string_view> spellings) {
        const auto found = std::ranges::find_if(
            names, [&](std::string_view name) { return std::ranges::count(spellings, lower_case(name)) > 0; });
        return static_cast<std::size_t>(found - names.begin());
    };
    columns.latitude = place({"latitude", "lat"});
    columns.longitude = place({"longtitude", "longitude", "lon", "lng"});
    columns.depth = place({"depth"});
    columns.time = place({"time", "timestamp"});
    return columns.last() < names.size() && (names.size() == 4 || place({"temperature", "temp"}) < names.size());
}

std::optional<DeeperColumns> deeper_columns_of(std::string_view text)
{
    constexpr std::size_t most_titles = 10; // lines
    DeeperFields fields;
    LineReader lines(text);
    for (std::size_t seen = 0; seen < most_titles && lines.next(); ++seen) {
        for (const std::string_view separators : {",", ";", "\t", " \t"}) {
            split_deeper_row(lines.line(), separators, fields);
            if (fields.size() < 4 || (fields.size() > 5 && !has_deepers_spelling(lines.line())) || lines.is_comment())
                continue;
            DeeperColumns columns{.separators = separators,
                                  .count = fields.size(),
                                  .time = fields.size() - 1,
                                  .first_line = lines.number()};
            if (ping_in_row(fields, columns, 0))
                return columns;
            columns.header = lines.line();
            if (take_deeper_header(fields, columns))
                return columns;
            if (std::ranges::any_of(fields, [](std::string_view name) { return sign_named(name) != Sign::unknown; }))
                return std::nullopt; // the header of some other table
        }
    }
    return std::nullopt;
}

/// Calls `damaged(line)` for each row that is no ping.
template <class Damaged>
std::vector<DeeperPing> deeper_pings_in(std::string_view text, const DeeperColumns& columns, Progress& progress,
                                        const Damaged& damaged)
{
    std::vector<DeeperPing> pings;
    DeeperFields fields;
    LogProgress reading(progress, text.size());
    for (LineReader lines(text); lines.next();) {
        reading.reach(text.size() - lines.bytes_left());
        if (lines.number() < columns.first_line || lines.line() == columns.header || lines.is_comment())
            continue;
        split_deeper_row(lines.line(), columns.separators, fields);
        if (const auto ping = ping_in_row(fields, columns, lines.number()))
            pings.push_back(*ping);
        else if (lines.line().find_first_of("0123456789") != std::string_view::npos)
            damaged(lines.number());
    }
    return pings;
}

} // namespace

bool looks_like_deeper(std::string top)
{
    try {
        top = plain_log_text(std::move(top));
        const std::optional<DeeperColumns> columns = deeper_columns_of(top);
        if (!columns)
            return false;
        std::size_t others = 0;
        const auto pings = deeper_pings_in(top, *columns, no_progress(), [&](std::size_t /*line*/) { ++others; });
        std::size_t fixes = 0;
        std::size_t lone_fixes = 0;
        for (std::size_t i = 0; i < pings.size(); ++i) {
            fixes += pings[i].fix.has_value();
            lone_fixes += pings[i].fix && i + 1 < pings.size() && !pings[i + 1].fix;
        }
        // The sonar pings several times for each fix. Any other logger lacks a position only now and then, and may
        // well have the longitude first. The misspelling is Deeper's own.
        constexpr std::size_t most_fixes_per_lone_fix = 3;
        constexpr std::size_t pings_per_bad_row = 10;
        return !pings.empty() && others <= 1 + pings.size() / pings_per_bad_row &&
               (lone_fixes * most_fixes_per_lone_fix >= fixes || has_deepers_spelling(columns->header));
    } catch (const ReadError&) { // it has no lines
        return false;
    }
}

RawSource parse_deeper(std::string text, Progress& progress)
{
    text = plain_log_text(std::move(text));
    const std::optional<DeeperColumns> columns = deeper_columns_of(text);
    if (!columns)
        throw ReadError("It has no rows of latitude, longitude, depth and time, as a Deeper log has.");
    LogSoundings log("row", "line");
    const std::vector<DeeperPing> pings =
        deeper_pings_in(text, *columns, progress, [&](std::size_t line) { log.add_damage(line); });
    std::vector<Fix> fixes;
    for (const DeeperPing& ping : pings)
        if (ping.fix)
            fixes.push_back({ping.time, *ping.fix});
    std::ranges::stable_sort(fixes, {}, &Fix::time);
    std::size_t between_fixes = 0;
    for (const DeeperPing& ping : pings) {
        const auto next =
            static_cast<std::size_t>(std::ranges::upper_bound(fixes, ping.time, {}, &Fix::time) - fixes.begin());
        const bool added =
            log.add(ping.line, ping.time, ping.fix ? ping.fix : position_at(fixes, next, ping.time), ping.depth);
        between_fixes += added && !ping.fix;
    }
    Source& source = log.source();
    source.clock = Clock::utc;
    source.assumptions = {fmt::format("Deeper log of {}", counted(pings.size(), "ping")),
                          fmt::format("positions: latitude in column {}, {} and {} between them", columns->latitude + 1,
                                      counted(fixes.size(), "fix", "fixes"), counted(between_fixes, "ping")),
                          "times: UTC"};
    return log.finish();
}

} // namespace leadline
