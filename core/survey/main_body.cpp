#include "core/survey/main_body.h"

#include "core/base/scramble.h"

namespace leadline {
namespace {

/// With fewer positions, one that lies apart is as likely to be meant.
constexpr std::size_t fewest_positions = 20;
/// At most one in this many is a stray, on each side.
constexpr std::size_t positions_per_stray = 50;

Range without_ends(std::vector<double> values)
{
    const auto cut = static_cast<std::ptrdiff_t>(std::max<std::size_t>(1, values.size() / positions_per_stray));
    std::ranges::sort(values);
    return {*(values.begin() + cut), *(values.rbegin() + cut)};
}

} // namespace

Line unwrapped(Line degrees)
{
    const double first = degrees.empty() ? 0 : degrees.front().x;
    for (Point& p : degrees)
        p.x = first + std::remainder(p.x - first, 360);
    return degrees;
}

Box main_body_of(std::span<const Point> positions)
{
    if (positions.size() < fewest_positions)
        return bounds(positions);
    constexpr std::size_t sampled = 4000;
    std::vector<double> x;
    std::vector<double> y;
    for (std::size_t i = 0; i < std::min(sampled, positions.size()); ++i) {
        const Point p = positions[positions.size() <= sampled ? i : (scrambled(i) >> 16U) % positions.size()];
        x.push_back(p.x);
        y.push_back(p.y);
    }
    const Range across = without_ends(std::move(x));
    const Range along = without_ends(std::move(y));
    Box body{{across.min, along.min}, {across.max, along.max}};
    // It grows over all that is within reach, so a line that leads away from the survey belongs to it.
    for (double reach = body.diagonal(); reach > 0;) {
        const Box reached = body.grown(reach);
        bool all = true;
        for (const Point p : positions) {
            if (reached.contains(p))
                body.add(p);
            else
                all = false;
        }
        if (all || body.diagonal() <= reach)
            return body;
        reach = body.diagonal();
    }
    return bounds(positions); // nearly all are one and the same, as when the boat lay at its mooring
}

} // namespace leadline
