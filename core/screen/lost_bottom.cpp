#include "core/screen/lost_bottom.h"

#include "core/base/scramble.h"

// Every maker has its own value, and units and water levels change it. So none is listed: such a value is zero or lies
// apart at one end of the depths, comes again exactly, and turns up in the midst of other depths. A shore of zeros
// does the first two, but has water on one side only.

namespace leadline {
namespace {

/// The three least different values.
struct Least {
    std::array<double, 3> values{infinity, infinity, infinity};

    void add(double value)
    {
        if (!(value < values[2]) || value == values[0] || value == values[1])
            return;
        values[2] = value;
        std::ranges::sort(values);
    }
    /// Unlike the outermost of some contours.
    bool first_lies_apart() const { return values[1] - values[0] > 3 * (values[2] - values[1]); }
};

struct Spot {
    Point position;
    double depth;
};

bool lies_amid_other_depths(const Spot& spot, std::vector<Spot>& others)
{
    constexpr std::size_t surrounding = 32;
    constexpr std::size_t close = 4;
    constexpr double least_step = 0.5; // metres
    const auto near = std::span(others).first(std::min(surrounding, others.size()));
    std::ranges::partial_sort(others, others.begin() + std::ssize(near), {}, [&](const Spot& other) {
        return dot(other.position - spot.position, other.position - spot.position);
    });
    if (near.size() < close || std::ranges::any_of(near.first(close), [&](const Spot& n) {
            return std::abs(n.depth - spot.depth) < least_step;
        }))
        return false;
    const double opposite = std::cos(165 * degree);
    for (const Spot& one : near)
        for (const Spot& other : near)
            if (const Point a = one.position - spot.position, b = other.position - spot.position;
                dot(a, b) < opposite * length(a) * length(b))
                return true;
    return false;
}

bool stands_for_lost_bottom(const Source& source, double value, std::size_t soundings)
{
    const auto repeats = static_cast<std::size_t>(std::ranges::count(source.depth, value));
    constexpr std::size_t beyond_chance = 5; // fewer are found as spikes
    if (repeats < (value == 0 ? 2 : beyond_chance) || repeats == soundings)
        return false;
    // Thinning also evens out the spacing along and across tracks.
    constexpr std::size_t most_tried = 60;
    constexpr std::size_t most_others = 4000;
    std::vector<Spot> tried;
    std::vector<Spot> others;
    source.for_each([&](std::size_t i) {
        const bool same = source.depth[i] == value;
        if ((scrambled(i) >> 32U) * (same ? repeats : soundings - repeats) < (same ? most_tried : most_others) << 32U)
            (same ? tried : others).push_back({source.position(i), source.depth[i]});
    });
    return 2 * std::ranges::count_if(tried, [&](const Spot& spot) { return lies_amid_other_depths(spot, others); }) >
           std::ssize(tried);
}

} // namespace

std::vector<double> lost_bottom_values(const Source& source)
{
    Least shoalest;
    Least deepest;
    std::size_t soundings = 0;
    std::size_t zeros = 0;
    source.for_each([&](std::size_t i) {
        shoalest.add(source.depth[i]);
        deepest.add(-source.depth[i]);
        ++soundings;
        zeros += source.depth[i] == 0;
    });
    std::vector<double> values;
    if (zeros > 0)
        values.push_back(0);
    // It is no deeper than a transducer, or well beyond the deepest bed.
    if (shoalest.first_lies_apart() && shoalest.values[0] != 0 && shoalest.values[0] <= 1)
        values.push_back(shoalest.values[0]);
    if (deepest.first_lies_apart() && deepest.values[0] != 0 &&
        deepest.values[1] - deepest.values[0] > 0.1 * std::abs(deepest.values[1]))
        values.push_back(-deepest.values[0]);
    std::erase_if(values, [&](double value) { return !stands_for_lost_bottom(source, value, soundings); });
    return values;
}

} // namespace leadline
