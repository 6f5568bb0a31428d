#pragma once

#include "core/live/live_surface.h"
#include "render/field.h"

namespace leadline::render {

// What to draw of a surface that has too many triangles or contours. The stand-ins take the shoalest depth in each of
// their cells, so they hide no shoal.

/// The contours that reach into a box, for the 3D view; nothing if they have too many points to draw.
std::optional<std::vector<Contour>> contours_within(const LiveContours& contours, const Box& box);

/// The same for a plan, without the points that a pixel cannot show, and without what they share with `drawn`.
std::optional<std::vector<Contour>> contours_on_screen(const LiveContours& contours, const Viewport& viewport,
                                                       const LiveContours* drawn = nullptr);

/// Joins the stretches that each chunk has traced. Steps that add triangles scatter a line over many chunks, and
/// leave no stretch long enough for a label.
std::vector<Contour> whole_contours(std::vector<Contour> stretches);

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
