#pragma once

#include "core/dredge/facets.h"
#include "leadline/chart_settings.h"

namespace leadline {

/// A part of the works that is measured by itself.
struct PayArea {
    std::string name;
    std::vector<Polygon> polygons;
};

/// What is to be dredged, and how it is to be measured.
struct DesignBrief {
    DredgeDesign design;
    const Mesh* surface = nullptr;    ///< takes the place of the toe, the level and the side slope
    std::vector<PayArea> pay_areas{}; ///< that do not overlap; with any, only they are measured
    double station_spacing = 0;       ///< metres; 0 suits it to the centre line
};

/// A design as planes, cut so that each lies in one area and between two stations.
struct Design {
    Point origin;              ///< that the facets' positions count from
    std::vector<Facet> facets; ///< with depths for values, and places in `areas` for owners
    SegmentIndex index;        ///< of those
    double overdredge;
    bool has_slopes;
    std::vector<std::string> areas;
    std::vector<PayArea> pay_areas; ///< if those are the areas
    std::vector<Line> outline;      ///< of the toe or the surface
    Line centre_line;
    std::vector<double> stations; ///< metres along it, from 0 to its length
};

/// Throws UsageError for a toe, a centre line or a figure that makes no sense. It may lack a toe.
void require_sound_design(const DredgeDesign& design);

/// The surface of a design that was read like a survey. A TIN keeps its triangles and a raster its cells; points,
/// which may lie far apart, are joined over their convex hull.
Mesh mesh_of_design(Survey read, Progress& progress = no_progress());

/// Side slopes reach up to the shoalest of the `beds`. Throws likewise, and if there is neither toe nor surface.
Design lay_out_design(const DesignBrief& brief, std::span<const Mesh* const> beds, Progress& progress = no_progress());

} // namespace leadline
