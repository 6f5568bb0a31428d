#pragma once

#include "core/chart/selection.h"

namespace leadline {

struct ScaledChart {
    Chart chart;
    Selection selection;
};

/// The chart of a generalised surface: with soundings, and without needless vertices.
/// The contours are moved `clearance` metres toward deep water, for a format that will round them.
ScaledChart draw_scaled_chart(const Mesh& mesh, std::span<const double> levels, const SelectionOptions& options,
                              double clearance = 0, Progress& progress = no_progress());

} // namespace leadline
