#include "core/sheet/dashes.h"

namespace leadline {
namespace {

// In millimetres.
constexpr double dash_period = 2.4;
constexpr double dash_gap = 0.8;

} // namespace

std::vector<Line> dashed_where(const BrokenLine& line, const std::function<bool(Point)>& approximate, double shortest)
{
    std::vector<Line> pieces;
    for (const Range& stretch : line.stretches(shortest)) {
        // Each period may have a gap in its middle, so a stretch starts and ends with ink.
        std::vector<bool> gapped(std::size_t(std::lround(stretch.span() / dash_period)));
        const auto middle = [&](std::size_t k) {
            return stretch.min + (double(k) + 0.5) * stretch.span() / double(gapped.size());
        };
        for (std::size_t k = 0; k < gapped.size(); ++k)
            gapped[k] = approximate(line.at(middle(k)));
        // A lone gap would be taken for a fault of the printer.
        for (std::size_t k = 0; k < gapped.size() && gapped.size() > 1; ++k)
            gapped[k] = gapped[k] && ((k > 0 && gapped[k - 1]) || (k + 1 < gapped.size() && gapped[k + 1]));
        double from = stretch.min;
        for (std::size_t k = 0; k < gapped.size(); ++k) {
            if (gapped[k]) {
                pieces.push_back(line.between({from, middle(k) - dash_gap / 2}));
                from = middle(k) + dash_gap / 2;
            }
        }
        pieces.push_back(line.between({from, stretch.max}));
    }
    return pieces;
}

} // namespace leadline
