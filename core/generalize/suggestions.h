#pragma once

#include "core/chart/chart.h"
#include "core/chart/paper.h"

namespace leadline {

/// Two shoals that would run together on paper, with steering points on their tops.
struct Suggestion {
    double level;
    std::array<Point, 2> tops;
    double gap;        ///< between their contours, in millimetres of paper
    double prominence; ///< how far the lower top rises above the level, in metres
};

/// The most prominent first. Rings that are too small count as wide as they would be drawn.
std::vector<Suggestion> suggest_merges(const Mesh& mesh, std::span<const Contour> contours, const Paper& paper);

} // namespace leadline
