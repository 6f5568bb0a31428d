#pragma once

#include "core/chart/paper.h"
#include "core/generalize/impose.h"

namespace leadline {

/// For each level, the least water that holds all that is shoaler and whose outline keeps the paper's rules.
///
/// It is worked out by rolling discs along the contours. One that rolls on the deep side closes gaps and rounds hollow
/// corners. Where one on the shoal side cannot reach, as in a sharp point or a speck, it is added to the shoal.
/// Throws UsageError if the contours would be too dense to read.
std::vector<Shape> legible_shapes(const Mesh& mesh, std::span<const double> levels, const Paper& paper,
                                  Progress& progress);

} // namespace leadline
