#pragma once

#include "core/chart/paper.h"
#include "core/generalize/impose.h"

namespace leadline {

/// For each level, water that holds all that is shoaler, and whose outline is calm and keeps the paper's rules. Levels
/// on land get no rings.
/// Throws UsageError if the contours would be too dense to read.
std::vector<Shape> legible_shapes(const Mesh& mesh, std::span<const double> levels, const Paper& paper,
                                  Progress& progress);

} // namespace leadline
