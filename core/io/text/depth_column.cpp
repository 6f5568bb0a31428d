#include "core/io/text/depth_column.h"

#include "core/io/text/column_names.h"

#include <fmt/format.h>

#include <numeric>

namespace leadline {
namespace {

using Column = TextTable::Column;

/// The sampled rows in which both columns have a value.
Line paired(const Column& one, const Column& other)
{
    Line pairs;
    for (std::size_t i = 0; i < one.sample.size(); ++i)
        if (std::isfinite(one.sample[i] + other.sample[i]))
            pairs.push_back({one.sample[i], other.sample[i]});
    return pairs;
}

/// Whether one column is the other in another unit, or counted upward from some level, as far as rounding shows.
bool say_the_same(const Column& one, const Column& other)
{
    const Line pairs = paired(one, other);
    constexpr double rounding = 0.06;
    for (const double factor : {1.0, 0.3048, 1 / 0.3048, 1.8288, 1 / 1.8288, 0.01, 100.0}) {
        Range sum;
        double largest_difference = 0;
        for (const auto [a, b] : pairs) {
            sum.add(a + factor * b);
            largest_difference = std::max(largest_difference, std::abs(a - factor * b));
        }
        if (std::min(largest_difference, sum.span() / 2) <= rounding * std::max(1.0, factor))
            return true;
    }
    return false;
}

/// Whether one column rises and falls with the other, as least, greatest and mean depths do.
bool follow_each_other(const Column& one, const Column& other)
{
    const Line pairs = paired(one, other);
    constexpr std::size_t fewest = 10;
    if (pairs.size() < fewest)
        return false;
    const Point mean = std::accumulate(pairs.begin(), pairs.end(), Point{}) * (1 / double(pairs.size()));
    double aa = 0;
    double ab = 0;
    double bb = 0;
    for (const Point pair : pairs) {
        const auto [a, b] = pair - mean;
        aa += a * a;
        ab += a * b;
        bb += b * b;
    }
    // Uncertainty follows depth too, but by centimetres for a metre.
    return ab * ab > 0.8 * aa * bb && bb > aa / 4 && bb < 4 * aa;
}

std::string called(const TextTable& table, std::size_t c)
{
    return table.columns[c].name.empty() ? fmt::format("column {}", c + 1) : '"' + table.columns[c].name + '"';
}

} // namespace

std::optional<std::size_t> find_depth_column(const TextTable& table)
{
    const auto rank = [&](std::size_t c) {
        const ColumnName name(table.columns[c].name);
        return std::tuple(name.standing > ColumnName::Standing::plain, name.meaning, name.standing, name.qualifiers,
                          name.unit.empty());
    };
    std::optional<std::size_t> best;
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        if (table.columns[c].numeric && ColumnName(table.columns[c].name).is_vertical() &&
            (!best || rank(c) < rank(*best)))
            best = c;
    return best;
}

std::optional<Doubt> doubt_about_columns(const TextTable& table, const ColumnChoice& choice)
{
    const Column& z = table.columns[choice.z];
    const bool named = table.header_line != 0;
    std::vector<std::size_t> others;
    std::vector<std::string> rivals;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const Column& other = table.columns[c];
        if (!other.numeric || c == choice.x || c == choice.y || c == choice.z)
            continue;
        others.push_back(c);
        // Beside a depth, an altitude is the receiver's.
        const bool could_be =
            named ? ColumnName(other.name).is_vertical() && !has_any(words_of(other.name), {"altitude", "gps", "gnss"})
                  : follow_each_other(z, other);
        if (could_be && !say_the_same(z, other))
            rivals.push_back(called(table, c));
    }
    const auto doubt = [&](const std::string& reason) {
        return Doubt{
            Doubt::Kind::columns, fmt::format("It takes {} for the bed, but {}.", called(table, choice.z), reason),
            fmt::format("Name x, y and z with --columns; it took {},{},{}.", choice.x + 1, choice.y + 1, choice.z + 1)};
    };
    if (!rivals.empty())
        return doubt(fmt::format("that could also be {}", fmt::join(rivals, " or ")));
    if (ColumnName(z.name).meaning == ColumnName::Meaning::aside)
        return doubt("its name says that it is something else");
    const auto is_unknown = [&](std::size_t c) {
        return ColumnName(table.columns[c].name).meaning == ColumnName::Meaning::none;
    };
    if (has_any(words_of(z.name), {"altitude"}) && std::ranges::any_of(others, is_unknown))
        return doubt("an altitude is often the receiver's");
    constexpr std::size_t telling = 10; // rows
    if (named || others.empty() || z.sample.size() < telling)
        return std::nullopt;
    const auto strictly_rising = [&](std::size_t c) {
        return std::ranges::adjacent_find(table.columns[c].sample, std::greater_equal{}) ==
               table.columns[c].sample.end();
    };
    if (strictly_rising(choice.x))
        return doubt("the first column rises in every row, as a time or a number would, and there is no header");
    if (std::ranges::adjacent_find(z.sample, std::not_equal_to{}) == z.sample.end())
        return doubt("it is the same in every row at the top, and there is no header");
    return std::nullopt;
}

} // namespace leadline
