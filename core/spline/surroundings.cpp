#include "core/spline/surroundings.h"

#include "core/base/median.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"

// On a bank, two good surveys differ by their errors of position times the slope. No file states those errors, but they
// show: the differences scatter more where the bed has more relief. So that growth is measured, and gives each place
// its slack. Places with little slack are sure witnesses, and speak for the banks beside them.
//
// All this counts places and not soundings, or a boat that lay still would outvote a whole bank.

namespace leadline {
namespace {

/// Relief is the range of depths at this many places. Along a track they span some tens of metres, which is more than
/// a poor fix is off by.
constexpr std::size_t places_for_relief = 24;
/// This many witnesses give the surrounding difference. A crossing of two tracks has about five, so no one decides it.
constexpr std::size_t witnesses_asked = 25;
/// Two to a quarter. With fewer there is no scatter to compare.
constexpr std::size_t fewest_places = 8;
/// Slack is this many times what relief adds to the median size of a difference, which makes three standard deviations.
constexpr double medians_of_slack = 4.5;

/// The mean position and value of the soundings in each square that has any.
struct Places {
    Places(std::span<const Point> positions, std::span<const double> values, double size) : of(positions.size())
    {
        std::vector<std::pair<Point, Index>> squares(positions.size());
        for (Index i = 0; i < positions.size(); ++i)
            squares[i] = {{std::floor(positions[i].x / size), std::floor(positions[i].y / size)}, i};
        std::sort(squares.begin(), squares.end());
        double count = 0;
        for (std::size_t k = 0; k < squares.size(); ++k) {
            if (k == 0 || squares[k].first != squares[k - 1].first) {
                position.emplace_back();
                value.push_back(0);
                count = 0;
            }
            const Index i = squares[k].second;
            position.back() = between(position.back(), positions[i], 1 / ++count);
            value.back() += (values[i] - value.back()) / count;
            of[i] = Index(value.size() - 1);
        }
    }

    Line position;
    std::vector<double> value;
    std::vector<Index> of; ///< the place of each sounding
};

/// For each of `at`, what `sum_up` makes of the values at the `count` nearest of the `positions`.
std::vector<double> from_nearest(std::span<const Point> at, std::span<const Point> positions,
                                 std::span<const double> values, std::size_t count, double (*sum_up)(std::span<double>))
{
    const PointIndex index(positions);
    std::vector<double> results(at.size());
    parallel_blocks(at.size(), 1024, [&](std::size_t begin, std::size_t end) {
        std::vector<Index> near;
        std::vector<double> found;
        for (std::size_t i = begin; i < end; ++i) {
            index.nearest(at[i], count, near);
            found.resize(near.size());
            std::ranges::transform(near, found.begin(), [&](Index other) { return values[other]; });
            results[i] = sum_up(found);
        }
    });
    return results;
}

double span_of(std::span<double> values)
{
    return std::ranges::max(values) - std::ranges::min(values);
}

/// Compares the quarter of the places that have the most relief with the quarter that have the least. Medians leave
/// out a patch that really conflicts, and an offset of the whole survey is taken out first.
std::vector<double> slack_at(std::vector<double> differences, std::span<const double> relief)
{
    std::vector<std::pair<double, double>> by_relief(relief.size());
    for (std::size_t i = 0; i < relief.size(); ++i)
        by_relief[i] = {relief[i], differences[i]};
    std::ranges::sort(by_relief);
    const double offset = median(differences);
    const std::size_t quarter = by_relief.size() / 4;
    const auto relief_and_scatter = [&](std::span<const std::pair<double, double>> some) {
        std::vector<double> sizes(some.size());
        std::ranges::transform(some, sizes.begin(), [&](const auto& place) { return std::abs(place.second - offset); });
        return std::pair(some[quarter / 2].first, median(sizes));
    };
    const auto [flat, scatter_on_flats] = relief_and_scatter(std::span(by_relief).first(quarter));
    const auto [steep, scatter_on_banks] = relief_and_scatter(std::span(by_relief).last(quarter));
    // No error of position can explain more than the relief itself.
    const double share =
        steep > flat ? std::clamp(medians_of_slack * (scatter_on_banks - scatter_on_flats) / (steep - flat), 0.0, 1.0)
                     : 0;
    std::vector<double> slack(relief.size());
    for (std::size_t i = 0; i < relief.size(); ++i)
        slack[i] = share * std::max(0.0, relief[i] - flat);
    return slack;
}

} // namespace

void weigh_surroundings(std::span<Pair> pairs, std::span<const Point> positions, std::span<const double> depths,
                        double place_size, double tolerance)
{
    Line paired(pairs.size());
    std::vector<double> differences(pairs.size());
    std::ranges::transform(pairs, paired.begin(), &Pair::position);
    std::ranges::transform(pairs, differences.begin(), &Pair::difference);
    const Places overlap(paired, differences, place_size);
    if (overlap.value.size() < fewest_places)
        return;
    const Places bed(positions, depths, place_size);
    const std::vector<double> slack =
        slack_at(overlap.value, from_nearest(overlap.position, bed.position, bed.value, places_for_relief, span_of));

    // The flattest places have no slack at all, so there are always witnesses.
    Line witnesses;
    std::vector<double> witnessed;
    for (std::size_t place = 0; place < slack.size(); ++place) {
        if (slack[place] <= tolerance / 2) {
            witnesses.push_back(overlap.position[place]);
            witnessed.push_back(overlap.value[place]);
        }
    }
    const std::vector<double> surrounding =
        from_nearest(overlap.position, witnesses, witnessed, witnesses_asked, median);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        pairs[i].slack = slack[overlap.of[i]];
        pairs[i].surrounding = surrounding[overlap.of[i]];
    }
}

} // namespace leadline
