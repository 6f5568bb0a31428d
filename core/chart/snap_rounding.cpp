#include "core/chart/lattice.h"
#include "core/geometry/segment_index.h"
#include "core/platform/parallel.h"

#include <optional>
#include <utility>

namespace leadline {
namespace {

/// Edges for one task, and tasks between two reports of progress: some tens of milliseconds of work.
constexpr std::size_t edges_per_task = 1024;
constexpr std::size_t edges_per_report = 64 * edges_per_task;

/// Halves round up, so a pixel has its west and south sides, and of its corners only the one between them.
double nearest_whole(WideInteger numerator, WideInteger denominator)
{
    const WideInteger dividend = 2 * numerator + denominator;
    const WideInteger divisor = 2 * denominator;
    const WideInteger quotient = dividend / divisor;
    const bool rounded_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    return double(rounded_up ? quotient - 1 : quotient);
}

bool have_opposite_signs(WideInteger a, WideInteger b)
{
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/// The pixel in which two segments cross. Where they only touch, they do so at an end, which is hot anyway.
std::optional<Point> crossing_pixel(const Segment& s, const Segment& t)
{
    const Point along = s.b - s.a;
    if (!have_opposite_signs(exact_cross(along, t.a - s.a), exact_cross(along, t.b - s.a)))
        return std::nullopt;
    const WideInteger start = exact_cross(t.b - t.a, s.a - t.a);
    const WideInteger end = exact_cross(t.b - t.a, s.b - t.a);
    if (!have_opposite_signs(start, end))
        return std::nullopt;
    return s.a + Point{nearest_whole(start * std::int64_t(along.x), start - end),
                       nearest_whole(start * std::int64_t(along.y), start - end)};
}

/// Whether a segment passes through a pixel other than those of its ends.
bool passes_pixel(const Segment& segment, Point centre)
{
    if (centre == segment.a || centre == segment.b || !segment.bounds().contains(centre))
        return false;
    // Both are distances across the line, times twice its length: of the centre, and from there to the farthest corner.
    const Point along = segment.b - segment.a;
    const WideInteger offset = 2 * exact_cross(along, centre - segment.a);
    const auto reach = WideInteger(std::int64_t(std::abs(along.x) + std::abs(along.y)));
    const bool through_own_corner = offset == exact_cross(along, {1, 1});
    return (-reach < offset && offset < reach) || through_own_corner;
}

/// Gathers what `visit(edge, nearby, found)` finds for each edge, in their order. `nearby` is room for a search.
template <class Found, class Visit>
std::vector<Found> gather_over_edges(std::size_t count, Progress& progress, const Visit& visit)
{
    std::vector<Found> all;
    for (std::size_t first = 0; first < count; first += edges_per_report) {
        progress.report("Rounding the lines", double(first) / double(count));
        std::vector<std::vector<Found>> by_task(edges_per_report / edges_per_task);
        parallel_blocks(std::min(edges_per_report, count - first), edges_per_task,
                        [&](std::size_t begin, std::size_t end) {
                            std::vector<Index> nearby;
                            for (std::size_t i = begin; i < end; ++i)
                                visit(first + i, nearby, by_task[begin / edges_per_task]);
                        });
        for (const std::vector<Found>& found : by_task)
            all.insert(all.end(), found.begin(), found.end());
    }
    return all;
}

/// The ends and the crossings, as segments without length.
SegmentIndex hot_pixels(const std::vector<LatticeEdge>& edges, Progress& progress)
{
    std::vector<SegmentIndex::Entry> entries;
    entries.reserve(edges.size());
    for (const LatticeEdge& edge : edges)
        entries.push_back({{edge.from, edge.to}, 0});
    const SegmentIndex index(std::move(entries));

    std::vector<Point> pixels = gather_over_edges<Point>(
        edges.size(), progress, [&](std::size_t i, std::vector<Index>& nearby, std::vector<Point>& found) {
            const Segment& segment = index.entries()[i].segment;
            found.push_back(segment.a); // outlines are closed, so each end is also a start
            index.find(segment.bounds(), nearby);
            for (const Index other : nearby)
                if (other > i)
                    if (const auto pixel = crossing_pixel(segment, index.entries()[other].segment))
                        found.push_back(*pixel);
        });
    std::ranges::sort(pixels, std::less{});
    pixels.erase(std::unique(pixels.begin(), pixels.end()), pixels.end());

    std::vector<SegmentIndex::Entry> hot;
    hot.reserve(pixels.size());
    for (const Point pixel : pixels)
        hot.push_back({{pixel, pixel}, 0});
    return SegmentIndex(std::move(hot));
}

} // namespace

std::vector<LatticeEdge> merged_edges(std::vector<LatticeEdge> edges)
{
    for (LatticeEdge& edge : edges)
        if (edge.to < edge.from)
            edge = {edge.to, edge.from, -edge.weight};
    std::ranges::sort(edges, [](const LatticeEdge& a, const LatticeEdge& b) {
        return a.from < b.from || (a.from == b.from && a.to < b.to);
    });
    std::size_t kept = 0;
    for (const LatticeEdge& edge : edges) {
        if (kept > 0 && edges[kept - 1].from == edge.from && edges[kept - 1].to == edge.to)
            edges[kept - 1].weight += edge.weight;
        else
            edges[kept++] = edge;
    }
    edges.resize(kept);
    std::erase_if(edges, [](const LatticeEdge& edge) { return edge.weight == 0 || edge.from == edge.to; });
    return edges;
}

std::vector<LatticeEdge> snap_rounded(const std::vector<LatticeEdge>& edges, Progress& progress)
{
    const SegmentIndex hot = hot_pixels(edges, progress);
    const auto centre = [&](Index pixel) { return hot.entries()[pixel].segment.a; };
    return merged_edges(gather_over_edges<LatticeEdge>(
        edges.size(), progress, [&](std::size_t i, std::vector<Index>& passed, std::vector<LatticeEdge>& pieces) {
            const Segment segment{edges[i].from, edges[i].to};
            hot.find(segment.bounds(), passed);
            std::erase_if(passed, [&](Index pixel) { return !passes_pixel(segment, centre(pixel)); });
            // A straight line never goes back along either axis, so this puts its pixels in order.
            std::ranges::sort(passed, {}, [&](Index pixel) {
                return std::abs(centre(pixel).x - segment.a.x) + std::abs(centre(pixel).y - segment.a.y);
            });
            Point last = segment.a;
            for (const Index pixel : passed)
                pieces.push_back({std::exchange(last, centre(pixel)), centre(pixel), edges[i].weight});
            pieces.push_back({last, segment.b, edges[i].weight});
        }));
}

} // namespace leadline
