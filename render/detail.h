#pragma once

#include "core/live/live_surface.h"
#include "render/field.h"

namespace leadline::render {

// What to draw of a surface that has too many triangles or contours. The stand-ins take the shoalest depth in each of
// their cells, so they hide no shoal.

/// The contours that reach into a box; nothing if they have too many points to draw.
std::optional<std::vector<Contour>> contours_within(const LiveContours& contours, const Box& box);

/// Leaves out points that move a line by less than a third of a pixel. Steps shorter than a pixel draw as a speckled
/// line.
std::vector<Contour> thinned_for_screen(std::vector<Contour> contours, double metres_per_pixel);

/// The edges in a viewport by their marks, as lines at datum. Unmarked ones come only if `all` is set. A kind that
/// would be too dense to tell apart is left out.
std::array<std::vector<Contour>, 3> edges_within(const MeshCopy& copy, const Viewport& viewport, bool all);

/// Contours at the resolution of the screen.
std::vector<Contour> contours_of(const Field& field, std::span<const double> levels);

/// The triangles for a 3D view of a viewport's surroundings.
struct Scenery {
    std::vector<Chunk> chunks; ///< of the real mesh
    Box real;                  ///< where they are complete
    Mesh stand_in;             ///< for the rest: finest near the centre
};

Scenery scenery_for(const MeshCopy& copy, const Viewport& viewport);

} // namespace leadline::render
