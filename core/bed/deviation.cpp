#include "core/bed/deviation.h"

#include "core/base/assertion.h"
#include "core/base/quantile.h"

namespace leadline {

DeviationCurve::DeviationCurve(std::vector<Miss> misses)
{
    LEADLINE_ASSERT(!misses.empty());
    std::ranges::sort(misses, {}, [](const Miss& miss) { return std::pair(miss.remoteness, miss.error); });
    // A trial lacks a fifth of the soundings, and so misses by a little more than the estimate does.
    constexpr double share_within = 0.93;
    const auto knot_of = [&](std::size_t first, std::size_t end) {
        std::vector<double> sizes;
        for (std::size_t i = first; i < end; ++i)
            sizes.push_back(std::abs(misses[i].error));
        return Point{misses[(first + end) / 2].remoteness, quantile(std::move(sizes), share_within) / 2};
    };
    // Neighbouring misses are alike, so a class needs many to have a percentile.
    constexpr std::size_t least_in_class = 100;
    constexpr std::size_t most_classes = 8;
    const std::size_t classes = std::clamp<std::size_t>(misses.size() / least_in_class, 1, most_classes);
    std::vector<std::size_t> firsts;
    for (std::size_t k = 0; k < classes; ++k) {
        const std::size_t end = (k + 1) * misses.size() / classes;
        firsts.push_back(k * misses.size() / classes);
        Point knot = knot_of(firsts.back(), end);
        // A class that seems better known than a nearer one is joined to it.
        for (; !knots_.empty() && (knot.y <= knots_.back().y || knot.x <= knots_.back().x); knots_.pop_back()) {
            firsts.pop_back();
            knot = knot_of(firsts.back(), end);
        }
        knots_.push_back(knot);
    }
}

double DeviationCurve::at(double remoteness) const
{
    const auto next = std::ranges::upper_bound(knots_, remoteness, {}, &Point::x);
    if (next != knots_.begin() && next != knots_.end()) {
        const Point before = *std::prev(next);
        return std::lerp(before.y, next->y, (remoteness - before.x) / (next->x - before.x));
    }
    // Beyond what was tried, the variance goes with the distance, as in a random walk. One cell stands for the noise.
    const Point last = next == knots_.begin() ? knots_.front() : knots_.back();
    return last.y * std::sqrt((remoteness + 1) / (last.x + 1));
}

} // namespace leadline
