#pragma once

#include "core/dredge/facets.h"
#include "leadline/chart_settings.h"

namespace leadline {

DredgeDesign::Outline outline_from(std::span<const Point> line);
/// Their rings, as DredgeDesign::toe holds them.
std::vector<DredgeDesign::Outline> toe_from(std::span<const Polygon> polygons);

/// The toe's separate parts, each with its islands. The rings are closed, and have the bottom on their left.
/// Throws UsageError if one has no area, doubles back, or crosses itself or another.
std::vector<Polygon> polygons_of_toe(std::span<const DredgeDesign::Outline> toe);

/// The depths of the bottom and of the side slopes, as far as those take to rise by `rise` metres. The bottom of
/// polygon i has owner 2 i, and its slopes 2 i + 1.
std::vector<Facet> facets_of_toe(std::span<const Polygon> toe, const DredgeDesign& design, double rise, Point origin,
                                 Progress& progress);

} // namespace leadline
