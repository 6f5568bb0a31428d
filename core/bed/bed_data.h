#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// What is known of the bed, as a surface holds it.
struct BedData {
    explicit BedData(const Mesh& mesh);

    /// The accepted soundings, and the vertices that were placed among them by hand.
    Line positions;
    std::vector<double> depths;
    std::vector<Segment> shore; ///< which has depth 0
};

/// How far apart what is known lies. All are in metres, and 0 if there is no surface.
struct Sparseness {
    double gap = 0;  ///< from a place in the water to the nearest vertex; a quarter of the water is further
    double step = 0; ///< from one sounding to the next, as a median

    /// Whether the soundings lie along tracks or sections with wide water between them.
    bool has_gaps() const;
};

Sparseness sparseness_of(const Mesh& mesh);

/// About that many points on the surface, evenly spread, each with its triangle.
std::vector<std::pair<Point, Index>> spread_over(const Mesh& mesh, std::size_t count);

} // namespace leadline
