#include "core/io/text/position_text.h"

#include "core/base/text.h"
#include "core/io/text/text_number.h"
#include "core/survey/crs_conversion.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// One half of a position, in each way that it can be read.
struct Coordinate {
    enum class Axis { unmarked, east, north };

    Axis axis = Axis::unmarked;
    std::vector<double> metres;
    std::optional<double> degrees;
    std::size_t parts = 0; ///< of degrees, minutes and seconds
};

struct AxisWord {
    std::string_view word;
    Coordinate::Axis axis;
    bool for_metres;
    bool for_degrees;
    double sign = 1;
};

/// Takes a word such as "lat" or "N" off either end.
std::optional<AxisWord> take_axis_word(std::string_view& text)
{
    using enum Coordinate::Axis;
    static constexpr std::array<AxisWord, 14> words{{{"latitude", north, false, true},
                                                     {"longitude", east, false, true},
                                                     {"northing", north, true, false},
                                                     {"easting", east, true, false},
                                                     {"long", east, false, true},
                                                     {"lat", north, false, true},
                                                     {"lon", east, false, true},
                                                     {"lng", east, false, true},
                                                     {"x", east, true, true},
                                                     {"y", north, true, true},
                                                     {"e", east, true, true},
                                                     {"n", north, true, true},
                                                     {"w", east, false, true, -1},
                                                     {"s", north, false, true, -1}}};
    for (const AxisWord& word : words) {
        if (text.starts_with(word.word))
            text.remove_prefix(std::min(text.size(), text.find_first_not_of(" :=", word.word.size())));
        else if (text.ends_with(word.word))
            text = trimmed(text.substr(0, text.size() - word.word.size()));
        else
            continue;
        return word;
    }
    return std::nullopt;
}

void read_as_angle(Coordinate& coordinate, std::string text)
{
    // 52:20:30 and 52-20.5 are both in use.
    const auto is_figure = [](char c) { return c >= '0' && c <= '9'; };
    bool fractional = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (i > 0 && (text[i] == ':' || text[i] == '-') && is_figure(text[i - 1]))
            text[i] = ' ';
        fractional = fractional || text[i] == '.' || text[i] == ',';
        if (is_figure(text[i]) && (i == 0 || !(is_figure(text[i - 1]) || text[i - 1] == '.' || text[i - 1] == ','))) {
            if (fractional) // only the last part may have decimals
                return;
            ++coordinate.parts;
        }
    }
    coordinate.degrees = parse_angle(text.substr(text.starts_with('+') ? 1 : 0) + "N");
}

std::optional<Coordinate> parse_coordinate(std::string_view text)
{
    text = trimmed(text);
    if (text.empty() || text.back() == ',' || text.front() == ',')
        return std::nullopt;
    Coordinate coordinate;
    AxisWord marked{"", Coordinate::Axis::unmarked, true, true};
    while (const auto word = take_axis_word(text)) { // there may be two, as in "lat 52 N"
        if (marked.axis != Coordinate::Axis::unmarked && (marked.axis != word->axis || marked.word.size() == 1))
            return std::nullopt;
        marked = {word->word, word->axis, marked.for_metres && word->for_metres,
                  marked.for_degrees && word->for_degrees, word->sign};
    }
    coordinate.axis = marked.axis;
    if (marked.for_degrees && !(marked.sign < 0 && text.starts_with('-')))
        read_as_angle(coordinate, std::string(text));
    if (coordinate.degrees)
        *coordinate.degrees *= marked.sign;
    if (text.ends_with('m'))
        text = trimmed(text.substr(0, text.size() - 1));
    for (const char mark : {'.', ','})
        if (const auto number = parse_number(text, mark); marked.for_metres && number && std::isfinite(*number))
            coordinate.metres.push_back(*number);
    if (!coordinate.degrees && coordinate.metres.empty())
        return std::nullopt;
    return coordinate;
}

/// Adds the readings of two coordinates, with their positions as written.
void add_readings(std::vector<TypedPosition>& readings, const Coordinate& first, const Coordinate& second,
                  bool clearly_parted)
{
    using enum Coordinate::Axis;
    const bool marked = first.axis != unmarked || second.axis != unmarked;
    for (const bool east_first : {true, false}) {
        const Coordinate& x = east_first ? first : second;
        const Coordinate& y = east_first ? second : first;
        if (x.axis == north || y.axis == east)
            continue;
        if (x.degrees && y.degrees && std::abs(*y.degrees) <= 90 && (x.parts == y.parts || marked || clearly_parted))
            readings.push_back({{std::remainder(*x.degrees, 360), *y.degrees}, true, !marked && east_first});
        for (const double easting : x.metres)
            for (const double northing : y.metres)
                readings.push_back({{easting, northing}, false, !marked && !east_first});
    }
}

/// A comma or a space may part the two coordinates, or stand within one, so every place is tried.
std::vector<TypedPosition> readings_of(std::string text)
{
    std::erase_if(text, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
    std::ranges::replace(text, '\t', ' ');
    for (const auto& [typographic, plain] : {std::pair<std::string_view, const char*>("\u2212", "-"), {"\u00a0", " "}})
        for (std::size_t at = 0; (at = text.find(typographic)) != std::string::npos;)
            text.replace(at, typographic.size(), plain);
    const std::string_view whole = text;
    std::vector<TypedPosition> readings;
    for (const std::string_view separators : {";/", " ", ",", "nsew"}) {
        for (std::size_t at = 1; at + 1 < whole.size(); ++at) {
            if (separators.find(whole[at]) == std::string_view::npos)
                continue;
            const bool letter = separators.starts_with('n');
            std::string_view head = trimmed(whole.substr(0, at));
            const bool listed = !letter && head.ends_with(',');
            head.remove_suffix(listed ? 1 : 0);
            const auto add = [&](std::string_view one, std::string_view other) {
                if (const auto first = parse_coordinate(one), second = parse_coordinate(other); first && second)
                    add_readings(readings, *first, *second, listed || separators.starts_with(';'));
            };
            add(letter ? whole.substr(0, at + 1) : head, whole.substr(at + 1));
            if (letter)
                add(head, whole.substr(at));
        }
    }
    return readings;
}

} // namespace

std::string latitude_and_longitude(Point degrees, int decimals)
{
    const auto angle = [&](double value, char positive, char negative) {
        // Rounding first keeps 59.99999 minutes from showing as 60.
        const double steps = std::pow(10, decimals);
        const double minutes = std::round(std::abs(value) * 60 * steps) / steps;
        return fmt::format("{:.0f}° {:0{}.{}f}′ {}", std::floor(minutes / 60), std::fmod(minutes, 60),
                           decimals > 0 ? decimals + 3 : 2, decimals, value < 0 && minutes > 0 ? negative : positive);
    };
    return angle(degrees.y, 'N', 'S') + ", " + angle(std::remainder(degrees.x, 360), 'E', 'W');
}

TypedPosition parse_position(std::string_view text, const Crs& crs, const Box& survey)
{
    constexpr std::size_t longest_text = 200;
    std::vector<TypedPosition> readings = readings_of(lower_case(trimmed(text.substr(0, longest_text))));
    if (readings.empty())
        throw UsageError("That is no position. Write an easting and a northing, or a latitude and a longitude.");
    const bool has_degrees = std::ranges::any_of(readings, &TypedPosition::in_degrees);
    const CrsConversion project = has_degrees ? CrsConversion(Crs::wgs84(), crs) : CrsConversion();
    std::vector<TypedPosition> placed;
    for (TypedPosition reading : readings) {
        if (const auto position = reading.in_degrees ? project(reading.position) : reading.position) {
            reading.position = *position;
            reading.near = survey.grown(survey.diagonal()).contains(*position);
            placed.push_back(reading);
        }
    }
    // Within the survey is likelier than beside it. Small numbers far from it are more likely degrees than metres.
    const auto best = std::ranges::min_element(placed, {}, [&](const TypedPosition& one) {
        return std::tuple(!one.near, one.swapped, !survey.contains(one.position), !one.in_degrees);
    });
    if (best == placed.end() || (has_degrees && !crs.known() && !best->near && !fits_degrees(survey)))
        throw UsageError(crs.known() ? fmt::format("That lies beyond the reach of {}.", crs.description())
                                     : "The survey has no CRS, so it has no latitudes and longitudes. Write an easting "
                                       "and a northing.");
    return *best;
}

} // namespace leadline
