#pragma once

#include "core/chart/selection.h"

namespace leadline {

/// The seabed as a navigator reads it off a chart: flat between its figures and the points of its contours.
class Reading {
public:
    Reading(std::span<const Contour> contours, const Paper& paper);

    /// The triangles between those points and the figures; none if they are too few.
    Mesh with(std::span<const PrintedSounding> figures) const;

private:
    std::vector<PrintedSounding> on_contours_;
};

/// A sounding that is shoaler than the figures round it let one expect.
struct Surprise {
    Index vertex;
    Index triangle; ///< of the reading
};

/// The triangle test: those that are shoaler than each corner of their triangle of the `reading`, by more than the
/// order's uncertainty. The edge test: those on the way between two figures that are that much shoaler than both.
/// Of the `suspects`, which are vertices of the mesh; the shoalest first.
std::vector<Surprise> surprises_in(const Mesh& reading, const Mesh& mesh, std::span<const Index> suspects,
                                   const SelectionOptions& options);

} // namespace leadline
