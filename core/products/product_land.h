#pragma once

#include "core/chart/charted_extent.h"
#include "core/pipeline/document.h"

namespace leadline {

/// The polygons of the land sources that are not muted. A source that has open lines is only shown, and gives none.
std::vector<Polygon> given_land(const Document& document);

/// That land and what lies outside the shoreline, merged, and as far as it is within a frame.
std::vector<Polygon> outlined_land(const Document& document, const Box& frame);

/// About land sources that are not charted, or that cover soundings which are under water.
std::vector<Doubt> doubts_about_land(const Document& document);

/// What a chart is drawn from: the charted part of the surface less the given land, and the levels.
class ChartGround {
public:
    /// The document must outlive it. Ground shoaler than `coast` is land. Throws UsageError if no water is left.
    ChartGround(const Document& document, double coast);

    const Mesh& mesh() const { return cut_ ? cut_->mesh() : charted_.mesh(); }
    /// With the given land still on it.
    const Mesh& whole_mesh() const { return charted_.mesh(); }
    /// The document's, after the coast if the surface reaches that high.
    const std::vector<double>& levels() const { return levels_; }

private:
    ChartedMesh charted_;
    std::optional<Surface> cut_;
    std::vector<double> levels_;
};

} // namespace leadline
