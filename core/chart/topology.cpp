#include "core/chart/topology.h"

#include "core/geometry/hilbert.h"
#include "core/geometry/predicates.h"
#include "core/platform/parallel.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <atomic>
#include <mutex>
#include <set>

namespace leadline {
namespace {

/// Segments that follow each other share a point by design; they are at fault only if the line doubles back.
bool meet_wrongly(const Segment& s, const Segment& t, bool consecutive)
{
    if (!consecutive)
        return touch(s, t);
    return orientation(s.a, s.b, t.a) == 0 && orientation(s.a, s.b, t.b) == 0 && dot(s.b - s.a, t.b - t.a) < 0;
}

bool is_valid(GEOSContextHandle_t geos, const Polygon& polygon)
{
    // GEOS refuses to make a ring that is open or too short.
    const auto well_formed = [](const Line& ring) { return ring.size() >= 4 && ring.front() == ring.back(); };
    if (polygon.rings.empty() || !std::ranges::all_of(polygon.rings, well_formed))
        return false;
    std::vector<GEOSGeometry*> rings;
    rings.reserve(polygon.rings.size());
    for (const Line& ring : polygon.rings)
        rings.push_back(GEOSGeom_createLinearRing_r(
            geos, GEOSCoordSeq_copyFromBuffer_r(geos, &ring.front().x, static_cast<unsigned>(ring.size()), 0, 0)));
    GEOSGeometry* shape =
        GEOSGeom_createPolygon_r(geos, rings[0], &rings[0] + 1, static_cast<unsigned>(rings.size() - 1));
    const bool valid = GEOSisValid_r(geos, shape) == 1;
    GEOSGeom_destroy_r(geos, shape);
    return valid;
}

/// A point just inside the middle of each edge.
std::vector<Point> spots_inside_edges(std::span<const Polygon* const> polygons, double inset)
{
    std::vector<Point> spots;
    for (const Polygon* polygon : polygons) {
        for (const Line& ring : polygon->rings) {
            // Files wind their rings either way, so the inner side follows from the area and from whether it is the
            // shell.
            const double to_left = (signed_area(ring) > 0) == (&ring == &polygon->rings.front()) ? inset : -inset;
            for (std::size_t i = 1; i < ring.size(); ++i) {
                const Point along = ring[i] - ring[i - 1];
                if (const double size = length(along); size > inset)
                    spots.push_back(between(ring[i - 1], ring[i], 0.5) + Point{-along.y, along.x} * (to_left / size));
            }
        }
    }
    return spots;
}

} // namespace

std::size_t count_crossings(std::span<const Contour> contours)
{
    std::vector<SegmentIndex::Entry> all;
    std::vector<Index> segment_count;
    for (Index c = 0; c < contours.size(); ++c) {
        const std::size_t before = all.size();
        SegmentIndex::append(all, contours[c].points, c);
        segment_count.push_back(Index(all.size() - before));
    }
    const SegmentIndex index(std::move(all));
    const auto& entries = index.entries();

    std::mutex mutex;
    std::set<std::pair<Index, Index>> pairs;
    parallel_blocks(entries.size(), 4096, [&](std::size_t begin, std::size_t end) {
        std::vector<Index> nearby;
        for (std::size_t i = begin; i < end; ++i) {
            const auto& [segment, owner] = entries[i];
            index.find(segment.bounds(), nearby);
            for (const Index j : nearby) {
                const bool consecutive =
                    entries[j].owner == owner &&
                    (j == i + 1 || (contours[owner].closed() && j + 1 == i + segment_count[owner]));
                if (j > i && meet_wrongly(segment, entries[j].segment, consecutive)) {
                    const std::scoped_lock lock(mutex);
                    pairs.emplace(owner, entries[j].owner);
                }
            }
        }
    });
    return pairs.size();
}

std::size_t count_invalid(std::span<const Polygon* const> polygons)
{
    std::atomic<std::size_t> invalid = 0;
    parallel_blocks(polygons.size(), 16, [&](std::size_t begin, std::size_t end) {
        GEOSContextHandle_t geos = GEOS_init_r();
        for (std::size_t i = begin; i < end; ++i)
            invalid += !is_valid(geos, *polygons[i]);
        GEOS_finish_r(geos);
    });
    return invalid;
}

std::size_t count_overlapping(std::span<const Polygon* const> polygons, const PolygonLocator& locator, double tolerance)
{
    return count_overlapping(polygons, locator, tolerance, no_progress());
}

std::size_t count_overlapping(std::span<const Polygon* const> polygons, const PolygonLocator& locator, double tolerance,
                              Progress& progress)
{
    // An overlap is bounded by edges, so it shows as a spot beside an edge that two polygons hold.
    const std::vector<Point> spots = spots_inside_edges(polygons, 2 * tolerance);
    // From one spot to the next along a ring is a long way where areas are thin, with many edges between.
    const std::vector<Index> order = hilbert_order(spots);
    constexpr std::size_t between_reports = 65'536;
    std::mutex mutex;
    std::set<Index> overlapping;
    for (std::size_t first = 0; first < order.size(); first += between_reports) {
        progress.report("Checking the chart", 0.5 + 0.25 * double(first) / double(order.size()));
        Line batch(std::min(between_reports, order.size() - first));
        for (std::size_t i = 0; i < batch.size(); ++i)
            batch[i] = spots[order[first + i]];
        locator.locate(batch, tolerance, [&](std::size_t, const PolygonLocator::Hits& hits) {
            if (hits.holding.size() > 1 && hits.beside.empty()) {
                const std::scoped_lock lock(mutex);
                overlapping.insert(hits.holding.begin(), hits.holding.end());
            }
        });
    }
    return overlapping.size();
}

} // namespace leadline
