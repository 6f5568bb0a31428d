#include "core/chart/depth_areas.h"

#include "core/base/assertion.h"
#include "core/geometry/disjoint_sets.h"
#include "core/platform/parallel.h"

#include <map>
#include <unordered_map>

// Depth areas are put together from the traced contours and the boundary, so neighbours share their edges point for
// point, and no polygon is ever clipped. A closed contour is a ring of the areas on both its sides; open ones are
// joined by walking along the boundary. Which rings make one polygon follows from the triangles that hang together in a
// band, so no ring has to be tested for lying within another.

namespace leadline {
namespace {

/// Groups the pieces that hang together across edges, by union-find.
class ConnectedPieces {
public:
    explicit ConnectedPieces(const BandedMesh& banded) : groups_(banded.piece_count())
    {
        // Each block of triangles is joined up by itself, and then the blocks with each other.
        constexpr std::size_t block = 65'536;
        const Mesh& mesh = banded.mesh;
        std::vector<std::vector<Index>> seams(mesh.triangles.size() / block + 1);
        parallel_blocks(mesh.triangles.size(), block, [&](std::size_t begin, std::size_t end) {
            for (auto e = Index(3 * begin); e < 3 * end; ++e) {
                if (mesh.twin(e) < 3 * begin)
                    seams[begin / block].push_back(e);
                else if (mesh.twin(e) < e)
                    join_across(banded, e);
            }
        });
        for (const std::vector<Index>& seam : seams)
            for (const Index e : seam)
                join_across(banded, e);
    }

    Index group_of(Index piece) { return groups_.group_of(piece); }

private:
    void join_across(const BandedMesh& banded, Index e)
    {
        const Mesh& mesh = banded.mesh;
        if (!mesh.inside(e) || !mesh.inside(mesh.twin(e)))
            return;
        const auto [shoal, deep] = std::minmax(banded.band[mesh.from(e)], banded.band[mesh.to(e)]);
        for (Band band = shoal; band <= deep; ++band)
            groups_.join(banded.piece(triangle_of(e), band), banded.piece(triangle_of(mesh.twin(e)), band));
    }

    DisjointSets groups_;
};

/// Collects rings that have their band on the left.
class RingBuilder {
public:
    RingBuilder(const BandedMesh& banded, const Tracing& tracing)
        : banded_(banded), mesh_(banded.mesh), tracing_(tracing), pieces_(banded), walked_(mesh_.edge_count()),
          followed_(2 * tracing.contours.size())
    {
        for (Index i = 0; i < tracing.routes.size(); ++i) {
            const auto& [level, entry, exit] = tracing.routes[i];
            if (mesh_.on_boundary(entry))
                contour_at_[{entry, level}] = contour_at_[{exit, level}] = i;
        }
        for (Index i = 0; i < tracing.routes.size(); ++i) {
            const auto& [level, entry, exit] = tracing.routes[i];
            const Line& points = tracing.contours[i].points;
            if (!mesh_.on_boundary(entry)) {
                rings_of(entry, Band(level + 1)).push_back(points);
                rings_of(entry, level).emplace_back(points.rbegin(), points.rend());
                continue;
            }
            if (!followed_[2 * i + 1])
                walk(exit, Band(level + 1));
            if (!followed_[std::size_t{2} * i])
                walk(entry, level);
        }
        // What is left of the boundary are rings that no contour meets.
        for (Index e = 0; e < mesh_.edge_count(); ++e)
            if (mesh_.on_boundary(e) && !walked_[e])
                walk(e, banded_.band[mesh_.to(e)]);
    }

    /// The rings of each area, by band and group.
    std::map<std::pair<Band, Index>, std::vector<Line>> rings;

private:
    std::vector<Line>& rings_of(Index e, Band band)
    {
        return rings[{band, pieces_.group_of(banded_.piece(triangle_of(e), band))}];
    }

    /// Goes round from the part of boundary edge `first` that lies in `band`, turning into each contour that it meets.
    void walk(Index first, Band band)
    {
        std::vector<Line>& area = rings_of(first, band);
        Line ring;
        std::unordered_map<Index, std::size_t> place_in_ring;
        Index e = first;
        do {
            const Index v = mesh_.to(e);
            if (banded_.band[v] != band) {
                e = follow_contour(e, band, ring);
                continue;
            }
            walked_[e] = true;
            ring.push_back(mesh_.position[v]);
            // Where the boundary touches itself, a valid polygon has two rings that touch.
            const auto [place, is_new] = place_in_ring.try_emplace(v, ring.size() - 1);
            if (!is_new) {
                area.emplace_back(ring.begin() + static_cast<std::ptrdiff_t>(place->second), ring.end());
                ring.resize(place->second + 1);
            }
            e = mesh_.next_on_boundary(e);
        } while (e != first);
        ring.push_back(ring.front());
        area.push_back(std::move(ring));
    }

    /// Appends the contour at which edge e leaves the band, and returns the boundary edge at its far end.
    Index follow_contour(Index e, Band band, Line& ring)
    {
        // A contour has the deep side on its left, so the band's shoaler limit is followed forward, and its deeper one
        // back.
        if (banded_.band[mesh_.to(e)] < band) {
            const std::size_t i = contour_at_.at({e, Band(band - 1)});
            const Line& points = tracing_.contours[i].points;
            followed_[2 * i + 1] = true;
            ring.insert(ring.end(), points.begin(), points.end());
            return tracing_.routes[i].exit;
        }
        const std::size_t i = contour_at_.at({e, band});
        const Line& points = tracing_.contours[i].points;
        followed_[2 * i] = true;
        ring.insert(ring.end(), points.rbegin(), points.rend());
        return tracing_.routes[i].entry;
    }

    const BandedMesh& banded_;
    const Mesh& mesh_;
    const Tracing& tracing_;
    ConnectedPieces pieces_;
    std::map<std::pair<Index, Band>, Index> contour_at_; ///< by boundary edge and level
    std::vector<bool> walked_;                           ///< boundary edges whose end is in a ring
    std::vector<bool> followed_;                         ///< each open contour, backward and forward
};

/// The depths that bound the bands: the levels, between the surface's own extremes rounded outward to decimetres.
std::vector<double> band_limits(const BandedMesh& banded)
{
    Range depth;
    for (Index v = 0; v < banded.mesh.vertex_count(); ++v)
        if (banded.mesh.in_use(v))
            depth.add(banded.mesh.depth[v]);
    std::vector<double> limits{std::floor(depth.min * 10) / 10};
    limits.insert(limits.end(), banded.levels.begin(), banded.levels.end());
    limits.push_back(std::ceil(depth.max * 10) / 10);
    // The least depth is excluded from its area, but water that starts at datum must not be charted as drying.
    if (limits[0] > std::min(depth.min, limits[1]) - level_offset && (limits[0] != 0 || limits[1] == 0))
        limits[0] = (std::round(std::min(limits[0], limits[1]) * 10) - 1) / 10;
    if (limits.back() == limits.front())
        limits.back() += 0.1;
    return limits;
}

} // namespace

std::vector<DepthArea> build_depth_areas(const BandedMesh& banded, const Tracing& tracing)
{
    LEADLINE_ASSERT(tracing.routes.size() == tracing.contours.size());
    const std::vector<double> limits = band_limits(banded);
    RingBuilder builder(banded, tracing);
    std::vector<DepthArea> areas;
    for (auto& [key, rings] : builder.rings) {
        // The shell must come first. It is the one ring with a positive area.
        std::vector<double> sizes(rings.size());
        std::ranges::transform(rings, sizes.begin(), [](const Line& ring) { return signed_area(ring); });
        std::iter_swap(rings.begin(), rings.begin() + (std::ranges::max_element(sizes) - sizes.begin()));
        areas.push_back({limits[key.first], limits[key.first + 1U], {std::move(rings)}});
    }
    return areas;
}

} // namespace leadline
