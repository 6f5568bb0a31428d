#pragma once

#include "core/chart/chart.h"
#include "core/chart/paper.h"
#include "core/survey/s44.h"

namespace leadline {

struct SelectionOptions {
    Paper paper;
    double spacing = 12;      ///< between soundings in open water, in millimetres of paper
    Order order = Order::one; ///< whose uncertainty the triangle test allows
};

struct Selection {
    std::vector<PrintedSounding> soundings;
    /// Where a sounding fails the triangle test but has no room for its figures.
    std::vector<Point> failing;
    /// Pinned soundings that disagree with the area that they stand in.
    std::vector<Point> unprintable;
};

/// Takes the pinned soundings, then the least depth of each shoal, then others shoal first, and then those that the
/// triangle test calls for. Each agrees with its area, and none but pinned ones overlap.
Selection select_soundings(const Mesh& mesh, std::span<const double> levels, std::span<const Contour> contours,
                           const SelectionOptions& options, Progress& progress = no_progress());

/// The room that a sounding's figures take on the ground.
Box label_box(const PrintedSounding& sounding, const Paper& paper);

} // namespace leadline
