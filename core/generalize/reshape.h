#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

struct ReshapeOptions {
    /// At least two, normally on the tops of nearby shoals. Each stands for the nearest corner of its triangle.
    std::vector<Point> steering_points;
    /// Of the corridor between two points, in metres; it reaches half as far beyond the hull of more.
    /// 0 takes the distance between neighbouring points for a rounded ridge, and else 0.6 times that.
    double width = 0;
    /// Lays a straight crest from point to point. Without it the deep water beside a corridor holds the saddle down.
    bool ridge = true;
    Region region;
    bool rounded = true; ///< or else the ridge has a sharp crest, as in release 0.1
};

/// Where a steering point belongs: the shoalest vertex within `radius` of p, or the top that it leads up to if that is
/// at most three times as far. With no vertex that close, the nearest corner. Nothing outside the survey.
std::optional<Point> shoal_top_near(const Mesh& mesh, Point p, double radius);

/// What the steering points enclose: their hull and the corridor round it.
Region reshape_area(const ReshapeOptions& options);

/// The saddle between the steering points rises, and their contours merge. But for a rounded ridge, it estimates each
/// enclosed vertex from the triangulation without any of them, and keeps the shoaler value:
///
/// Peters, Ledoux and Meijers, "A Voronoi-based approach to generating depth-contours for hydrographic charts".
void reshape(Surface& surface, const ReshapeOptions& options, Progress& progress = no_progress());

} // namespace leadline
