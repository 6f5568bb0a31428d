#include "core/io/text/text_columns.h"

#include "core/base/text.h"
#include "core/io/text/column_names.h"
#include "core/io/text/depth_column.h"
#include "core/io/text/text_number.h"
#include "core/io/vertical.h"
#include "core/survey/time_zone.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

using Axes = RawSource::Axes;
using Meaning = ColumnName::Meaning;

/// Of the numeric columns with a meaning, the one with the plainest name: "Easting" before "Antenna easting".
std::optional<std::size_t> find_column(const TextTable& table, Meaning meaning)
{
    std::optional<std::size_t> best;
    const auto rank = [&](std::size_t c) {
        const ColumnName name(table.columns[c].name);
        return std::tuple(name.angle == ColumnName::Angle::minutes, name.standing, name.qualifiers);
    };
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        if (table.columns[c].numeric && ColumnName(table.columns[c].name).meaning == meaning &&
            (!best || rank(c) < rank(*best)))
            best = c;
    return best;
}

/// Whether a column holds nothing but words that pass a test.
template <class Test>
bool holds_only(const TextTable::Column& column, const Test& test)
{
    return !column.numeric && !column.words.empty() && std::ranges::all_of(column.words, test);
}

/// The column of these two letters, such as N and S, that stands nearest to a coordinate.
std::optional<std::size_t> hemisphere_column(const TextTable& table, std::size_t coordinate, const Words& letters)
{
    for (const std::size_t c : {coordinate + 1, coordinate - 1, coordinate + 2}) {
        if (c >= table.columns.size())
            continue;
        const Words name = words_of(table.columns[c].name);
        // Further off, a column of N or E may well be a flag.
        const bool meant =
            c == coordinate + 1 || has_any(name, {"ns", "ew", "n", "e", "hemisphere", "hem", "ref", "dir"});
        if (meant && holds_only(table.columns[c], [&](const std::string& word) {
                return std::ranges::count(letters, lower_case(word)) > 0;
            }))
            return c;
    }
    return std::nullopt;
}

/// The columns of minutes and seconds that follow one of whole degrees.
std::vector<std::size_t> sixtieths_after(const TextTable& table, std::size_t degrees)
{
    std::vector<std::size_t> found;
    const Meaning meaning = ColumnName(table.columns[degrees].name).meaning;
    for (std::size_t c = degrees + 1; const auto part : {ColumnName::Angle::minutes, ColumnName::Angle::seconds}) {
        if (c == table.columns.size() || !table.columns[c - 1].whole)
            break;
        if (const ColumnName name(table.columns[c].name); name.meaning != meaning || name.angle != part)
            break;
        found.push_back(c++);
    }
    return found;
}

void find_hemispheres(const TextTable& table, ColumnChoice& choice)
{
    const Words east{"e", "w", "o", "east", "west"};
    const Words north{"n", "s", "north", "south"};
    if (choice.axes == Axes::unnamed && hemisphere_column(table, choice.x, north) &&
        hemisphere_column(table, choice.y, east))
        std::swap(choice.x, choice.y);
    choice.sixtieths = {sixtieths_after(table, choice.x), sixtieths_after(table, choice.y)};
    choice.east_or_west = hemisphere_column(table, choice.x + choice.sixtieths[0].size(), east);
    choice.north_or_south = hemisphere_column(table, choice.y + choice.sixtieths[1].size(), north);
    if (choice.east_or_west && choice.north_or_south)
        choice.axes = Axes::longitude_and_latitude;
    if (choice.axes != Axes::longitude_and_latitude)
        choice.east_or_west = choice.north_or_south = std::nullopt;
}

std::optional<std::size_t> unit_column(const TextTable& table, std::size_t z)
{
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const Words name = words_of(table.columns[c].name);
        const bool meant = name.empty() ? c == z + 1
                                        : has_any(name, {"unit", "units", "uom", "einheit"}) &&
                                              !has_any(name, {"horizontal", "x", "y", "xy", "position", "coord"});
        const std::vector<std::string>& words = table.columns[c].words;
        if (meant && !table.columns[c].numeric && !words.empty() &&
            (!name.empty() || holds_only(table.columns[c], is_length_unit)))
            return c;
    }
    return std::nullopt;
}

[[noreturn]] void ask_for_columns(const TextTable& table, std::string_view reason)
{
    std::string listing;
    for (std::size_t c = 0; c < std::min<std::size_t>(table.columns.size(), 30); ++c)
        if (table.columns[c].numeric)
            listing += fmt::format("{}{}", listing.empty() ? "" : ", ",
                                   trimmed(fmt::format("{} {}", c + 1, table.columns[c].name)));
    throw OptionNeeded("columns", fmt::format("{} Name x, y and z with --columns X,Y,Z. Its numeric columns are {}.",
                                              reason, listing));
}

ColumnChoice as_given(const TextTable& table, const std::string& given)
{
    std::vector<std::string_view> names;
    split_fields(given, ",", names);
    std::vector<std::size_t> chosen;
    for (const std::string_view name : names) {
        const auto named =
            std::ranges::find(table.columns, lower_case(name), [](auto& c) { return lower_case(c.name); });
        const double number = parse_number(name, '.').value_or(double(named - table.columns.begin() + 1));
        if (name.empty() || !(number >= 1 && number <= double(table.columns.size())) || number != std::floor(number))
            ask_for_columns(table, fmt::format("It has no column \"{}\".", name));
        if (std::ranges::count(chosen, static_cast<std::size_t>(number) - 1) > 0)
            ask_for_columns(table, fmt::format("The column \"{}\" is named twice.", name));
        chosen.push_back(static_cast<std::size_t>(number) - 1);
    }
    if (chosen.size() != 3 && chosen.size() != 4)
        ask_for_columns(table, "--columns takes three or four columns.");
    ColumnChoice choice;
    choice.x = chosen[0];
    choice.y = chosen[1];
    choice.z = chosen[2];
    if (chosen.size() == 4)
        choice.uncertainty = chosen[3];
    return choice;
}

ColumnChoice by_name_or_position(const TextTable& table)
{
    if (!table.header_fits)
        ask_for_columns(table, fmt::format("The names in line {} do not match the {} fields of its rows.",
                                           table.header_line, table.columns.size()));
    std::optional<std::size_t> x;
    std::optional<std::size_t> y;
    for (const auto& [east, north] : {std::pair(Meaning::easting, Meaning::northing), std::pair(Meaning::x, Meaning::y),
                                      std::pair(Meaning::longitude, Meaning::latitude)}) {
        if (!x || !y) {
            x = find_column(table, east);
            y = find_column(table, north);
        }
    }
    const std::optional<std::size_t> z = find_depth_column(table);
    ColumnChoice choice;
    choice.uncertainty = find_column(table, Meaning::uncertainty);
    choice.coherence = find_column(table, Meaning::coherence);

    // What no name has settled goes by position, unless that would be a guess.
    std::vector<std::size_t> rest;
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        if (table.columns[c].numeric && c != x && c != y && c != z && c != choice.uncertainty && c != choice.coherence)
            rest.push_back(c);
    const std::size_t missing = (x ? 0U : 1U) + (y ? 0U : 1U) + (z ? 0U : 1U);
    const auto is_aside = [&](std::size_t c) { return ColumnName(table.columns[c].name).meaning == Meaning::aside; };
    if (rest.size() >= missing + static_cast<std::size_t>(std::ranges::count_if(rest, is_aside)))
        std::erase_if(rest, is_aside);
    if (rest.size() < missing || (missing > 0 && rest.size() > missing && table.header_line != 0))
        ask_for_columns(table, "The header does not say which columns are x, y and z.");
    if (missing > 0 && rest.size() > missing) {
        if (table.columns[rest[0]].counting)
            ask_for_columns(table, "Its first column numbers the rows, and it has no header.");
        if (table.separators.back() != '\t' && std::ranges::all_of(table.columns, &TextTable::Column::whole))
            ask_for_columns(table, "Its commas could be decimal marks as well as separators.");
    }
    auto next = rest.begin();
    choice.x = x ? *x : *next++;
    choice.y = y ? *y : *next++;
    choice.z = z ? *z : *next;
    return choice;
}

/// A column that is named by one of these words and at most a word that says nothing more, as in "Line no" or "Time
/// (UTC)". "Beam angle" and "Travel time" are something else.
std::optional<std::size_t> column_called(const TextTable& table, std::initializer_list<const char*> names)
{
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        Words words = words_of(table.columns[c].name);
        std::erase_if(words, [](const std::string& word) {
            return has_any({word}, {"no", "nr", "number", "id", "name", "gps", "unix", "epoch", "s", "ms", "survey",
                                    "stamp", "local", "iso"}) ||
                   fixed_zone(word);
        });
        // "UTC" alone names a time, and "Z" does not.
        if (words == Words{"date", "time"} || lower_case(table.columns[c].name) == "utc")
            words = {"time"};
        if (words.size() == 1 && has_any(words, names))
            return c;
    }
    return std::nullopt;
}

} // namespace

ColumnChoice choose_columns(const TextTable& table, const std::string& given)
{
    ColumnChoice choice = given.empty() ? by_name_or_position(table) : as_given(table, given);
    const TextTable::Column& first = table.columns[choice.x];
    const Meaning meaning = ColumnName(first.name).meaning;
    if (first.angles && table.header_line == 0 && given.empty())
        ask_for_columns(table, "Its positions are angles, but no header says which is the latitude.");
    if (meaning == Meaning::longitude || first.angles)
        choice.axes = Axes::longitude_and_latitude;
    else if (meaning == Meaning::easting)
        choice.axes = Axes::easting_and_northing;
    else if (meaning == Meaning::x)
        choice.axes = Axes::x_and_y;
    find_hemispheres(table, choice);
    choice.unit = ColumnName(table.columns[choice.z].name).unit;
    if (choice.unit.empty())
        choice.unit_of_z = unit_column(table, choice.z);
    if (choice.unit_of_z)
        for (const std::string& word : table.columns[*choice.unit_of_z].words)
            choice.unit = choice.unit.empty() ? leading_unit(word) : choice.unit;
    if (choice.unit.empty())
        choice.unit = table.columns[choice.z].suffix;
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        if (ColumnName(table.columns[c].name).meaning == Meaning::validity)
            choice.validity = c;
    if (table.header_fits) {
        choice.date = column_called(table, {"date"});
        choice.time = column_called(table, {"time", "timestamp", "datetime", "zeit", "uhrzeit"});
        choice.line = column_called(table, {"line", "transect"});
        choice.beam = column_called(table, {"beam"});
    }
    return choice;
}

bool is_known_column_name(std::string_view name)
{
    return ColumnName(name).meaning != Meaning::none;
}

bool is_length_unit(std::string_view cell)
{
    return !leading_unit(cell).empty();
}

} // namespace leadline
