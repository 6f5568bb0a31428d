#include "core/io/tide/gauge_table.h"

#include "core/base/text.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/survey/time_zone.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <map>

namespace leadline {
namespace {

using Cells = std::vector<std::string_view>;

/// Which cells of a row hold its time.
struct TimeCells {
    enum class Form { written, in_parts, number };

    Form form = Form::written;
    std::size_t first = 0;
    std::size_t count = 1;

    friend auto operator<=>(const TimeCells&, const TimeCells&) = default;
};

std::optional<Moment> moment_in(const Cells& cells, const TimeCells& where, DayOrder order)
{
    if (where.first + where.count > cells.size())
        return std::nullopt;
    const auto own = std::span(cells).subspan(where.first, where.count);
    switch (where.form) {
    case TimeCells::Form::written:
        // The clock may stand before the date.
        if (own.size() == 2 && own[0].find(':') < 3 && own[1].find_first_of("-/.") > 0)
            if (const auto moment = parse_moment(fmt::format("{} {}", own[1], own[0]), order))
                return moment;
        return parse_moment(fmt::format("{}", fmt::join(own, " ")), order);
    case TimeCells::Form::in_parts:
        return own[0].size() != 4 ? std::nullopt
                                  : parse_moment(fmt::format("{}-{}-{} {}:{}", own[0], own[1], own[2], own[3],
                                                             own.size() > 4 ? own[4] : "0"),
                                                 order);
    case TimeCells::Form::number:
        break;
    }
    const std::optional<double> number = parse_number(own[0], '.');
    return number && std::isfinite(*number) ? std::optional(Moment{*number, Clock::other, true}) : std::nullopt;
}

/// The first and longest time that leaves a cell for the level: a date, a clock, PM and a zone may each have their own.
std::optional<TimeCells> find_time(const Cells& cells, DayOrder order)
{
    constexpr std::size_t latest_start = 6;
    const auto fits = [&](const TimeCells& where) {
        const std::optional<Moment> moment = where.count < cells.size() ? moment_in(cells, where, order) : std::nullopt;
        // In the last cell, -1 is a level and no zone.
        return moment && (where.form != TimeCells::Form::written || where.count == 1 ||
                          !is_numeric(cells[where.first + where.count - 1]) || !moment->has_time_of_day);
    };
    for (std::size_t first = 0; first < std::min(cells.size(), latest_start); ++first)
        for (std::size_t count = 5; count > 0; --count)
            if (const TimeCells where{TimeCells::Form::written, first, count}; fits(where))
                return where;
    for (const TimeCells where : {TimeCells{TimeCells::Form::in_parts, 0, 5},
                                  {TimeCells::Form::in_parts, 0, 4},
                                  {TimeCells::Form::number, 0, 1}})
        if (fits(where) && is_numeric(cells[where.count]))
            return where;
    return std::nullopt;
}

struct RowLayout {
    std::string_view separators;
    TimeCells time;
};

RowLayout find_layout(std::string_view text, DayOrder order)
{
    constexpr std::size_t sampled = 300;
    RowLayout best;
    std::pair<bool, std::size_t> most{false, 0};
    Cells cells;
    for (const std::string_view separators : {";", "\t", "|", ",", " \t"}) {
        std::map<TimeCells, std::size_t> votes;
        LineReader lines(text);
        for (std::size_t seen = 0; seen < sampled && lines.next(); seen += lines.is_comment() ? 0U : 1U) {
            split_fields(lines.line(), separators, cells);
            if (const auto where = lines.is_comment() ? std::nullopt : find_time(cells, order))
                ++votes[*where];
        }
        // Any number could be a time, so that comes last.
        for (const auto& [where, count] : votes) {
            if (const std::pair merit(where.form != TimeCells::Form::number && count > 1, count); merit > most) {
                most = merit;
                best = {separators, where};
            }
        }
    }
    if (most.second == 0)
        throw ReadError(order == DayOrder::unknown && text.find('/') != std::string_view::npos
                            ? "It holds no water levels, or their dates do not tell the day from the month. Write "
                              "them as YYYY-MM-DD."
                            : "It holds no water levels: no row has a time and a number.");
    return best;
}

/// Britain's gauges put a letter after a value: N for none, M for improbable, T for interpolated.
double reading_in(std::string_view cell, bool comma_separates)
{
    if (cell.ends_with('T'))
        cell.remove_suffix(1);
    const bool decimal_comma =
        !comma_separates && cell.find(',') != std::string_view::npos && cell.find('.') == std::string_view::npos;
    const double value = parse_number(split_off_unit(cell).first, decimal_comma ? ',' : '.').value_or(no_value);
    return std::isfinite(value) && !cell.ends_with('M') ? value : no_value;
}

/// Names the columns from the remarks: by the last that could be a header, and a row of units under it.
void take_header(GaugeTable& table, const RowLayout& layout, std::size_t width)
{
    Cells cells;
    std::vector<std::string> units(width);
    for (auto remark = table.remarks.rbegin(); remark != table.remarks.rend(); ++remark) {
        split_fields(std::string_view(*remark).substr(std::min(remark->size(), remark->find_first_not_of("#%! "))),
                     layout.separators, cells);
        const auto starts_as_word = [](std::string_view cell) {
            return !cell.empty() && !is_numeric(cell.substr(0, 1));
        };
        const auto is_of_time = [](std::string_view cell) {
            return has_any(words_of(cell),
                           {"date", "time", "timestamp", "datetime", "t", "year", "datum", "zeit", "utc"});
        };
        if (cells.size() == width && std::ranges::none_of(cells, is_of_time))
            std::ranges::transform(cells, units.begin(), leading_unit);
        // Among spaces, one name may stand over both the date and the clock.
        const std::size_t fewer = width - std::min(width, cells.size());
        if (cells.size() > width || fewer >= layout.time.count || !std::ranges::any_of(cells, is_of_time) ||
            !std::ranges::any_of(cells, starts_as_word) || std::ranges::any_of(cells, is_numeric))
            continue;
        for (GaugeTable::Column& column : table.columns) {
            column.name = cells[column.number - 1 - (column.follows_time ? fewer : 0)];
            if (!units[column.number - 1].empty())
                column.name += " (" + units[column.number - 1] + ")";
        }
        table.time_name =
            fmt::format("{}", fmt::join(std::span(cells).subspan(layout.time.first, layout.time.count - fewer), " "));
        table.remarks.erase(std::prev(remark.base()));
        return;
    }
}

} // namespace

GaugeTable gauge_table_of(std::string_view text)
{
    const DayOrder order = day_order_in(text);
    const RowLayout layout = find_layout(text, order);
    GaugeTable table;
    std::size_t width = 0;
    Cells cells;
    for (LineReader lines(text); lines.next();) {
        split_fields(lines.line(), layout.separators, cells);
        const auto moment = lines.is_comment() ? std::nullopt : moment_in(cells, layout.time, order);
        if (moment && width == 0 && cells.size() > layout.time.count) {
            constexpr std::size_t most_columns = 64;
            width = std::min(cells.size(), most_columns);
            table.clock = moment->clock;
            for (std::size_t c = 0; c < width; ++c)
                if (c < layout.time.first || c >= layout.time.first + layout.time.count)
                    table.columns.push_back({.number = c + 1, .follows_time = c > layout.time.first});
        }
        if (width == 0) {
            table.remarks.emplace_back(lines.line());
        } else if (moment && moment->clock == table.clock) {
            // A reading for a whole day stands for its middle.
            table.time.push_back(moment->seconds + (moment->has_time_of_day ? 0 : seconds_in_day / 2));
            for (GaugeTable::Column& column : table.columns) {
                const double value = column.number <= cells.size()
                                         ? reading_in(cells[column.number - 1], layout.separators == ",")
                                         : no_value;
                column.values.push_back(value);
                column.filled += std::isnan(value) ? 0U : 1U;
            }
        } else if (!lines.is_comment() && lines.line().find_first_of("0123456789") != std::string_view::npos) {
            table.first_unreadable = table.unreadable++ == 0 ? lines.number() : table.first_unreadable;
        }
    }
    take_header(table, layout, width);
    return table;
}

std::string gauge_text_of_json(std::string_view json)
{
    using Json = nlohmann::ordered_json;
    constexpr int deepest = 16;
    const Json root = Json::parse(
        json,
        [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
            if (depth > deepest)
                throw ReadError("It is nested too deeply for a list of water levels.");
            return true;
        },
        false);
    const auto plain = [](const Json& value) {
        std::string text = value.is_string() ? value.get<std::string>() : value.dump();
        std::ranges::replace_if(
            text, [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
        return value.is_structured() ? std::string() : text;
    };
    std::string text;
    const Json* rows = nullptr;
    for (std::vector pending{&root}; !pending.empty();) {
        const Json& parent = *pending.back();
        pending.pop_back();
        if (parent.is_array() && !parent.empty() && parent[0].is_object() &&
            (rows == nullptr || parent.size() > rows->size()))
            rows = &parent;
        if (!parent.is_object())
            continue;
        for (const auto& [key, value] : parent.items()) {
            pending.push_back(&value);
            if (value.is_primitive())
                text += fmt::format("# {}: {}\n", plain(key), plain(value));
        }
    }
    if (rows == nullptr)
        throw ReadError("It is not valid JSON, or holds no list of times and water levels.");
    std::vector<std::string> keys;
    constexpr std::size_t most_keys = 32;
    for (const auto& [key, value] : rows->front().items())
        if (keys.size() < most_keys)
            keys.push_back(key);
    text += fmt::format("{}\n", fmt::join(keys, "\t"));
    for (const Json& row : *rows)
        for (const std::string& key : keys)
            text += (row.contains(key) ? plain(row[key]) : "") + (&key == &keys.back() ? '\n' : '\t');
    return text;
}

} // namespace leadline
