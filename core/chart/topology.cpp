#include "core/chart/topology.h"

#include "core/geometry/hilbert.h"
#include "core/geometry/predicates.h"
#include "core/platform/parallel.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <atomic>
#include <map>
#include <mutex>
#include <optional>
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

/// `first[c]` becomes the first entry of contour c, and `first[c + 1]` one past its last.
SegmentIndex index_of_contours(std::span<const Contour> contours, std::vector<Index>& first)
{
    std::vector<SegmentIndex::Entry> all;
    first = {0};
    for (Index c = 0; c < contours.size(); ++c) {
        SegmentIndex::append(all, contours[c].points, c);
        first.push_back(Index(all.size()));
    }
    return SegmentIndex(std::move(all));
}

enum class Flank : std::uint8_t { unknown, along, left, right };

/// Where the arm from `at` to `tip` lies, seen from a line that comes to `at` from `before` and leaves for `after`.
Flank flank_of(Point tip, Point before, Point at, Point after)
{
    for (const Point arm : {before, after})
        if (orientation(at, arm, tip) == 0 && dot(arm - at, tip - at) > 0)
            return Flank::along;
    const bool left_of_in = orientation(before, at, tip) > 0;
    const bool left_of_out = orientation(at, after, tip) > 0;
    const bool left = orientation(before, at, after) > 0 ? left_of_in && left_of_out : left_of_in || left_of_out;
    return left ? Flank::left : Flank::right;
}

/// The flanks on which one line comes to and leaves another, by its segment and the distance along that.
using Contacts = std::map<std::pair<std::size_t, double>, std::pair<Flank, Flank>>;

bool changes_flank(const Contacts& contacts, bool closed)
{
    Flank came = Flank::unknown;
    // A ring may start in the middle of a shared stretch.
    for (int round = 0; round < (closed ? 2 : 1); ++round) {
        for (const auto& [place, flanks] : contacts) {
            const auto [in, out] = flanks;
            came = in == Flank::along ? came : in;
            if (out >= Flank::left && came >= Flank::left && out != came)
                return true;
            came = out == Flank::along ? came : Flank::unknown;
        }
    }
    return false;
}

bool lies_on(const Segment& segment, Point p)
{
    return segment.bounds().contains(p) && orientation(segment.a, segment.b, p) == 0;
}

} // namespace

std::size_t count_true_crossings(std::span<const Contour> contours)
{
    std::vector<Index> first;
    const SegmentIndex index = index_of_contours(contours, first);
    const auto& entries = index.entries();
    const auto point_before = [&](std::size_t i, Point p) -> std::optional<Point> {
        const auto& [segment, owner] = entries[i];
        if (p != segment.a)
            return segment.a;
        if (i > first[owner])
            return entries[i - 1].segment.a;
        return contours[owner].closed() ? std::optional(entries[first[owner + 1] - 1].segment.a) : std::nullopt;
    };
    std::set<std::pair<Index, Index>> pairs;
    std::map<std::pair<Index, Index>, Contacts> touching;
    std::vector<Index> nearby;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const auto& [s, own] = entries[i];
        index.find(s.bounds(), nearby);
        for (const Index j : nearby) {
            const auto& [t, other] = entries[j];
            if (j <= i || !touch(s, t))
                continue;
            if (orientation(s.a, s.b, t.a) * orientation(s.a, s.b, t.b) < 0 &&
                orientation(t.a, t.b, s.a) * orientation(t.a, t.b, s.b) < 0)
                pairs.emplace(own, other);
            const bool other_ends = j + 1 == first[other + 1] && !contours[other].closed();
            for (const Point p : {s.a, t.a, t.b}) {
                // A vertex belongs to the segment that starts there.
                if (p == s.b || (p == t.b && !other_ends) || !lies_on(s, p) || !lies_on(t, p))
                    continue;
                auto& flanks = touching[{own, other}][{i, distance(s.a, p)}];
                const auto from = point_before(i, p);
                if (const auto before = point_before(j, p); before && p != t.b)
                    flanks = {from ? flank_of(*from, *before, p, t.b) : Flank::unknown, flank_of(s.b, *before, p, t.b)};
            }
        }
    }
    for (const auto& [pair, contacts] : touching)
        if (changes_flank(contacts, contours[pair.first].closed()))
            pairs.insert(pair);
    return pairs.size();
}

std::size_t count_crossings(std::span<const Contour> contours)
{
    std::vector<Index> first;
    const SegmentIndex index = index_of_contours(contours, first);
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
                    (j == i + 1 || (contours[owner].closed() && i == first[owner] && j + 1 == first[owner + 1]));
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
