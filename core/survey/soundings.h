#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// How far a listed position may be from its sounding, in metres: a list may have been rounded to centimetres.
inline constexpr double listed_within = 0.01;

/// The soundings of all sources in flat arrays, in a spatial order that depends on neither row nor file order.
struct Soundings {
    std::vector<Point> position;
    std::vector<double> depth;
    std::vector<float> weight;        ///< empty when all weigh the same
    std::vector<float> cell_diagonal; ///< 0 for a sounding that came from no raster

    std::size_t size() const { return position.size(); }

    /// Keeps the soundings with the given indices, in that order.
    void select(std::span<const Index> indices);
};

/// Every sounding, repeated positions included.
Soundings all_soundings(const Survey& survey);

/// Those of them that a chart answers for.
Soundings soundings_within_boundary(const Survey& survey);

/// For each polygon, whether any of the positions lies in it.
std::vector<bool> holding_any(std::span<const Polygon> polygons, std::span<const Point> positions);

/// One sounding for each position: the shoalest.
Soundings distinct_soundings(const Survey& survey);

/// Throws UsageError if there are fewer than three points, or all lie on one line.
void require_area(std::span<const Point> points);

/// The inverse variance, up to a factor, of a depth measured with this coherence.
inline double coherence_weight(double coherence)
{
    const double clipped = std::min(coherence, 0.99);
    return 2 * clipped * clipped / (1 - clipped * clipped);
}

/// One weight for each depth of a source, from its coherence, else its uncertainty; empty if it has neither.
/// A sounding whose own value is missing gets the source's lowest weight.
std::vector<float> weights_of(const Source& source);

} // namespace leadline
