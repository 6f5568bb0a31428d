#include "core/chart/banded_mesh.h"

#include "core/base/text.h"
#include "leadline/errors.h"

namespace leadline {
namespace {

/// That many take 3 GB as lines, and twice as much again in the areas on their two sides.
constexpr std::size_t max_contour_points = 200'000'000;

// A contour that passed through a vertex could touch another, so crossings keep these distances, in metres.
/// From the shoal end of an edge, which errs on the safe side. It is the radius of the ring round a peak at a level.
constexpr double from_shoal_end = 1e-4;
/// From the deep end; well below the 0.1 mm within which a sounding counts as on an edge.
constexpr double from_deep_end = 1e-5;
/// From the neighbouring edges: ten times what rounding moves a UTM coordinate.
constexpr double from_other_edges = 1e-8;

} // namespace

BandedMesh::BandedMesh(const Mesh& sliced, std::span<const double> rising_levels)
    : mesh(sliced), levels(rising_levels), band(bands_of(sliced.depth, rising_levels))
{
    first_piece_.resize(mesh.triangles.size() + 1);
    std::size_t count = 0;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const auto [a, b, c] = mesh.triangles[t].corner;
        if (mesh.triangles[t].inside)
            count += std::size_t{1} + std::max({band[a], band[b], band[c]}) - shoalest_band(t);
        first_piece_[t + 1] = Index(count);
    }
    if (count > mesh.triangles.size() + max_contour_points)
        throw MemoryError("These levels give contours of more than " + with_commas(max_contour_points) +
                          " points. Choose fewer levels, or smooth the surface first.");
}

Point crossing_on(const Mesh& mesh, Index e, Band from, Band to, std::span<const double> levels, Band level)
{
    const Index shoal = from < to ? mesh.from(e) : mesh.to(e);
    const Index deep = from < to ? mesh.to(e) : mesh.from(e);
    const Band shoal_band = std::min(from, to);
    const Band deep_band = std::max(from, to);
    const Point a = mesh.position[shoal];
    const Point b = mesh.position[deep];

    double thinnest = infinity;
    for (const Index side : {e, mesh.twin(e)})
        if (mesh.inside(side))
            thinnest = std::min(thinnest, thickness(a, b, mesh.position[mesh.opposite(side)]));
    // Where several contours cross the edge, each keeps the margin from the one before it too.
    // All margins from one end take at most a quarter of the edge, so those from the two ends cannot meet.
    const double widest = 0.25 / (deep_band - shoal_band);
    const auto margin = [&](double metres, int rank) {
        return rank * std::min(widest, std::max(metres / distance(a, b), from_other_edges / thinnest));
    };
    const double fraction = (levels[level] + level_offset - mesh.depth[shoal]) / (mesh.depth[deep] - mesh.depth[shoal]);
    return between(a, b,
                   std::clamp(fraction, margin(from_shoal_end, level - shoal_band + 1),
                              1 - margin(from_deep_end, deep_band - level)));
}

} // namespace leadline
