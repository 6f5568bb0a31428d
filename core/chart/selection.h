#pragma once

#include "core/chart/chart.h"
#include "core/chart/paper.h"
#include "core/survey/s44.h"

namespace leadline {

struct SelectionOptions {
    Paper paper;
    /// Between soundings in open water, in millimetres of paper. They are closer over shoals and uneven ground.
    double spacing = 12;
    Order order = Order::one; ///< whose uncertainty the triangle test allows
};

struct Selection {
    std::vector<PrintedSounding> soundings;
    /// Where a sounding fails the triangle test but has no room for its figures.
    std::vector<Point> failing;
    /// Pinned soundings that disagree with the area that they stand in.
    std::vector<Point> unprintable;
};

/// Takes the pinned soundings, the least depth of each shoal, the controlling depths of channels, the greatest depth of
/// each deep, a fill, and those that the triangle test calls for. Each agrees with its area. None but pinned ones
/// overlap, and the fill stands clear of the contours.
Selection select_soundings(const Mesh& mesh, std::span<const double> levels, std::span<const Contour> contours,
                           const SelectionOptions& options, Progress& progress = no_progress());

/// The room that a sounding's figures take on the ground.
Box label_box(const PrintedSounding& sounding, const Paper& paper);

} // namespace leadline
