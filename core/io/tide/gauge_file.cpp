#include "core/io/tide/gauge_file.h"

#include "core/base/median.h"
#include "core/base/text.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_decoding.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/tide/gauge_table.h"
#include "core/io/vertical.h"
#include "core/platform/files.h"
#include "core/survey/time_zone.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <numeric>

namespace leadline {
namespace {

using GaugeColumn = GaugeTable::Column;

/// In metres: more than the greatest tide on Earth, so a reading so far from the others is filler.
constexpr double beyond_any_tide = 17;

/// How likely a column is to hold the level, the likeliest first.
enum class LevelRank { verified, observed, unnamed, predicted, never };

LevelRank level_rank(const GaugeColumn& column)
{
    const Words words = words_of(column.name);
    if (column.filled == 0 ||
        has_any(words,
                {"sigma", "temp",    "temperature", "pres",     "pressure", "baro",     "residual", "surge",
                 "flag",  "quality", "battery",     "ms",       "lat",      "latitude", "lon",      "longitude",
                 "x",     "y",       "easting",     "northing", "cycle",    "id",       "no",       "discharge"}))
        return LevelRank::never;
    if (has_any(words, {"predicted", "prediction", "predictions", "forecast", "pred"}))
        return LevelRank::predicted;
    if (!words.empty() && words[0] == "verified")
        return LevelRank::verified;
    // ASLV is Britain's code for the level, and 00065 that of the USGS.
    if (has_any(words,
                {"level", "waterlevel", "tide", "height", "stage", "elevation", "observed", "preliminary", "value", "v",
                 "wl", "slev", "rad", "wasserstand", "pegel", "waterstand", "hauteur", "niveau"}) ||
        column.name.starts_with("ASLV") || column.name.ends_with("00065"))
        return LevelRank::observed;
    return column.follows_time ? LevelRank::unnamed : LevelRank::never;
}

std::string title_of(const GaugeColumn& column)
{
    return column.name.empty() ? std::to_string(column.number) : '"' + column.name + '"';
}

const GaugeColumn& choose_level(const GaugeTable& table, const std::string& given, Gauge& gauge)
{
    if (!given.empty()) {
        for (const GaugeColumn& column : table.columns)
            if (lower_case(column.name) == lower_case(given) || std::to_string(column.number) == given)
                return column;
        throw OptionNeeded("columns", fmt::format("It has no column \"{}\" beside its times.", given));
    }
    // Of the columns that a service fills in over time, one that is still mostly empty is passed over.
    std::size_t fullest = 0;
    for (const GaugeColumn& column : table.columns)
        fullest = std::max(fullest, level_rank(column) <= LevelRank::observed ? column.filled : 0);
    const auto order = [&](const GaugeColumn& column) {
        const LevelRank rank = level_rank(column);
        return std::pair(std::max(rank, LevelRank::observed), rank != LevelRank::verified || column.filled < fullest
                                                                  ? 1 + fullest - std::min(fullest, column.filled)
                                                                  : 0);
    };
    const auto best = std::ranges::min_element(table.columns, {}, order);
    if (best == table.columns.end() || level_rank(*best) == LevelRank::never)
        throw OptionNeeded("columns", "None of its columns is a water level. A logger's pressures must be converted "
                                      "first; or name the column with --tide-column.");
    const auto is_rival = [&](const GaugeColumn& other) {
        return &other != &*best && order(other) == order(*best) &&
               std::ranges::any_of(other.values, [](double value) { return value > std::floor(value); });
    };
    if (const auto rival = std::ranges::find_if(table.columns, is_rival); rival != table.columns.end())
        gauge.doubts.push_back({Doubt::Kind::tide,
                                fmt::format("Its column {} is taken for the water level, but {} could be meant.",
                                            title_of(*best), title_of(*rival)),
                                "Name it with --tide-column."});
    if (level_rank(*best) == LevelRank::predicted)
        gauge.doubts.push_back({Doubt::Kind::tide,
                                "Its levels are predictions, which wind and weather can put far out.",
                                "Use the observed ones, or give --accept tide."});
    return *best;
}

/// The unit in a remark about levels or units, unless it follows a number, as in "Altitude: 3 m".
std::string unit_in_remarks(const GaugeTable& table)
{
    for (const std::string& remark : table.remarks) {
        const Words words = words_of(remark);
        if (!has_any(words, {"unit", "units", "level", "levels", "height", "heights", "tide", "values", "einheit"}))
            continue;
        for (const std::string& word : words)
            if (const std::size_t at = lower_case(remark).rfind(word);
                metres_per(word) && word != "km" &&
                !is_numeric(trimmed(remark.substr(at - std::min<std::size_t>(at, 2), std::min<std::size_t>(at, 2)))))
                return word;
    }
    return {};
}

/// Metres for each unit of the readings.
double settle_unit(const GaugeTable& table, const GaugeColumn& column, const std::string& given, Gauge& gauge)
{
    std::string unit = given.empty() ? ColumnName(column.name).unit : given;
    if (unit.empty())
        unit = unit_in_remarks(table);
    if (!unit.empty() && !metres_per(unit))
        throw OptionNeeded("units", fmt::format("\"{}\" is no unit of length. Give m, cm, mm or ft.", unit));
    if (!unit.empty()) {
        gauge.assumptions.push_back("in " + unit);
        return metres_per(unit).value();
    }
    std::vector<double> sizes;
    for (const double value : column.values)
        if (!std::isnan(value))
            sizes.push_back(std::abs(value));
    const bool whole = std::ranges::all_of(sizes, [](double size) { return size == std::floor(size); });
    const double usual = sizes.empty() ? 0 : median(sizes);
    unit = "m";
    if (whole && usual > beyond_any_tide)
        unit = usual > 100 * beyond_any_tide ? "mm" : "cm";
    // NOAA's service writes these names, and leaves out whether feet were asked for.
    const bool may_be_feet = std::ranges::any_of(table.columns, [](const GaugeColumn& one) {
        return one.name == "Sigma" || one.name == "Prediction" || one.name == "v";
    });
    if (unit != "m" || may_be_feet)
        gauge.doubts.push_back({Doubt::Kind::tide, fmt::format("It states no unit, and is taken to be in {}.", unit),
                                "Give --tide-units m, cm, mm or ft."});
    gauge.assumptions.push_back("in " + unit + ", assumed");
    return metres_per(unit).value();
}

/// The number or the angle that follows one of some words in the remarks, or else the first in such a column.
std::optional<double> stated_value(const GaugeTable& table, std::initializer_list<const char*> names)
{
    Words before;
    std::vector<std::string_view> cells;
    for (const std::string& remark : table.remarks) {
        split_fields(remark, " \t,;:=", cells);
        for (std::size_t c = 0; c < cells.size(); ++c) {
            const std::optional<double> number = parse_number(cells[c], '.');
            const std::optional<double> value = number ? number : parse_angle(cells[c]);
            if (value && has_any(before, names))
                return c + 1 < cells.size() && has_any({lower_case(cells[c + 1])}, {"s", "w"}) ? -std::abs(*value)
                                                                                               : *value;
            before = words_of(cells[c]);
        }
        before.clear();
    }
    for (const GaugeColumn& column : table.columns)
        if (const Words words = words_of(column.name); words.size() == 1 && has_any(words, names) && column.filled > 0)
            return column.values.front();
    return std::nullopt;
}

void settle_position(const GaugeTable& table, const std::string& given, Gauge& gauge)
{
    std::optional<double> x = stated_value(table, {"longitude", "lon", "long"});
    std::optional<double> y = stated_value(table, {"latitude", "lat"});
    if (!x || !y) {
        x = stated_value(table, {"easting", "x"});
        y = stated_value(table, {"northing", "y"});
    }
    if (!given.empty()) {
        std::vector<std::string_view> cells;
        split_fields(given, ", ", cells);
        x = cells.size() == 2 ? parse_number(cells[0], '.') : std::nullopt;
        y = cells.size() == 2 ? parse_number(cells[1], '.') : std::nullopt;
        if (!x || !y || !std::isfinite(*x + *y))
            throw OptionNeeded("position",
                               "A gauge's position is X,Y in the survey's CRS, or its longitude and latitude.");
    }
    if (!x || !y || !std::isfinite(*x + *y))
        return;
    gauge.position = {*x, *y};
    gauge.in_degrees = fits_degrees({{*x, *y}, {*x, *y}});
    gauge.assumptions.push_back(fmt::format("at {}, {}", *x, *y));
}

std::string stated_datum(const GaugeTable& table, const GaugeColumn& column)
{
    Words words = words_of(column.name);
    for (const std::string& remark : table.remarks)
        if (const Words own = words_of(remark); has_any(own, {"datum", "reference"}))
            words.insert(words.end(), own.begin(), own.end());
    const auto named =
        std::ranges::find_if(words, [](const std::string& word) { return vertical_datum_code(word).has_value(); });
    return named == words.end() ? "" : usual_datum_name(*named);
}

void settle_times(GaugeTable& table, const ReadOptions& options)
{
    if (table.clock == Clock::other)
        table.clock = settle_numeric_times(table.time);
    // A spreadsheet's dates are days since the end of 1899. No gauge is read twice in a second.
    constexpr double days_to_1970 = 25'569;
    const auto is_a_day = [](double number) { return number > 32'874 && number < 73'051; }; // 1990 to 2100
    if (table.clock == Clock::other && std::ranges::all_of(table.time, is_a_day) &&
        std::ranges::adjacent_find(table.time, [](double a, double b) { return a != b && std::abs(b - a) < 0.5; }) !=
            table.time.end()) {
        for (double& time : table.time)
            time = std::round((time - days_to_1970) * seconds_in_day);
        table.clock = Clock::local;
    }
    std::optional<double> zone = zone_named_in(table.time_name);
    for (const std::string& remark : table.remarks)
        if (!zone && has_any(words_of(remark), {"time", "times", "zone", "timezone", "tz", "zeit"}))
            zone = zone_named_in(remark);
    take_stated_zone(table.time, table.clock, zone);
    settle_clock(table.time, table.clock, options.date, options.time_zone);
}

/// In the order of time, without filler or repeats.
void take_readings(const GaugeTable& table, const GaugeColumn& column, double metres, double datum, Gauge& gauge)
{
    std::vector<double> values = column.values;
    std::erase_if(values, [](double value) { return std::isnan(value); });
    const double usual = values.empty() ? 0 : median(values);
    std::vector<std::size_t> rows(table.time.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return table.time[row]; });
    for (const std::size_t row : rows) {
        const double value = column.values[row];
        const bool is_filler = !(std::abs(value - usual) * metres < beyond_any_tide) || value == -999 || value == 9999;
        if (!is_filler && (gauge.time.empty() || table.time[row] > gauge.time.back())) {
            gauge.time.push_back(table.time[row]);
            gauge.level.push_back(value * metres - datum);
        }
    }
    if (gauge.time.size() < 2)
        throw ReadError("It has fewer than two water levels. Take a single one off with --offsets.");
    if (std::abs(usual * metres - datum) > beyond_any_tide)
        throw OptionNeeded("water-level",
                           fmt::format("Its levels lie about {:.2f} m from the datum, which no tide does. "
                                       "Give its reading at the chart's datum with --tide-datum.",
                                       usual * metres - datum));
    if (const std::size_t left_out = rows.size() - gauge.time.size(); left_out > 0)
        gauge.assumptions.push_back(counted(left_out, "empty or repeated reading") + " left out");
}

void doubt_readings(const GaugeTable& table, Gauge& gauge)
{
    if (table.unreadable > 0)
        gauge.doubts.push_back({Doubt::Kind::tide,
                                fmt::format("{} could not be read, the first in line {}.",
                                            counted(table.unreadable, "row"), table.first_unreadable),
                                "Repair the file, or give --accept tide."});
    const TideCurve curve(gauge);
    if (curve.is_of_extremes()) {
        gauge.doubts.push_back({Doubt::Kind::tide,
                                "It holds only high and low waters. The curve between them is a cosine, which can be "
                                "decimetres out.",
                                "Use readings that are at most an hour apart, or give --accept tide."});
        return;
    }
    // In metres. Readings of the greatest tides turn by 2 m from hour to hour, and by 2 cm in six minutes.
    const double hours = curve.usual_step() / seconds_in_hour;
    const double allowed = 0.4 + (hours > 3 ? 0 : 2 * hours * hours);
    for (std::size_t i = 1; i + 1 < gauge.time.size(); ++i) {
        const double share = (gauge.time[i] - gauge.time[i - 1]) / (gauge.time[i + 1] - gauge.time[i - 1]);
        const double off = gauge.level[i] - std::lerp(gauge.level[i - 1], gauge.level[i + 1], share);
        if (std::abs(off) > allowed && gauge.time[i + 1] - gauge.time[i - 1] < 3 * curve.usual_step()) {
            gauge.doubts.push_back({Doubt::Kind::tide,
                                    fmt::format("Its level jumps by {:.2f} m at {}.", std::abs(off),
                                                time_text(gauge.time[i], gauge.clock)),
                                    "Repair the file, or give --accept tide."});
            return;
        }
    }
}

GaugeTable table_in(std::string bytes)
{
    const std::string text = decode_text(std::move(bytes));
    const std::string_view start =
        trimmed(std::string_view(text).substr(std::min(text.size(), text.find_first_not_of(" \r\n"))));
    const bool is_json = start.starts_with('{') || (start.starts_with('[') && start.find('{') < 20);
    return gauge_table_of(is_json ? gauge_text_of_json(text) : text);
}

} // namespace

Gauge parse_gauge(std::string bytes, const ReadOptions& options)
{
    GaugeTable table = table_in(std::move(bytes));
    Gauge gauge;
    const GaugeColumn& column = choose_level(table, options.columns, gauge);
    gauge.assumptions.push_back("column " + title_of(column));
    const double metres = settle_unit(table, column, options.units, gauge);
    const double datum = options.water_level.empty() ? 0 : parse_number(options.water_level, '.').value_or(no_value);
    if (!std::isfinite(datum))
        throw OptionNeeded("water-level", "--tide-datum takes the gauge's reading at the chart's datum, in metres.");
    if (datum != 0)
        gauge.assumptions.push_back(fmt::format("less {:g} m", datum));
    else
        gauge.datum = stated_datum(table, column);
    if (!gauge.datum.empty())
        gauge.assumptions.push_back("above " + gauge.datum);
    settle_times(table, options);
    gauge.clock = table.clock;
    settle_position(table, options.position, gauge);
    take_readings(table, column, metres, datum, gauge);
    doubt_readings(table, gauge);
    return gauge;
}

Gauge read_gauge(const std::filesystem::path& path, const ReadOptions& options)
{
    Gauge gauge;
    naming_file(path, [&] { gauge = parse_gauge(read_file(path), options); });
    gauge.name = path.filename().string();
    return gauge;
}

bool looks_like_gauge(const std::filesystem::path& path)
{
    constexpr std::size_t largest = 20'000'000; // bytes: a year by the minute
    try {
        if (std::filesystem::file_size(path) > largest)
            return false;
        const GaugeTable table = table_in(read_file(path));
        // Soundings need three columns that vary.
        const auto varies = [](const GaugeColumn& column) {
            return column.filled > 1 && std::ranges::any_of(column.values, [&](double value) {
                       return value > std::floor(value) && value != column.values.front();
                   });
        };
        const bool named = std::ranges::any_of(
            table.columns, [](const GaugeColumn& one) { return level_rank(one) <= LevelRank::observed; });
        const bool placed = std::ranges::any_of(table.columns, [&](const GaugeColumn& one) {
            const ColumnName::Meaning meaning = ColumnName(one.name).meaning;
            return meaning > ColumnName::Meaning::none && meaning <= ColumnName::Meaning::y && varies(one);
        });
        return !placed && (table.clock == Clock::other ? table.columns.size() == 1
                                                       : named || std::ranges::count_if(table.columns, varies) < 3);
    } catch (const std::exception&) {
        return false;
    }
}

} // namespace leadline
