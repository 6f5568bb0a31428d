#include "core/screen/lost_bottom.h"

#include "core/base/scramble.h"
#include "core/survey/corrections.h"

#include <map>

// Every maker has its own value, and units and water levels change it. So besides the common ones, any is tried that
// lies apart at one end of the depths. It must come again exactly, and in the midst of other depths: a shore of zeros
// has water on one side only.

namespace leadline {
namespace {

constexpr std::array nines{99.9, 99.99};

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
    // Where a slope passes through the value, some are shoaler and some deeper.
    Range step;
    for (const Spot& neighbour : near.first(std::min(close, near.size())))
        step.add(neighbour.depth - spot.depth);
    if (near.size() < close || !(step.min >= least_step || step.max <= -least_step))
        return false;
    const double opposite = std::cos(165 * degree);
    for (const Spot& one : near)
        for (const Spot& other : near)
            if (const Point a = one.position - spot.position, b = other.position - spot.position;
                dot(a, b) < opposite * length(a) * length(b))
                return true;
    return false;
}

/// A run at the end of a line, or along the survey's edge, has nothing round it. But it sets in from one ping to the
/// next, where the points of a shore are listed apart.
bool sets_in_suddenly(const Source& source, double value, std::size_t repeats)
{
    const std::vector<double>& depth = as_measured(source);
    const auto jumps = [&](std::size_t inner, std::size_t edge, std::size_t outer) {
        if (outer >= depth.size())
            return false;
        const double step = distance(source.positions[edge], source.positions[outer]);
        return std::abs(depth[outer] - value) > std::max(1.0, step / 3) &&
               step <= 3 * distance(source.positions[inner], source.positions[edge]);
    };
    std::size_t runs = 0;
    std::size_t in_sudden_runs = 0;
    for (std::size_t first = 0; first < source.positions.size(); ++first) {
        if (depth[first] != value)
            continue;
        std::size_t last = first;
        while (last + 1 < depth.size() && depth[last + 1] == value)
            ++last;
        ++runs;
        if (last > first && (jumps(first + 1, first, first - 1) || jumps(last - 1, last, last + 1)))
            in_sudden_runs += last - first + 1;
        first = last;
    }
    constexpr std::size_t most_runs = 5; // a quay in gridded text makes one in every row
    return runs <= most_runs && 2 * in_sudden_runs > repeats;
}

bool stands_for_lost_bottom(const Source& source, double value, bool apart, std::size_t soundings)
{
    const auto repeats = static_cast<std::size_t>(std::ranges::count(as_measured(source), value));
    constexpr std::size_t beyond_chance = 5; // fewer are found as spikes
    if (repeats < (value == 0 ? 2 : beyond_chance) || repeats == soundings)
        return false;
    const bool is_commonly_written = value == -1 || std::ranges::count(nines, value) > 0;
    if ((is_commonly_written && apart) || sets_in_suddenly(source, value, repeats))
        return true;
    // Thinning also evens out the spacing along and across tracks.
    constexpr std::size_t most_tried = 60;
    constexpr std::size_t most_others = 4000;
    std::vector<Spot> tried;
    std::vector<Spot> others;
    source.for_each([&](std::size_t i) {
        const bool same = as_measured(source)[i] == value;
        if ((scrambled(i) >> 32U) * (same ? repeats : soundings - repeats) < (same ? most_tried : most_others) << 32U)
            (same ? tried : others).push_back({source.position(i), as_measured(source)[i]});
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
    std::map<double, bool> lies_apart; // for each value that is to be tried
    source.for_each([&](std::size_t i) {
        const double depth = as_measured(source)[i];
        shoalest.add(depth);
        deepest.add(-depth);
        ++soundings;
        if (depth == 0 || depth == -1 || depth == nines[0] || depth == nines[1])
            lies_apart.try_emplace(depth);
    });
    // It is no deeper than a transducer, or well beyond the deepest bed.
    if (shoalest.first_lies_apart() && shoalest.values[0] <= 1)
        lies_apart[shoalest.values[0]] = shoalest.values[1] > 0;
    if (deepest.first_lies_apart() && deepest.values[1] - deepest.values[0] > 0.1 * std::abs(deepest.values[1]))
        lies_apart[-deepest.values[0]] = true;
    std::vector<double> values;
    for (const auto& [value, apart] : lies_apart)
        if (stands_for_lost_bottom(source, value, apart, soundings))
            values.push_back(value);
    return values;
}

} // namespace leadline
