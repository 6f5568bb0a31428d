#pragma once

#include "render/ink.h"
#include "render/sounding_colours.h"

namespace leadline::render {

/// The soundings that a view shows, each list with the deepest first, so that the shoalest is drawn on top.
struct SoundingMarks {
    std::vector<SoundingPlace> dots;
    std::vector<SoundingPlace> rejected{};
    std::vector<SoundingPlace> designated{};
    std::vector<SoundingPlace> selected{};
    double radius = 2; ///< of a dot, in points of the screen
    double opacity = 1;
};

/// The dots for a box in which a point of the screen is `pixel` metres. Where the soundings would cover the bed, and
/// need not, only a few show. It is always the shoalest that does.
SoundingMarks dots_within(const Catalogue& catalogue, const Statuses& statuses, const Box& box, double pixel,
                          bool may_cover);

struct MarkStyle {
    double pixel_ratio = 1; ///< pixels of the picture to a point of the screen
    double darker = 0;      ///< the share of black in each dot, to set it off from a bed of its own colour
    double opacity = 1;     ///< of the dots
};

/// Dots for soundings, crosses for rejected ones, rings for designated ones, and a halo for the selected.
void draw_marks(Picture& picture, const SoundingMarks& marks, const SoundingColours& colours, const MarkStyle& style,
                const std::function<std::optional<Point>(SoundingPlace)>& pixel_of);

/// Joins the soundings of each line, in plan, unless the lines lie too close to tell apart.
void draw_tracks(Picture& picture, const Catalogue& catalogue, const Ink& ink);

} // namespace leadline::render
