#include "core/spline/bspline.h"

#include "core/base/assertion.h"

#include <map>
#include <optional>
#include <tuple>

// Local refinement: a B-spline has four knots along each axis. Where a knot line crosses its whole support, it is
// replaced by two that each have the new knot, and whose sum is the same. Those may be crossed by older lines in turn,
// and may equal B-splines that exist already, with which they are then merged.

namespace leadline {

namespace {

auto start_of(const KnotLine& line)
{
    return std::tuple(line.axis, line.at, line.from);
}

std::vector<KnotLine> joined(std::vector<KnotLine> lines)
{
    std::ranges::sort(lines, {}, start_of);
    std::vector<KnotLine> longer;
    for (const KnotLine& line : lines) {
        if (!longer.empty() && longer.back().axis == line.axis && longer.back().at == line.at &&
            longer.back().to >= line.from)
            longer.back().to = std::max(longer.back().to, line.to);
        else
            longer.push_back(line);
    }
    return longer;
}

/// A line that crosses the B-spline's support and is not among its knots. If there is any, one halves a knot interval.
std::optional<KnotLine> crossing_line(const BSpline& function, std::span<const KnotLine> lines)
{
    for (std::size_t axis = 0; axis < 2; ++axis) {
        for (std::size_t i = 0; i < 3; ++i) {
            const KnotLine wanted{axis, (function.knots[axis][i] + function.knots[axis][i + 1]) / 2,
                                  function.knots[1 - axis][0], function.knots[1 - axis][3]};
            const auto after = std::ranges::upper_bound(lines, start_of(wanted), {}, start_of);
            if (after != lines.begin() && after[-1].axis == axis && after[-1].at == wanted.at &&
                after[-1].to >= wanted.to)
                return wanted;
        }
    }
    return std::nullopt;
}

/// Knot insertion. The weights make the two add up to the one.
std::array<BSpline, 2> halves_of(const BSpline& function, const KnotLine& line)
{
    const auto& t = function.knots[line.axis];
    LEADLINE_ASSERT(t[0] < line.at && line.at < t[3]);
    std::array all{t[0], t[1], t[2], t[3], line.at};
    std::ranges::sort(all);
    std::array halves{function, function};
    halves[0].knots[line.axis] = {all[0], all[1], all[2], all[3]};
    halves[1].knots[line.axis] = {all[1], all[2], all[3], all[4]};
    halves[0].weight *= std::min(1.0, (line.at - t[0]) / (t[2] - t[0]));
    halves[1].weight *= std::min(1.0, (t[3] - line.at) / (t[3] - t[1]));
    return halves;
}

} // namespace

Quadratic BSpline::piece(std::size_t axis, double from, double to) const
{
    const auto& t = knots[axis];
    const double width = to - from;
    // (x - a) (x - b) / over, as a polynomial in u.
    const auto product = [&](double a, double b, double over) {
        return Quadratic{(from - a) * (from - b) / over, width * (2 * from - a - b) / over, width * width / over};
    };
    if (to <= t[1])
        return product(t[0], t[0], (t[2] - t[0]) * (t[1] - t[0]));
    if (from >= t[2])
        return product(t[3], t[3], (t[3] - t[1]) * (t[3] - t[2]));
    const Quadratic rising = product(t[0], t[2], (t[0] - t[2]) * (t[2] - t[1]));
    const Quadratic falling = product(t[1], t[3], (t[1] - t[3]) * (t[2] - t[1]));
    return {rising[0] + falling[0], rising[1] + falling[1], rising[2] + falling[2]};
}

std::vector<KnotLine> knot_lines(std::span<const BSpline> functions)
{
    std::vector<KnotLine> lines;
    for (const BSpline& function : functions)
        for (std::size_t axis = 0; axis < 2; ++axis)
            for (const double at : function.knots[axis])
                lines.push_back({axis, at, function.knots[1 - axis][0], function.knots[1 - axis][3]});
    return joined(std::move(lines));
}

std::vector<BSpline> split_by(std::span<const BSpline> functions, std::vector<KnotLine> lines, const Box& kept)
{
    std::ranges::copy(knot_lines(functions), std::back_inserter(lines));
    lines = joined(std::move(lines));
    // The largest go first, so that each has been merged with all its equals before it is split.
    std::map<std::pair<double, decltype(BSpline::knots)>, BSpline, std::greater<>> pending;
    const auto add = [&](const BSpline& function) {
        const Box support = function.support();
        if (!share_area(support, kept))
            return;
        if (const auto [place, is_new] =
                pending.try_emplace({support.width() + support.height(), function.knots}, function);
            !is_new) {
            BSpline& same = place->second;
            same.weight += function.weight;
            same.coefficient += (function.coefficient - same.coefficient) * function.weight / same.weight;
        }
    };
    std::ranges::for_each(functions, add);
    std::vector<BSpline> result;
    while (!pending.empty()) {
        const BSpline function = pending.extract(pending.begin()).mapped();
        if (const auto line = crossing_line(function, lines))
            std::ranges::for_each(halves_of(function, *line), add);
        else
            result.push_back(function);
    }
    std::ranges::sort(result, {}, &BSpline::knots);
    return result;
}

} // namespace leadline
