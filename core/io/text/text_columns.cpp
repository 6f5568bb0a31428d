#include "core/io/text/text_columns.h"

#include "core/base/text.h"
#include "core/io/text/text_number.h"
#include "core/io/vertical.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

using Axes = RawSource::Axes;
using Words = std::vector<std::string>;

/// "Depth (ft)", "depth_ft" and "DepthFt" all give "depth" and "ft".
Words words_of(std::string_view name)
{
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
    Words words;
    char previous = ' ';
    for (const char c : name) {
        const auto in_word = [&](char d) { return is_lower(d) || is_upper(d) || (d & 0x80) != 0; };
        if (in_word(c) && (!in_word(previous) || (is_lower(previous) && is_upper(c))))
            words.emplace_back();
        if (in_word(c))
            words.back() += lower_case({&c, 1});
        previous = c;
    }
    return words;
}

bool has_any(const Words& words, std::initializer_list<const char*> wanted)
{
    return std::ranges::find_first_of(words, wanted) != words.end();
}

enum class Meaning { none, easting, northing, longitude, latitude, x, y, depth, elevation, z, uncertainty, coherence };

Meaning meaning_of(std::string_view name)
{
    Words words = words_of(name);
    if (has_any(words, {"uncertainty", "sigma", "tvu", "stddev", "stdev", "std", "sd"}))
        return has_any(words, {"horizontal", "x", "y", "xy"}) ? Meaning::none : Meaning::uncertainty;
    if (has_any(words, {"coherence"}))
        return Meaning::coherence;
    if (has_any(words, {"easting", "eastings", "east", "rechtswert", "ost"}))
        return Meaning::easting;
    if (has_any(words, {"northing", "northings", "north", "hochwert", "nord"}))
        return Meaning::northing;
    if (has_any(words, {"longitude", "lon", "long", "lng"}))
        return Meaning::longitude;
    // In "Depth (LAT)" the word is a chart datum, so depth goes first.
    if (const Sign sign = sign_named(name); sign != Sign::unknown)
        return sign == Sign::depth ? Meaning::depth : Meaning::elevation;
    if (has_any(words, {"z"}))
        return Meaning::z;
    if (has_any(words, {"latitude", "lat"}))
        return Meaning::latitude;
    if (has_any(words, {"x"}) || has_any(words, {"y"}))
        return has_any(words, {"x"}) ? Meaning::x : Meaning::y;
    std::erase_if(words, [](const std::string& word) { return word == "utm" || metres_per(word); });
    return words == Words{"e"} ? Meaning::easting : words == Words{"n"} ? Meaning::northing : Meaning::none;
}

/// Of the numeric columns with a meaning, the one with the plainest name: "Depth (m)" before "Beam 1 depth (m)".
std::optional<std::size_t> find_column(const TextTable& table, Meaning meaning)
{
    std::optional<std::size_t> best;
    const auto wordiness = [&](std::size_t c) {
        return std::ranges::count_if(words_of(table.columns[c].name), [](auto& word) { return !metres_per(word); });
    };
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        if (table.columns[c].numeric && meaning_of(table.columns[c].name) == meaning &&
            (!best || wordiness(c) < wordiness(*best)))
            best = c;
    return best;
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
    std::optional<std::size_t> z;
    for (const auto& [east, north] : {std::pair(Meaning::easting, Meaning::northing), std::pair(Meaning::x, Meaning::y),
                                      std::pair(Meaning::longitude, Meaning::latitude)}) {
        if (!x || !y) {
            x = find_column(table, east);
            y = find_column(table, north);
        }
    }
    for (const Meaning meaning : {Meaning::depth, Meaning::elevation, Meaning::z})
        z = z ? z : find_column(table, meaning);
    ColumnChoice choice;
    choice.uncertainty = find_column(table, Meaning::uncertainty);
    choice.coherence = find_column(table, Meaning::coherence);

    // What no name has settled goes by position, unless that would be a guess.
    std::vector<std::size_t> rest;
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        if (table.columns[c].numeric && c != x && c != y && c != z && c != choice.uncertainty && c != choice.coherence)
            rest.push_back(c);
    const std::size_t missing = (x ? 0U : 1U) + (y ? 0U : 1U) + (z ? 0U : 1U);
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
            return has_any({word}, {"no", "nr", "number", "id", "name", "utc", "gps", "unix", "s", "survey", "stamp"});
        });
        if (words == Words{"date", "time"})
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
    const Meaning meaning = meaning_of(first.name);
    if (first.angles && table.header_line == 0 && given.empty())
        ask_for_columns(table, "Its positions are angles, but no header says which is the latitude.");
    if (meaning == Meaning::longitude || first.angles)
        choice.axes = Axes::longitude_and_latitude;
    else if (meaning == Meaning::easting)
        choice.axes = Axes::easting_and_northing;
    else if (meaning == Meaning::x)
        choice.axes = Axes::x_and_y;
    for (const std::string& word : words_of(table.columns[choice.z].name))
        if (metres_per(word))
            choice.unit = word;
    if (table.header_fits) {
        choice.date = column_called(table, {"date"});
        choice.time = column_called(table, {"time", "timestamp", "datetime", "zeit"});
        choice.line = column_called(table, {"line", "transect"});
        choice.beam = column_called(table, {"beam"});
    }
    return choice;
}

bool is_known_column_name(std::string_view name)
{
    return meaning_of(name) != Meaning::none;
}

bool is_length_unit(std::string_view cell)
{
    const Words words = words_of(cell);
    return words.size() == 1 && metres_per(words[0]);
}

} // namespace leadline
