#pragma once

#include "core/tin/surface.h"
#include "leadline/progress.h"

#include <optional>

namespace leadline {

/// Dragging the point of a contour that is nearest to `from`.
struct Push {
    double level = 0;
    Point from;
    Point to;
    double width = 0;    ///< of the stretch that follows at most, in metres; 0 takes five times the distance dragged
    bool rounded = true; ///< or else the ground swept over becomes a terrace, as in release 0.1
};

struct PushPlan {
    Line old_course;
    Line new_course;
    bool seaward = true;
    std::optional<Index> blocker; ///< the vertex whose sounding stops the drag short
};

/// Toward shoal water the contour goes only as far as it can without passing a sounding that is as shoal as its level,
/// or the shoreline. Throws UsageError if the level has no contour near `from`.
PushPlan plan_push(const Mesh& mesh, const Push& push);
/// The surface follows, and with it the neighbouring contours.
void push_contour(Surface& surface, const Push& push, Progress& progress = no_progress());

/// Fills the deep round a point up to a level: to a shallow bowl if `rounded`, and else flat. Throws UsageError unless
/// the point is in water deeper than that.
void fill_deep(Surface& surface, Point p, double level, bool rounded = true);
/// Moves the level's contour round the shoal at a point outward by that many metres.
void enlarge_shoal(Surface& surface, Point p, double level, double metres, bool rounded = true,
                   Progress& progress = no_progress());

/// A closed contour, and a vertex within it.
struct Ring {
    double level = 0;
    bool shoal = false;
    Point inside;
};

/// The smallest ring that holds p or passes within `tolerance` of it.
std::optional<Ring> ring_at(const Mesh& mesh, std::span<const double> levels, Point p, double tolerance);

} // namespace leadline
